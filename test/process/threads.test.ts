import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

import { info } from 'faddeeva';
import { describe, expect, onTestFinished, test } from 'vitest';

import { availableBackends } from '../../tools/backends';
import { runNode } from '../support';

describe.runIf(process.platform === 'linux')('on Linux', () => {
  test('without libgomp the addon still runs on SIMD, and info() says so', () => {
    // The dynamic linker gives up at the first file of that name.
    const folder = mkdtempSync(join(tmpdir(), 'faddeeva-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    writeFileSync(join(folder, 'libgomp.so.1'), '');
    const { stdout, stderr } = runNode(
      `const { erfc, info } = require('faddeeva');
      const right = erfc(new Float64Array(1e6), { threads: 4 }).every((value) => value === 1);
      console.log(JSON.stringify({ ...info(), right }));`,
      { env: { LD_LIBRARY_PATH: folder } },
    );
    expect(stderr).toBe('');
    expect(JSON.parse(stdout)).toEqual({
      backend: availableBackends()[0],
      threads: 1,
      reason: expect.stringMatching(/install libgomp/),
      right: true,
    });
  });

  test.runIf(info().threads > 1)('the threads of a synchronous call go to sleep after it', () => {
    // It counts the threads' own processor time, which a busy machine does not stretch.
    const { stdout } = runNode(`
      const { readdirSync, readFileSync } = require('node:fs');
      const { erfc } = require('faddeeva');
      const threads = () => readdirSync('/proc/self/task');
      const stat = (id) => readFileSync('/proc/self/task/' + id + '/stat', 'utf8').split(' ');
      const [before, x] = [threads(), new Float64Array(1e5)];
      erfc(x, { threads: 2 });
      const [id] = threads().filter((id) => !before.includes(id));
      const timer = setInterval(() => {
        const { 2: state, 13: userTicks } = stat(id);
        if (state === 'R' && userTicks < 20) return;
        console.log(state);
        clearInterval(timer);
      }, 10);`);
    expect(stdout).toBe('S\n');
  });
});

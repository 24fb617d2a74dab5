import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

import { describe, expect, test } from 'vitest';

import { availableBackends } from '../../tools/harness/backends';
import { copyOfPackage, report, runNode } from '../support';

const SECOND_BEST = availableBackends().includes('wasm') ? 'wasm' : 'typescript';
const PRINT_INFO = 'console.log(JSON.stringify(require("faddeeva").info()))';

test('the fastest backend is the default, with no warning', () => {
  const { stdout, stderr } = runNode(PRINT_INFO);
  expect(JSON.parse(stdout).backend).toBe(availableBackends()[0]);
  expect(stderr).toBe('');
});

test('import and require share one implementation', () => {
  const source = 'import("faddeeva").then((m) => console.log(m.wofz === require("faddeeva").wofz))';
  expect(runNode(source).stdout).toBe('true\n');
});

test('OMP_NUM_THREADS limits the threads', () => {
  expect(JSON.parse(runNode(PRINT_INFO, { env: { OMP_NUM_THREADS: '1' } }).stdout).threads).toBe(1);
});

test.each([
  [process.arch === 'arm64' ? 'avx2' : 'neon', /cannot be had\. This processor runs/],
  ['fast', /cannot be had\. The backends are avx512/],
])('forcing the backend %s throws', (name, message) => {
  const { status, stderr } = runNode(PRINT_INFO, { env: { FADDEEVA_BACKEND: name } });
  expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
});

describe.each(['missing', 'corrupt'])('with the addon %s', (state) => {
  function brokenPackage() {
    const cwd = copyOfPackage();
    if (state === 'corrupt') {
      mkdirSync(join(cwd, 'build/Release'), { recursive: true });
      writeFileSync(join(cwd, 'build/Release/faddeeva.node'), 'not a library');
    }
    return cwd;
  }

  test('it falls back, says why, and warns once', () => {
    const source = `${PRINT_INFO}; import("faddeeva").then((m) => console.log(m.wofz([0]).re[0]))`;
    const { stdout, stderr } = runNode(source, { cwd: brokenPackage() });
    const [info, value] = stdout.split('\n').map((line) => line && JSON.parse(line));
    expect(info).toEqual({
      backend: SECOND_BEST,
      threads: 1,
      reason: expect.stringMatching(/did not load.*Reinstall/),
    });
    expect(value).toBe(1);
    expect(stderr.match(/FaddeevaWarning/g)).toHaveLength(1);
  });

  test('under --jitless it runs TypeScript, and says why', () => {
    const { stdout } = runNode(PRINT_INFO, { cwd: brokenPackage(), flags: ['--jitless'] });
    expect(JSON.parse(stdout)).toMatchObject({
      backend: 'typescript',
      reason: expect.stringMatching(SECOND_BEST === 'wasm' ? /--jitless/ : /without WebAssembly/),
    });
  });

  test('a forced native backend throws', () => {
    const { status, stderr } = runNode(PRINT_INFO, {
      cwd: brokenPackage(),
      env: { FADDEEVA_BACKEND: availableBackends()[0] },
    });
    expect([status, stderr]).toEqual([1, expect.stringMatching(/cannot be had.*did not load/)]);
  });
});

test('the process survives workers that alone load the addon, use its threads and exit', () => {
  const { status, stdout } = runNode(`
    const { Worker } = require('node:worker_threads');
    const { once } = require('node:events');
    const job = 'process.exitCode = require("faddeeva").wofz(new Float64Array(3e5)).re[299999] + 6';
    (async () => {
      for (let round = 0; round < 4; round++) {
        const workers = [0, 1].map(() => once(new Worker(job, { eval: true }), 'exit'));
        console.log((await Promise.all(workers)).join());
      }
      await new Promise((resolve) => setTimeout(resolve, 100));
    })();`);
  expect([status, stdout]).toEqual([0, '7,7\n'.repeat(4)]);
});

describe("under Node's permission model", () => {
  const permission = process.allowedNodeEnvironmentFlags.has('--permission')
    ? '--permission'
    : '--experimental-permission';
  const source = `const faddeeva = require('./dist/faddeeva.cjs'); return [faddeeva.info(), faddeeva.erfc([0])[0]];`;
  const infoWith = (...flags) => report(source, { flags: [permission, '--no-warnings', ...flags] });
  const allow = (path) => `--allow-fs-read=${resolve(path)}`;

  test('--allow-addons gives the addon', () => {
    const expected = JSON.parse(runNode(PRINT_INFO).stdout).backend;
    expect(infoWith(allow('.'), '--allow-addons')).toEqual([
      { backend: expected, threads: expect.any(Number) },
      1,
    ]);
  });

  test.each([
    [[allow('.')], /start it with --allow-addons/],
    [['--allow-fs-read=*'], /start it with --allow-addons/],
    [[allow('dist'), allow('package.json'), '--allow-addons'], /to --allow-fs-read/],
  ])('%j falls back, and names the cause', (flags, cause) => {
    const [{ reason }, value] = infoWith(...flags);
    expect([reason, value]).toEqual([expect.stringMatching(cause), 1]);
  });
});

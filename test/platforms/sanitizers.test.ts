import { beforeAll, expect, test } from 'vitest';

import { run } from './commands';
import { binaryIn, install, installBuiltWith, NATIVE, runSuite } from './projects';

let project, ordinary, node;
beforeAll(async () => {
  project = await installBuiltWith('sanitized');
  ordinary = await install();
  const runtime = (await run(['c++', '-print-file-name=libasan.so'])).trim();
  // Leak detection is off, because Node itself frees little at exit. The soak test checks for
  // leaks.
  node = ['env', `LD_PRELOAD=${runtime}`, 'ASAN_OPTIONS=detect_leaks=0', process.execPath];
});

test('the binary is instrumented', async () => {
  const symbols = await run(['nm', '--dynamic', binaryIn(project)]);
  expect(symbols).toMatch(/__asan_report_load/);
  expect(symbols).toMatch(/__ubsan_handle_\w+_abort/);
});

test.each(NATIVE)('%s survives the loss of memory under calls in flight', async (name) => {
  const options = { cwd: project, env: { FADDEEVA_BACKEND: name } };
  console.log(`${name}:`, await run([...node, '--expose-gc', 'stress.mjs'], options));
});

test.each(NATIVE)('%s gives its usual bits for the lattice, solvers and a fit', async (name) => {
  const env = { FADDEEVA_BACKEND: name };
  const expected = await run(['node', 'solvers.mjs'], { cwd: ordinary, env });
  expect(await run([...node, 'solvers.mjs'], { cwd: project, env })).toBe(expected);
});

test('the fastest backend passes the rest of the suite', () =>
  runSuite(node, project, NATIVE[0], []));

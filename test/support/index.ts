import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

import fc from 'fast-check';
import { expect, onTestFinished } from 'vitest';

fc.configureGlobal({ seed: 20261220, numRuns: 60 });
export { fc };

export const EPSILON = Number.EPSILON;

export function references(name) {
  const lines = readFileSync(`test/data/${name}.txt`, 'utf8').trim().split('\n').slice(1);
  return lines.map((line) => {
    const [inputs, ...exact] = line.split(' | ').map((group) => group.split(' ').map(Number));
    return { inputs, exact };
  });
}

/** A function's value at one point, from the array kernel and from the scalar path. */
export function bothPaths(f, ...values) {
  const wrap = (value) =>
    typeof value === 'number' ? Float64Array.of(value) : { re: [value.re], im: [value.im] };
  const result = f(...values.map(wrap));
  const element = ArrayBuffer.isView(result)
    ? result[0]
    : Object.fromEntries(Object.entries(result).map(([field, column]) => [field, column[0]]));
  return [element, f(...values)];
}

export function expectMisuse(call, type, code, message) {
  expect(call).toThrow(type);
  expect(call).toThrow(expect.objectContaining({ code, message: expect.stringMatching(message) }));
}

export function worstRelativeError(actual, expected) {
  expect(actual.length).toBe(expected.length);
  let worst = 0;
  for (let i = 0; i < expected.length; i++) {
    if (actual[i] !== expected[i]) worst = Math.max(worst, Math.abs(actual[i] / expected[i] - 1));
  }
  return worst;
}

export function runNode(source, { env = {}, cwd = '.', flags = [] } = {}) {
  const environment = { ...process.env, FADDEEVA_BACKEND: '', OMP_NUM_THREADS: undefined, ...env };
  return spawnSync(process.execPath, [...flags, '-e', source], {
    env: environment,
    cwd,
    encoding: 'utf8',
    timeout: 100_000,
  });
}

/** What the body of an async function returns in a process of its own, which must print nothing. */
export function report(body, options) {
  const print = '(result) => console.log(JSON.stringify(result))';
  const { stdout, stderr } = runNode(`(async () => { ${body} })().then(${print})`, options);
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}

/** It lasts until the test ends. */
export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'faddeeva-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** A folder with the package's JavaScript and those further paths, until the test ends. */
export function copyOfPackage(...paths) {
  const cwd = temporaryFolder();
  for (const path of ['package.json', 'dist', 'node_modules/node-gyp-build', ...paths])
    cpSync(path, join(cwd, path), { recursive: true });
  return cwd;
}

/** HITRAN's data may not be redistributed, so the tests that need it skip without it. */
export function hitranPath(context, name) {
  const path = `${process.env.HITRAN_DIRECTORY ?? '../shared/hitran'}/${name}`;
  if (!existsSync(path)) context.skip(`${name} is absent: set HITRAN_DIRECTORY to its folder`);
  return path;
}

export function hitranFile(context, name) {
  return readFileSync(hitranPath(context, name));
}

import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

import { ESLint } from 'eslint';
import { expect, onTestFinished, test } from 'vitest';

function runExample(name, parameters = []) {
  const cwd = mkdtempSync(join(tmpdir(), 'faddeeva-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const command = [
    resolve('node_modules/tsx/dist/cli.mjs'),
    resolve(`examples/${name}.ts`),
    ...parameters,
  ];
  return { cwd, ...spawnSync(process.execPath, command, { cwd, encoding: 'utf8' }) };
}

test.each([
  ['spectrum', /backend \w+.*points a second/s],
  ['array-field', /wrote array-field\.svg/],
  ['fit-peaks', /center 35\.[56].*center 36\.(49|50).*center 38\.(89|90).*wrote/s],
])('the example %s runs', (name, output) => {
  const { status, stdout } = runExample(name);
  expect([status, stdout]).toEqual([0, expect.stringMatching(output)]);
});

test('the example metalens prints a phase for each radius', () => {
  const { status, stdout } = runExample('metalens', ['1']);
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(/\n +100 +0\.9\d+ +0\.0\d+ +\de-\d\n$/),
  ]);
});

test.each([
  ['scattered-field', '10'],
  ['two-cylinders', '60'],
  ['metasurface', '2'],
])('the example %s draws its picture', (name, coarseness) => {
  const { cwd, status } = runExample(name, [coarseness]);
  expect([status, readdirSync(cwd)]).toEqual([0, [`${name}.svg`]]);
  const picture = readFileSync(join(cwd, `${name}.svg`), 'utf8');
  expect(picture).toMatch(/^<svg [^>]*xmlns=/);
  expect(picture).not.toContain('NaN');
});

test.each([
  ["import '../tools/harness/random';", 1],
  ["await import('./spectrum');", 1],
  ["export * from '../src/types';", 1],
  ["import 'faddeeva/green'; import 'node:fs'; import '@observablehq/plot';", 0],
])(
  'the linter finds in the example `%s` %i imports that a copy would lack',
  async (code, count) => {
    const [{ messages }] = await new ESLint().lintText(code, { filePath: 'examples/copy.js' });
    expect(messages.map(({ ruleId }) => ruleId)).toEqual(Array(count).fill('no-restricted-syntax'));
  },
);

test('the linter lets the page import from its own folder, and from no other', async () => {
  const code = "import './dom.js'; import '../spectrum.js'; import './../server.js';";
  const [{ messages }] = await new ESLint().lintText(code, { filePath: 'examples/explorer/a.js' });
  expect(messages.map(({ column }) => column)).toEqual([20, 45]);
});

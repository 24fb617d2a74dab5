// Every TypeScript sample in the manual is type-checked and run, as a user would have it.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';

import ts from 'typescript';
import { expect, test } from 'vitest';

const FOLDER = 'build/samples';
const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

rmSync(FOLDER, { recursive: true, force: true });
mkdirSync(FOLDER, { recursive: true });
const samples = pages.flatMap((page) =>
  [...readFileSync(page, 'utf8').matchAll(/^```ts\n(.*?)^```/gms)].map(([, code], index) => {
    const path = resolve(FOLDER, `${page.replace(/\W/g, '-')}-${index}`);
    writeFileSync(`${path}.ts`, code);
    writeFileSync(
      `${path}.js`,
      ts.transpile(code, { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ES2022 }),
    );
    return { page, index, path };
  }),
);

test('the samples type-check', () => {
  const options = {
    strict: true,
    noEmit: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    types: ['node'],
    skipLibCheck: true,
  };
  const program = ts.createProgram(
    samples.map(({ path }) => `${path}.ts`),
    options,
  );
  const faults = ts
    .getPreEmitDiagnostics(program)
    .map(
      ({ file, messageText }) =>
        `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`,
    );
  expect(samples.length).toBeGreaterThan(10);
  expect(faults).toEqual([]);
});

test.each(samples)('sample $index of $page runs', ({ path }) => {
  const { status, stderr } = spawnSync(process.execPath, [`${path}.js`], {
    cwd: FOLDER,
    encoding: 'utf8',
    timeout: 100_000,
  });
  expect([status, stderr]).toEqual([0, '']);
});

test.each(pages)('the links of %s lead somewhere', (page) => {
  const targets = [...readFileSync(page, 'utf8').matchAll(/\]\((?!https?:)([^)#]+)/g)].map(
    ([, target]) => join(dirname(page), target),
  );
  expect(targets.filter((target) => !existsSync(target))).toEqual([]);
});

// `npm run docs` generates the API reference in docs/api from the doc comments, with one page for
// each entry point. It also copies measurements/ into the manual, its pictures and the kernels'
// comments. With `--check`, it changes nothing and fails if any of these is out of date.
// Either way, it fails if a public doc comment is incomplete, or a recorded error exceeds its bound.
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';

import { brokenBounds } from '../accuracy/figures';
import { ENTRY_POINTS } from '../build/entry-points';
import { generateFigures } from '../figures/generate';
import { convert } from './convert';
import { findGaps } from './gaps';
import { CompactTheme } from './theme';

const COMMITTED = 'docs/api';
const GENERATED = 'build/api';

const read = (path: string): string => (existsSync(path) ? readFileSync(path, 'utf8') : '');

function stalePages(): string[] {
  const names = new Set([GENERATED, COMMITTED].flatMap((folder) => readdirSync(folder)));
  return [...names].filter((name) => read(join(GENERATED, name)) !== read(join(COMMITTED, name)));
}

function report(problem: string, lines: string[]): void {
  if (lines.length === 0) return;
  console.error([problem, ...lines].join('\n  '));
  process.exitCode = 1;
}

const { check } = parseArgs({ options: { check: { type: 'boolean' } } }).values;

const { files, problems } = await generateFigures();
const stale = new Map([...files].filter(([path, text]) => read(path) !== text));
if (check)
  report('These files disagree with measurements/. Run `npm run docs`.', [...stale.keys()]);
else for (const [path, text] of stale) writeFileSync(path, text);
report('The figures have these problems:', problems);
report('These recorded errors exceed their bounds:', brokenBounds());

const { app, project } = await convert(
  ENTRY_POINTS.map((name) => `src/${name}/index.ts`),
  'tsconfig.build.json',
);
app.renderer.defineTheme('compact', CompactTheme);
app.options.setValue('theme', 'compact');
await app.outputs.writeOutput({ name: 'markdown', path: GENERATED }, project);
// TypeDoc has printed these itself, such as an `@param` that names no parameter.
if (app.logger.hasErrors() || app.logger.hasWarnings()) process.exitCode = 1;

if (check) {
  report(`These pages in ${COMMITTED} are out of date. Run \`npm run docs\`.`, stalePages());
} else {
  rmSync(COMMITTED, { recursive: true, force: true });
  cpSync(GENERATED, COMMITTED, { recursive: true });
}
report('These doc comments lack:', findGaps(project));

import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

import { beforeAll, expect, inject, test } from 'vitest';

import { availableBackends } from '../../tools/harness/backends';
import { record } from '../support/hitran-records';
import { run } from './commands';
import { expectModestNeeds } from './linux-binary';
import { binaryIn, install, smoke } from './projects';

let project;
beforeAll(async () => {
  project = await install(inject('tarball'), '--ignore-scripts');
});

test('it runs natively by import and by require', async () => {
  expect((await smoke(['node'], project)).backend).toBe(availableBackends()[0]);
});

test('its command runs by npx', async () => {
  const faddeeva = (...words) => run(['npx', '--no', 'faddeeva', ...words], { cwd: project });
  writeFileSync(join(project, 'a.par'), record());
  expect(await faddeeva('info')).toMatch(new RegExp(`^backend +${availableBackends()[0]}\n`));
  expect(await faddeeva('spectrum', 'a.par', '--temperature', '500', '--plot', 'a.svg')).toMatch(
    /^wavenumber_cm-1,cross_section_cm2\n([\d.]+,[\d.]+e-\d+\n){1000,}$/,
  );
  expect(readFileSync(join(project, 'a.svg'), 'utf8')).toContain('>a.par<');
});

test('it has no install script, and no sources', () => {
  const folder = join(project, 'node_modules/faddeeva');
  const { scripts } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  expect(Object.keys(scripts).filter((name) => name.endsWith('install'))).toEqual([]);
  expect(readdirSync(folder).sort().join(' ')).toBe(
    'LICENSE README.md dist docs package.json prebuilds',
  );
});

test('every relative link in its pages leads to a packed file', () => {
  const folder = join(project, 'node_modules/faddeeva');
  const pages = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith('.md'));
  const targets = pages.flatMap((page) =>
    [...readFileSync(join(folder, page), 'utf8').matchAll(/\]\((?![a-z]+:)([^)#\s]+)/g)].map(
      ([, target]) => join(dirname(page), target),
    ),
  );
  expect(targets).toContain('docs/images/summary.svg');
  expect(targets.filter((target) => !existsSync(join(folder, target)))).toEqual([]);
});

test('its binary runs on an old and slim Linux', () => expectModestNeeds(binaryIn(project)));

test('publint passes', () => run(['npx', 'publint', 'run', '--strict', inject('tarball')]));

test('its types resolve in every mode', () => run(['npx', 'attw', inject('tarball')]));

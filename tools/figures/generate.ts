// Makes every file that quotes measurements/: the pages of the manual, their pictures, and the
// comments of the kernels.
import { readdirSync, readFileSync } from 'node:fs';

import { format, resolveConfig } from 'prettier';

import { type Figures, type Machine, type Recording, SECTIONS } from '../../bench/sections';
import { BACKEND_TITLES } from '../../bench/support/machine';
import { accuracyFigures, kernelComments } from '../accuracy/figures';
import { readMeasurement } from './measurements';
import { quoteInKernel, quoteInPage } from './quote';

export interface Generated {
  /** The text that each file should have, by its path. */
  files: Map<string, string>;
  problems: string[];
}

const describe = ({ processor, cores, backend, node }: Machine): Figures => ({
  name: `an ${processor} with ${BACKEND_TITLES[backend]}`,
  cores: String(cores),
  node: node.split('.')[0],
});

export async function generateFigures(): Promise<Generated> {
  const files = new Map<string, string>();
  const problems: string[] = [];
  const figures = new Map<string, string>();
  const add = (source: string, named: Figures): void => {
    for (const [name, text] of Object.entries(named)) figures.set(`${source}.${name}`, text);
  };

  // The manual names one machine for all its timings.
  const machine = describe(readMeasurement<Recording>('arrays').machine);
  add('machine', machine);
  add('accuracy', accuracyFigures());
  for (const [name, load] of Object.entries(SECTIONS)) {
    const [section, recording] = [await load(), readMeasurement<Recording>(name)];
    if (JSON.stringify(describe(recording.machine)) !== JSON.stringify(machine))
      problems.push(`${name} and arrays were recorded on different machines or backends`);
    add(name, section.present(recording.results));
    for (const [picture, text] of Object.entries(section.draw?.(recording.results) ?? {}))
      files.set(`docs/images/${picture}.svg`, text);
  }

  const rewrite = (path: string, change: (text: string) => string): string => {
    const text = readFileSync(path, 'utf8');
    try {
      return change(text);
    } catch (error) {
      problems.push(`${path}: ${(error as Error).message}`);
      return text;
    }
  };
  const unquoted = new Set(figures.keys());
  const figureOf = (name: string): string | undefined => {
    unquoted.delete(name);
    return figures.get(name);
  };
  const pages = readdirSync('docs').filter((name) => name.endsWith('.md'));
  for (const path of ['README.md', ...pages.map((name) => `docs/${name}`)]) {
    const page = rewrite(path, (text) => quoteInPage(text, figureOf));
    if (page.includes('<!-- / -->'))
      files.set(path, await format(page, { ...(await resolveConfig(path)), filepath: path }));
  }
  for (const [path, lines] of Object.entries(kernelComments()))
    files.set(
      path,
      rewrite(path, (source) => quoteInKernel(source, lines)),
    );
  for (const name of unquoted) problems.push(`No page quotes ${name}`);
  return { files, problems };
}

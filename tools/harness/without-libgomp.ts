import { mkdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';

/** The variables under which a Linux process finds no libgomp: the first file of its name is empty. */
export function withoutLibgomp(): NodeJS.ProcessEnv {
  const folder = resolve('build/without-libgomp');
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}/libgomp.so.1`, '');
  return { LD_LIBRARY_PATH: folder };
}

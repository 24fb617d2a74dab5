// The backends that this processor can run.
import { createRequire } from 'node:module';
import { dirname } from 'node:path';

import type * as Faddeeva from 'faddeeva';
import loadBuild from 'node-gyp-build';

import type { Addon } from '../../src/backend/native';

const require = createRequire(import.meta.url);
const root = dirname(require.resolve('../package.json'));

/** Throws if the addon is missing, so that nothing passes on the fallback alone. */
export function availableBackends(): Faddeeva.BackendName[] {
  return [...(loadBuild(root) as Addon).targets.map(({ name }) => name), 'typescript'];
}

/** A copy of an entry point of its own, on that backend. */
export function loadOn<Entry = typeof Faddeeva>(backend: string, entry = 'faddeeva'): Entry {
  for (const path of Object.keys(require.cache)) {
    if (dirname(path) === dirname(require.resolve(entry))) delete require.cache[path];
  }
  process.env.FADDEEVA_BACKEND = backend;
  return require(entry) as Entry;
}

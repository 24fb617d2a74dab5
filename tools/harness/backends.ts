// The backends that this processor can run.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';

import type * as Faddeeva from 'faddeeva';
import loadBuild from 'node-gyp-build';

import type { Addon } from '../../src/backend/native';

const require = createRequire(import.meta.url);
const root = dirname(require.resolve('../../package.json'));

/** Throws if the addon is missing. */
export function nativeBackends(): Faddeeva.BackendName[] {
  return (loadBuild(root) as Addon).targets.map(({ name }) => name);
}

/** Throws if the addon is missing, so that nothing passes on the fallback alone. */
export function availableBackends(): Faddeeva.BackendName[] {
  const wasm = existsSync(`${root}/dist/data/wasm-faddeeva.json`) ? (['wasm'] as const) : [];
  if (wasm.length === 0 && process.env.FADDEEVA_REQUIRE_WASM) throw new Error('wasm was not built');
  return [...nativeBackends(), ...wasm, 'typescript'];
}

/** A copy of an entry point of its own, on that backend. */
export function loadOn<Entry = typeof Faddeeva>(backend: string, entry = 'faddeeva'): Entry {
  for (const path of Object.keys(require.cache)) {
    if (dirname(path) === dirname(require.resolve(entry))) delete require.cache[path];
  }
  process.env.FADDEEVA_BACKEND = backend;
  return require(entry) as Entry;
}

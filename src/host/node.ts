// The host under Node, Electron, Bun and Deno. It is bundled as CommonJS, into dist/.
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';

import loadBuild from 'node-gyp-build';

import type { Addon } from '../backend/native';
import { cpuLimit } from './cpu-limit';
import type { Host } from './host';

function readIfPresent(path: string): string | undefined {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return undefined;
  }
}

export const host: Host = {
  forcedBackend: process.env.FADDEEVA_BACKEND,

  loadAddon() {
    try {
      const addon = loadBuild(join(__dirname, '..')) as Partial<Addon>;
      if (!addon.targets) throw new Error('The binary found belongs to another package');
      return addon as Addon;
    } catch (error) {
      const cause = String(error instanceof Error ? error.message : error)
        .trim()
        .split('\n')[0];
      return (
        `The native addon did not load (${cause}). The TypeScript fallback is as accurate, but ` +
        'many times slower. Reinstall faddeeva for this platform, keep it out of bundles and asar ' +
        'archives, or build it from its source with `npm run build`. ' +
        'FADDEEVA_BACKEND=typescript accepts the fallback without a warning.'
      );
    }
  },

  warn(message) {
    process.emitWarning(message, { type: 'FaddeevaWarning', code: 'FADDEEVA_FALLBACK' });
  },

  cpuLimit: () => cpuLimit(availableParallelism(), process.env, readIfPresent),

  poolSize: Number.parseInt(process.env.UV_THREADPOOL_SIZE ?? '', 10) || 4,

  nextTurn: () => new Promise((resolve) => setImmediate(resolve)),

  decodeBase64(text, into) {
    Buffer.from(into.buffer, into.byteOffset, into.length).write(text, 'base64');
  },
};

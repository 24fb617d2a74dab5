// The size of the tarball that users get, which holds the binaries of all platforms.
import { cpSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

import { inject } from 'vitest';

import { BINARIES } from '../../tools/prebuild/release';
import { run } from './commands';
import { scratchFolder } from './projects';

/**
 * The total gzipped bytes by which the other six binaries may exceed the glibc ones. They link their
 * C++ runtime statically, and most are from Clang. size.test.ts measured 0.53 MB, and checks this bound.
 */
const ALLOWANCE = 600_000;

/** Packs the package with a file for each of a release's binaries, and resolves to the tarball. */
export async function packWith(fileFor: (binary: string) => string): Promise<string> {
  const [cwd, destination] = [scratchFolder(), scratchFolder()];
  await run(['tar', 'xzf', inject('tarball'), '--strip-components=1'], { cwd });
  for (const binary of BINARIES) cpSync(fileFor(binary), join(cwd, 'prebuilds', binary));
  // An npm before 11 runs `prepare` even with --ignore-scripts.
  await run(['npm', 'pkg', 'delete', 'scripts.prepare'], { cwd });
  await run(['npm', 'pack', '--pack-destination', destination], { cwd });
  return join(destination, readdirSync(destination)[0]);
}

/**
 * Returns an upper bound on the tarball's size, from copies of the two glibc binaries. gzip's
 * window is only 32 kB, so each copy counts in full.
 */
export async function estimatedSize(x64: string, arm64: string): Promise<number> {
  const tarball = await packWith((binary) => (binary.includes('-x64/') ? x64 : arm64));
  return statSync(tarball).size + ALLOWANCE;
}

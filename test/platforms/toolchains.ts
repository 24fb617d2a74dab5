// Builds the addon with the toolchains of tools/prebuild, and installs what each needs.
import { existsSync, readdirSync } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';

import { installDebian, run } from './commands';

const DEBIAN_PACKAGES: Record<string, string[]> = {
  'linux-arm64': ['g++-aarch64-linux-gnu'],
  'win32-x64': ['g++-mingw-w64-x86-64-posix'],
  'win32-arm64': ['llvm', 'mingw-w64-x86-64-dev'],
  clang: ['clang'],
};

const USES_ZIG = /^(darwin-|musl-|win32-arm64$)/;

const ZIG_VERSION = '0.14.1';

/** Debian 12 has no Zig, so it comes from conda-forge. That needs `micromamba` on the PATH. */
export async function zigProgram(): Promise<string> {
  const prefix = resolve(`build/runtimes/zig-${ZIG_VERSION}`);
  const program = join(prefix, 'bin/zig');
  const options = ['--yes', '--prefix', prefix, '--override-channels', '--channel', 'conda-forge'];
  if (!existsSync(program)) await run(['micromamba', 'create', ...options, `zig=${ZIG_VERSION}`]);
  return program;
}

/** Resolves to the path of the binary. */
export async function prebuild(toolchain: string): Promise<string> {
  await installDebian(...(DEBIAN_PACKAGES[toolchain] ?? []));
  const env = USES_ZIG.test(toolchain)
    ? { PATH: dirname(await zigProgram()) + delimiter + process.env.PATH }
    : {};
  await run(['npm', 'run', 'prebuild', '--', toolchain], { env });
  const folder = `build/${toolchain}/prebuilds`;
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  return resolve(folder, files.filter((file) => file.endsWith('.node'))[0]);
}

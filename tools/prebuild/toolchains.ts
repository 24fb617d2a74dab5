// The ways to compile the addon besides the host's own. All of them run on Debian for x64.

export interface Toolchain {
  platform: NodeJS.Platform;
  arch: NodeJS.Architecture;
  /** The program that strips the binary, unless its symbols stay. */
  strip?: string;
  /** CMake's variables. */
  variables: Record<string, string>;
}

const HOST: Toolchain = {
  platform: process.platform,
  arch: process.arch,
  strip: 'strip',
  variables: {},
};

const TOOLCHAINS: Record<string, Toolchain> = {
  'linux-arm64': {
    platform: 'linux',
    arch: 'arm64',
    strip: 'aarch64-linux-gnu-strip',
    variables: {
      CMAKE_SYSTEM_NAME: 'Linux',
      CMAKE_SYSTEM_PROCESSOR: 'aarch64',
      CMAKE_CXX_COMPILER: 'aarch64-linux-gnu-g++',
    },
  },
  'win32-x64': {
    platform: 'win32',
    arch: 'x64',
    strip: 'x86_64-w64-mingw32-strip',
    variables: {
      CMAKE_SYSTEM_NAME: 'Windows',
      CMAKE_SYSTEM_PROCESSOR: 'AMD64',
      CMAKE_CXX_COMPILER: 'x86_64-w64-mingw32-g++-posix',
    },
  },
  clang: { ...HOST, variables: { CMAKE_CXX_COMPILER: 'clang++' } },
  sanitized: {
    platform: process.platform,
    arch: process.arch,
    variables: { FADDEEVA_SANITIZE: 'ON' },
  },
};

export function toolchainNamed(name: string): Toolchain {
  if (name === 'host') return HOST;
  if (Object.hasOwn(TOOLCHAINS, name)) return TOOLCHAINS[name];
  throw new Error(`No toolchain ${name} among ${Object.keys(TOOLCHAINS).join(', ')}`);
}

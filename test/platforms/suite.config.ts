// The ordinary tests, with their processes started by another program, such as an emulator.
import { defineConfig } from 'vitest/config';

// Vitest has no option for this, and forks whatever execPath names.
process.execPath = process.env.SUITE_LAUNCHER;

export default defineConfig({
  test: {
    include: ['test/backends/**/*.test.ts'],
    // Skips the lattice and the solvers. Under emulation, one of their tests can exceed Vitest's
    // one-minute worker timeout. programs/smoke.mjs and programs/solvers.mjs have small cases.
    testNamePattern: /^(?!the lattice )/,
    exclude: ['**/scattering*', '**/stacks*'],
    pool: 'forks',
    setupFiles: ['test/support/setup.ts'],
    testTimeout: 1_800_000,
    hookTimeout: 1_800_000,
    server: { deps: { external: [/\/dist\//] } },
  },
});

import { availableParallelism } from 'node:os';

import { defineConfig } from 'vitest/config';

import { availableBackends } from './tools/harness/backends';

// The tests import the built package by its name, as a user does.
const shared = {
  testTimeout: 120_000,
  setupFiles: ['test/support/setup.ts'],
  server: { deps: { external: [/\/dist\//] } },
};

// No helper is woken on a busy machine, so these run alone, after the rest.
const NEEDS_IDLE_CORES = ['test/process/threads.test.ts'];

export default defineConfig({
  test: {
    // The default leaves a core idle, which on two is half the machine.
    maxWorkers: availableParallelism(),
    projects: [
      ...availableBackends().map((name) => ({
        test: {
          ...shared,
          name,
          include: ['test/backends/**/*.test.ts'],
          env: { FADDEEVA_BACKEND: name },
        },
      })),
      {
        test: {
          ...shared,
          name: 'package',
          include: ['test/{process,unit}/**/*.test.ts'],
          exclude: NEEDS_IDLE_CORES,
        },
      },
      { test: { ...shared, name: 'idle', include: NEEDS_IDLE_CORES, sequence: { groupOrder: 1 } } },
    ],
  },
});

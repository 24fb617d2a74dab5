// The slow checks: `npm run test:platforms -- [file ...]`. They need Debian on x64.
import { defineConfig } from 'vitest/config';

const HOUR = 3_600_000;

export default defineConfig({
  test: {
    include: ['test/platforms/*.test.ts'],
    globalSetup: 'test/platforms/pack.ts',
    fileParallelism: false,
    testTimeout: HOUR,
    hookTimeout: HOUR,
    reporters: 'verbose',
  },
});

// The tests that need other programs, which scripts/install-peers.mjs installs.
import { defineConfig } from 'vitest/config';
import config from './vitest.config';

/** Other programs are slow to start, Wine above all. */
const HANG_MS = 420_000;

export default defineConfig({
  ...config,
  test: {
    ...config.test,
    include: ['tests/peers/**/*.test.ts'],
    exclude: [],
    testTimeout: HANG_MS,
    hookTimeout: HANG_MS,
  },
});

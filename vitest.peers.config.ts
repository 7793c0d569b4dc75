// The tests that need other programs, which scripts/install-peers.mjs installs.
import { defineConfig } from 'vitest/config';
import config from './vitest.config';

export default defineConfig({
  ...config,
  test: { ...config.test, include: ['tests/peers/**/*.test.ts'], exclude: [] },
});

import { defineConfig } from 'vitest/config';
import { baseConfig } from './scripts/vite/config.mjs';

export default defineConfig({
  ...baseConfig(),
  test: {
    include: ['tests/**/*.test.ts'],
    exclude: ['tests/peers/**'],
    setupFiles: ['tests/fixtures/seed.ts'],
    // Generous, because no test measures speed: a timeout only ends a hang.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 60_000 } },
    server: { deps: { inline: ['jsonc-parser', /\.wasm\?bytes$/] } },
    maxWorkers: 2,
    isolate: false,
  },
});

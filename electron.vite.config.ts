import { defineConfig } from 'electron-vite';
import { rendererConfig } from './scripts/vite/renderer.mjs';
import { baseConfig } from './scripts/vite/config.mjs';

export default defineConfig({
  main: {
    ...baseConfig(),
    ssr: { noExternal: true },
    build: { externalizeDeps: false, lib: { entry: 'electron/main.ts' } },
  },
  preload: {
    ...baseConfig(),
    // A sandboxed preload is one CommonJS file that requires nothing but electron.
    build: { externalizeDeps: false, lib: { entry: 'electron/preload.ts', formats: ['cjs'] } },
  },
  renderer: rendererConfig(),
});

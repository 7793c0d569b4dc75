import { join } from 'node:path';
import react from '@vitejs/plugin-react';
import { createLogger } from 'vite';
import { baseConfig, CHECKS, root } from './config.mjs';
import { interfaceScale } from './interface-scale.mjs';

/** @returns {import('vite').UserConfig} */
export function rendererConfig() {
  const base = baseConfig();
  return {
    ...base,
    root: join(root, 'renderer'),
    customLogger: withoutNodeNotices(),
    css: { postcss: { plugins: [interfaceScale] } },
    plugins: [...(base.plugins ?? []), react(), preloadEditor()],
    // The file service forwards the page, so the reload socket has to be told where Vite itself listens.
    server: { host: '127.0.0.1', port: 5178, strictPort: true, hmr: { host: '127.0.0.1', clientPort: 5178 } },
    build: {
      outDir: join(root, 'out/renderer'),
      emptyOutDir: true,
      minify: true,
      cssCodeSplit: false,
      reportCompressedSize: false,
      chunkSizeWarningLimit: 20_000,
      license: { fileName: 'LICENSES.md' },
      rolldownOptions: {
        input: join(root, 'renderer/index.html'),
        // One request, and not one for each module that the page shares with what it loads later.
        output: {
          codeSplitting: {
            groups: [
              { name: 'boot', tags: ['$initial'], priority: 1 },
              { name: 'editor', test: /renderer[\\/]main\.tsx$/ },
            ],
          },
        },
        // React Flow's directives are meant for React's compiler and server, which the page does not use.
        checks: { ...CHECKS, moduleLevelDirective: false },
      },
    },
  };
}

/**
 * boot.ts imports the editor only once it has started the engine. Its download need not wait for that.
 * @returns {import('vite').Plugin}
 */
function preloadEditor() {
  return {
    name: 'veneer:preload-editor',
    transformIndexHtml: {
      order: 'post',
      handler: (_html, { bundle = {} }) =>
        Object.values(bundle)
          .filter(({ type, name }) => type === 'chunk' && (name === 'editor' || name === 'main'))
          .map(({ fileName }) => ({
            tag: 'link',
            attrs: { rel: 'modulepreload', crossorigin: true, href: `./${fileName}` },
            injectTo: 'head',
          })),
    },
  };
}

/** Draco, xatlas and glTF-Transform import Node's modules on paths that a page never takes. */
function withoutNodeNotices() {
  const logger = createLogger('warn');
  const { warn } = logger;
  logger.warn = (message, options) => {
    if (!/externalized for browser compatibility, imported by ".*node_modules/.test(message))
      warn(message, options);
  };
  return logger;
}

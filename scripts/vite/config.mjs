import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import glsl from 'vite-plugin-glsl';
import { buildDigest } from './build-digest.mjs';
import { precompiled } from './precompiled.mjs';
import { primitives } from './primitives.mjs';
import { wasm, wasmBesideChunks } from './wasm.mjs';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** Basis Universal's script tests for CommonJS before it exports as a module. */
export const CHECKS = { pluginTimings: false, commonJsVariableInEsm: false };

/**
 * What the editor's workers need for a first picture, each with all that it imports. Left to itself, the bundler
 * makes over a hundred chunks of it, and their requests take longer than the picture. Nothing in `start` may await a
 * module, since a worker would miss its first messages meanwhile.
 */
const WORKER_CHUNKS = [
  {
    name: 'start',
    test: /(serve-tasks|browser-pool|service-client|jobs[\\/]cache|engine[\\/]protocol|operations[\\/](preview|viewport))\.ts$/,
    priority: 2,
  },
  { name: 'gltf', test: /(read-gltf|decode-gltf\.task)\.ts$/, priority: 1 },
  {
    name: 'layers',
    test: /(quick-bake|(evaluate-blocks|filter-stage|map-surface|measure-stretch|pad-band|edge-field|-environment)\.task)\.ts$/,
  },
];

const BUILD = buildDigest(root);

/**
 * What every build and the tests share.
 * @returns {import('vite').UserConfig}
 */
export function baseConfig() {
  return {
    cacheDir: join(root, '.cache/vite'),
    define: { __VENEER_BUILD__: JSON.stringify(BUILD) },
    plugins: [wasm(root), primitives(root), glsl()],
    worker: {
      format: 'es',
      plugins: () => [wasm(root), primitives(root)],
      // A task that is grouped with what calls it stays in that chunk, as it should.
      rolldownOptions: {
        checks: { ...CHECKS, ineffectiveDynamicImport: false },
        output: { codeSplitting: { groups: WORKER_CHUNKS } },
      },
    },
    resolve: {
      alias: {
        '@shared': join(root, 'shared'),
        '@shaders': join(root, 'shaders'),
        // Its main entry is UMD with require calls that a bundler cannot follow.
        'jsonc-parser': 'jsonc-parser/lib/esm/main.js',
        // Under Node, fontkit's Unicode tables would be read from a file that the bundle lacks.
        '#binary-trie': join(root, 'node_modules/unicode-properties/binaryTrie.browser.js'),
        // The package exports only a wrapper, which takes no mip levels and cannot decode.
        'ktx2-encoder/basis': join(root, 'node_modules/ktx2-encoder/dist/basis'),
      },
    },
  };
}

/**
 * Bundles programs for Node, with the worker that their pool starts.
 * @param {Record<string, string>} entries
 * @param {string} outDir
 * @param {{ released: boolean }} options A program that is not released may load development tools from node_modules.
 * @returns {import('vite').InlineConfig}
 */
export function nodeConfig(entries, outDir, { released }) {
  const tools = ['vite', 'electron-vite', 'playwright-core', 'sharp', 'gltf-validator', 'prettier'];
  return {
    ...baseConfig(),
    root,
    plugins: [...(baseConfig().plugins ?? []), wasmBesideChunks(), ...(released ? precompiled(outDir) : [])],
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    ssr: { noExternal: true, external: released ? [] : tools },
    build: {
      ssr: true,
      ssrEmitAssets: true,
      outDir,
      target: 'node20',
      license: released && { fileName: 'LICENSES.md' },
      rolldownOptions: {
        input: { worker: join(root, 'cli/worker.ts'), ...entries },
        // Chunks lie beside the entries, so any of them finds worker.js and the package by a relative URL.
        output: {
          entryFileNames: '[name].js',
          chunkFileNames: '[name]-[hash].js',
          ...(released && { format: 'cjs', dynamicImportInCjs: false, comments: false }),
        },
        checks: CHECKS,
      },
    },
  };
}

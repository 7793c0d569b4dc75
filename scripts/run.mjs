// Runs a TypeScript program as the command line runs: bundled, with kernels and workers.
import { basename, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'vite';
import { nodeConfig, root } from './vite/config.mjs';

const [entry] = process.argv.splice(2, 1);
const outDir = join(root, '.cache', `run-${basename(entry, '.ts')}`);
await build(nodeConfig({ main: resolve(entry) }, outDir, { released: false }));
await import(pathToFileURL(join(outDir, 'main.js')).href);

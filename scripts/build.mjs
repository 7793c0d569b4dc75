// Builds into out/. With `cli` or `app` as the argument, builds only that part.
import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { nodeConfig, root } from './vite/config.mjs';

const CLI_ENTRIES = {
  veneer: 'launch/veneer.ts',
  worker: 'launch/worker.ts',
  precompile: 'launch/precompile.ts',
  main: 'main.ts',
  serve: 'worker.ts',
};

const only = process.argv[2];

if (only !== 'app') {
  const { build } = await import('vite');
  const entries = Object.entries(CLI_ENTRIES).map(([name, file]) => [name, join(root, 'cli', file)]);
  await build(nodeConfig(Object.fromEntries(entries), join(root, 'out/cli'), { released: true }));
  chmodSync(join(root, 'out/cli/veneer.js'), 0o755);
}
if (only !== 'cli') {
  const { build } = await import('electron-vite');
  await build({ root, logLevel: 'warn' });
}

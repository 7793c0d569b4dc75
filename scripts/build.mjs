// Builds into out/. With `cli` or `app` as the argument, builds only that part.
import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { nodeConfig, root } from './vite/config.mjs';

const only = process.argv[2];

if (only !== 'app') {
  const { build } = await import('vite');
  await build(nodeConfig({ veneer: join(root, 'cli/veneer.ts') }, 'out/cli', { released: true }));
  chmodSync(join(root, 'out/cli/veneer.js'), 0o755);
}
if (only !== 'cli') {
  const { build } = await import('electron-vite');
  await build({ root, logLevel: 'warn' });
}

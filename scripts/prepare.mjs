// Installs and builds whatever is missing or out of date. It runs before any dependency exists.
import { spawnSync } from 'node:child_process';
import { readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const SOURCES = ['shared', 'shaders', 'renderer', 'electron', 'cli', 'scripts/vite', 'resources'];
const SETTINGS = ['electron.vite.config.ts', 'package.json', 'package-lock.json'];
const STAMP = 'out/.built';

/**
 * @param {string} path
 * @returns {number} When the file, or the newest file of the folder, changed; 0 if it is missing.
 */
function changedAt(path) {
  const info = statSync(join(root, path), { throwIfNoEntry: false });
  if (!info?.isDirectory()) return info?.mtimeMs ?? 0;
  return Math.max(info.mtimeMs, ...readdirSync(join(root, path)).map((name) => changedAt(join(path, name))));
}

/** @param {string} command */
function run(command) {
  // Standard output stays clean for `npm pack`, which prints the archive's name there.
  const { status } = spawnSync(command, { cwd: root, shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

const wants = (/** @type {string} */ step) => !process.argv.includes(`--no-${step}`);

if (wants('install') && changedAt('node_modules/.package-lock.json') === 0) {
  run('npm ci --include=dev --ignore-scripts');
}
if (wants('build') && changedAt(STAMP) < Math.max(...[...SOURCES, ...SETTINGS].map(changedAt))) {
  run('node scripts/build.mjs');
  writeFileSync(join(root, STAMP), '');
}

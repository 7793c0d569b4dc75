// Exports each pinned case that has no export yet. An export that exists is never replaced.
// Usage: node scripts/pin-exports.mjs [VENEER.js], by default with this checkout's build.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const FOLDER = 'tests/fixtures/files/pinned';
const [veneer = 'out/cli/veneer.js'] = process.argv.slice(2);
const cases = JSON.parse(readFileSync(join(FOLDER, 'cases.json'), 'utf8'));

for (const [name, document] of Object.entries(cases)) {
  const exports = join(FOLDER, 'exports', name);
  if (existsSync(exports)) continue;
  const project = join(FOLDER, `${name}.veneer`);
  writeFileSync(project, JSON.stringify(document));
  try {
    execFileSync(process.execPath, [veneer, 'export', project, '--preset', 'maps', '-o', exports]);
  } finally {
    rmSync(project);
  }
}

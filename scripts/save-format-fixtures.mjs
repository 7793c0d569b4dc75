// From a format's `everything.veneer`, saves its other fixtures with a Veneer that writes that format: the pinned
// export and render, a library item and an autosave.
// Usage: node scripts/save-format-fixtures.mjs VERSION [VENEER.js], by default with this checkout's build.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';

const [version, veneer = 'out/cli/veneer.js'] = process.argv.slice(2);
const folder = resolve(`tests/fixtures/files/format-${version}`);
const home = mkdtempSync(join(tmpdir(), 'veneer-home-'));
// From a copy, so that the autosave's relative paths say nothing of the checkout.
cpSync(folder, join(home, 'job'), { recursive: true });
const project = join(home, 'job/everything.veneer');
const env = { ...process.env, VENEER_HOME: home };

/** @param {string[]} args */
const run = (...args) => execFileSync(process.execPath, [veneer, ...args], { env });

run('export', project, '--preset', 'maps', '-o', join(folder, 'exports'));
run('render', project, '--size', '96', '-o', join(folder, 'render.png'));
run('library', 'save', project, '--name', 'Everything');

const host = spawn(process.execPath, [veneer, 'edit', '--browser', '--no-open', project], { env });
const url = new URL((await once(createInterface(host.stdout), 'line'))[0]);

/**
 * @param {string} name
 * @param {object} input
 */
async function call(name, input) {
  const route = new URL(`/api/${name}${url.search}`, url);
  return (await fetch(route, { method: 'POST', body: JSON.stringify(input) })).json();
}

const opened = await call('open', { path: project });
await call('autosave', { id: 'everything', name: 'Everything', project: opened.project });
host.kill();
await once(host, 'close');

for (const name of ['user', 'recovery'])
  cpSync(join(home, name), join(folder, 'home', name), { recursive: true });
rmSync(home, { recursive: true });

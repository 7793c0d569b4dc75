// The first release, which speed is measured against. VENEER_RELEASE may name a folder where it is built already.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'pathe';
import { WORK_FOLDER } from './measure';

export const RELEASE_COMMIT = '7ec0f7a';

const PROGRAM = 'out/cli/veneer.js';

/** The release's folder, with its `resources/`, and the command that runs it. The first call builds it from git. */
export function obtainRelease() {
  const given = process.env.VENEER_RELEASE;
  const folder = given ? resolve(given) : join(WORK_FOLDER, `release-${RELEASE_COMMIT}`);
  if (!existsSync(join(folder, PROGRAM))) {
    if (given) throw new Error(`VENEER_RELEASE names ${folder}, which has no ${PROGRAM}.`);
    build(folder);
  }
  return { folder, command: [process.execPath, join(folder, PROGRAM)] };
}

/** With this checkout's libraries, so that the two differ in their own code alone. */
function build(folder: string) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  execFileSync('git', ['archive', '--output', join(folder, 'source.tar'), RELEASE_COMMIT]);
  execFileSync('tar', ['-xf', 'source.tar'], { cwd: folder });
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'), 'junction');
  execFileSync(process.execPath, ['scripts/build.mjs', 'cli'], { cwd: folder, stdio: 'inherit' });
}

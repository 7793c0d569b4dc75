// Bakes with Blender's Cycles and with Veneer, from the same OBJ files to 16-bit PNG with 16 texels of padding, on all
// cores. Each figure is of the whole process: Blender's is one run, and Veneer's the median of three. Memory is the
// peak resident set.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'pathe';
import { isInstalled, measureProcess, median, TEST_DATA, VENEER, WORK_FOLDER } from './measure';

const OUTPUT = join(WORK_FOLDER, 'baked');

export function blender(script: string, ...args: string[]) {
  const python = ['--python-exit-code', '1', '-P', join(TEST_DATA, 'blender', script)];
  return ['blender', '-b', '--factory-startup', ...python, '--', ...args];
}

/** Prints Blender's version, or why the benchmark is skipped. */
export function findsBlender() {
  const isFound = isInstalled('blender') && existsSync(join(TEST_DATA, 'blender'));
  if (isFound) console.log(spawnSync('blender', ['--version'], { encoding: 'utf8' }).stdout.split('\n')[0]);
  else console.log(`Skipped: it needs Blender, and its scripts in ${TEST_DATA}/blender.`);
  return isFound;
}

/** The flags for a rock of 786,432 triangles, which Blender makes the first time. */
export async function rockFlags() {
  const folder = join(WORK_FOLDER, 'rock');
  const [low, high] = ['rock_low.obj', 'rock_high.obj'].map((name) => join(folder, name));
  if (!existsSync(high)) await measureProcess(blender('scenes.py', 'rock', folder));
  return ['--low', low, '--high', high, '--distance', '0.1'];
}

/** One row of a table. Both programs get `flags`, and Blender also `blendersOwn`. */
export async function compareBakes(flags: string[], blendersOwn: string[] = []) {
  const job = [...flags, '--padding', '16'];
  const theirs = await measureProcess(blender('bake.py', ...job, ...blendersOwn, '--out', OUTPUT));
  const runs = [];
  for (let run = 0; run < 3; run++) runs.push(await measureBake([...job, '--bits', '16']));
  const seconds = median(runs.map((each) => each.seconds));
  const megabytes = median(runs.map((each) => each.megabytes));
  return {
    'Blender s': Number(theirs.seconds.toFixed(1)),
    'Veneer s': Number(seconds.toFixed(2)),
    'times as fast': Number((theirs.seconds / seconds).toFixed(1)),
    'Blender MB': Math.round(theirs.megabytes),
    'Veneer MB': Math.round(megabytes),
    'memory, 1 in': Number((theirs.megabytes / megabytes).toFixed(1)),
  };
}

export function measureBake(flags: string[]) {
  return measureProcess([...VENEER, 'bake', ...flags, '-o', OUTPUT]);
}

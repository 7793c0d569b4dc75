// Bakes the 786,432-triangle rock of ../shared/blender/scenes.py with Blender's Cycles and with Veneer, from the same
// OBJ files to 16-bit PNG with 16 texels of padding, on all cores. Each figure is of the whole process: Blender's is
// one run, and Veneer's the median of three. Memory is the peak resident set. It takes about three minutes.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'pathe';
import { isInstalled, measureProcess, median, TEST_DATA, VENEER, WORK_FOLDER } from './measure';

const FOLDER = join(WORK_FOLDER, 'rock');

const JOBS = {
  'Normal, 2048': ['--maps', 'normal', '--size', '2048'],
  'AO, 1024, 64 samples': ['--maps', 'ao', '--size', '1024', '--samples', '64', '--ao-distance', '0.5'],
  'Normal, 4096': ['--maps', 'normal', '--size', '4096'],
};

function blender(script: string, ...args: string[]) {
  const python = ['--python-exit-code', '1', '-P', join(TEST_DATA, 'blender', script)];
  return ['blender', '-b', '--factory-startup', ...python, '--', ...args];
}

export async function run() {
  if (!isInstalled('blender') || !existsSync(join(TEST_DATA, 'blender'))) {
    return console.log(`Skipped: it needs Blender, and its scripts in ${TEST_DATA}/blender.`);
  }
  const [low, high] = ['rock_low.obj', 'rock_high.obj'].map((name) => join(FOLDER, name));
  if (!existsSync(high)) await measureProcess(blender('scenes.py', 'rock', FOLDER));
  console.log(spawnSync('blender', ['--version'], { encoding: 'utf8' }).stdout.split('\n')[0]);

  const rows: Record<string, object> = {};
  for (const [name, flags] of Object.entries(JOBS)) {
    const job = ['--low', low, '--high', high, '--distance', '0.1', '--padding', '16', ...flags];
    const theirs = await measureProcess(blender('bake.py', ...job, '--out', join(FOLDER, 'blender')));
    const runs = [];
    for (let run = 0; run < 3; run++) {
      runs.push(
        await measureProcess([...VENEER, 'bake', ...job, '--bits', '16', '-o', join(FOLDER, 'veneer')]),
      );
    }
    const seconds = median(runs.map((each) => each.seconds));
    const megabytes = median(runs.map((each) => each.megabytes));
    rows[name] = {
      'Blender s': Number(theirs.seconds.toFixed(1)),
      'Veneer s': Number(seconds.toFixed(2)),
      'times as fast': Number((theirs.seconds / seconds).toFixed(1)),
      'Blender MB': Math.round(theirs.megabytes),
      'Veneer MB': Math.round(megabytes),
      'memory, 1 in': Number((theirs.megabytes / megabytes).toFixed(1)),
    };
  }
  console.table(rows);
}

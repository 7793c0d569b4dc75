// Exports real materials with the `unreal` preset, beside the first release and Blender. Each figure is one run of a
// whole process on all cores, with an empty cache. Memory is the peak resident set.
// VENEER_BENCH_JOBS picks some jobs or library items, as in VENEER_BENCH_JOBS=crate,memory,oak-planks.
import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'pathe';
import { blender, findsBlender } from './beside-blender';
import { helmetProject, itemProject, ITEMS, proceduralProject } from './material-projects';
import { measureExport, measureProcess, VENEER, WORK_FOLDER } from './measure';
import { obtainRelease, RELEASE_COMMIT } from './release';

const PRESETS = ['maps', 'unreal', 'unity-urp', 'unity-hdrp', 'godot', 'gltf', 'obj', 'lit'];

const rounded = (value: number) => Number(value.toPrecision(3));

function measure(project: string, { size = 2048, preset = 'unreal', command = VENEER } = {}) {
  return measureExport(command, [project, '--preset', preset, '--size', `${size}`]);
}

function crateProject() {
  return join(obtainRelease().folder, 'resources/samples/painted-crate/painted-crate.veneer');
}

async function besideRelease(job: string, project: string) {
  const before = await measure(project, { command: obtainRelease().command });
  const now = await measure(project);
  return {
    job,
    [`${RELEASE_COMMIT} s`]: rounded(before.seconds),
    'now s': rounded(now.seconds),
    'times as fast': rounded(before.seconds / now.seconds),
    [`${RELEASE_COMMIT} MB`]: Math.round(before.megabytes),
    'now MB': Math.round(now.megabytes),
  };
}

async function items(names = ITEMS) {
  const rows = [];
  for (const name of names) rows.push(await besideRelease(name, itemProject(name)));
  const product = rows.reduce((all, row) => all * row['times as fast'], 1);
  console.table(rows);
  console.log(
    `Geometric mean of ${rows.length} items: ${rounded(product ** (1 / rows.length))} times as fast`,
  );
}

async function crate() {
  console.table([await besideRelease('painted crate', crateProject())]);
}

async function helmet() {
  const project = helmetProject();
  if (project) console.table([await besideRelease('helmet', project)]);
  else console.log('Skipped: the helmet needs the test data.');
}

async function procedural() {
  if (!findsBlender()) return;
  const folder = join(WORK_FOLDER, 'procedural');
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const theirs = await measureProcess(blender('procedural.py', folder, '2048'));
  const ours = await measure(proceduralProject());
  console.table([
    {
      job: 'procedural.py',
      'Blender s': rounded(theirs.seconds),
      'Veneer s': rounded(ours.seconds),
      'times as fast': rounded(theirs.seconds / ours.seconds),
      'Blender MB': Math.round(theirs.megabytes),
      'Veneer MB': Math.round(ours.megabytes),
    },
  ]);
}

/** Rusted paint with every preset, and the other heavy projects with one that holds all its textures at once. */
async function memory() {
  const jobs = [
    ...PRESETS.map((preset) => ({ job: 'rusted-paint', project: itemProject('rusted-paint'), preset })),
    { job: 'mossy-brick', project: itemProject('mossy-brick'), preset: 'gltf' },
    { job: 'painted crate', project: crateProject(), preset: 'gltf' },
    { job: 'helmet', project: helmetProject(), preset: 'gltf' },
  ];
  const rows = [];
  for (const { job, project, preset } of jobs) {
    if (!project) continue;
    const { seconds, megabytes } = await measure(project, { size: 4096, preset });
    rows.push({ 'at 4096': job, preset, seconds: rounded(seconds), MB: Math.round(megabytes) });
  }
  console.table(rows);
}

async function scaling() {
  const rows = [];
  for (const job of ['mossy-brick', 'rusted-paint']) {
    for (const size of [2048, 4096, 8192]) {
      const { seconds, megabytes } = await measure(itemProject(job), { size });
      const perTexel = rounded((1e9 * seconds) / size ** 2);
      rows.push({ job, size, seconds: rounded(seconds), 'ns a texel': perTexel, MB: Math.round(megabytes) });
    }
  }
  console.table(rows);
}

const JOBS: Record<string, () => Promise<void>> = { items, crate, helmet, procedural, memory, scaling };

export async function run() {
  const wanted = process.env.VENEER_BENCH_JOBS?.split(',') ?? Object.keys(JOBS);
  const known = [...Object.keys(JOBS), ...ITEMS];
  const unknown = wanted.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Error(`There is no job "${unknown}"; there are ${known.join(', ')}.`);
  const someItems = ITEMS.filter((name) => wanted.includes(name));
  if (someItems.length > 0) await items(someItems);
  for (const [name, job] of Object.entries(JOBS)) if (wanted.includes(name)) await job();
}

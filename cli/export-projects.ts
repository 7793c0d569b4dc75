import { setTimeout as sleep } from 'node:timers/promises';
import { planExport, type ProjectExport } from '@shared/export/export-project';
import { findClash, writeOutput, type ExportOutput } from '@shared/export/output/output';
import { readPreset } from '@shared/export/targets/presets';
import { distinctFileNames } from '@shared/files/file-name';
import { fileVersion } from '@shared/files/file-version';
import { stemOf } from '@shared/files/path-parts';
import { dirname, join } from '@shared/files/paths';
import { findTileSet } from '@shared/files/tile-names';
import { createCache } from '@shared/jobs/cache';
import type { Context } from '@shared/jobs/context';
import { setControls } from '@shared/layers/edits/set-controls';
import { VeneerError } from '@shared/problems/problem';
import { isProjectPath, openProject } from '@shared/project/project-file';
import { pathsOf } from '@shared/project/project-paths';
import type { ExportSettings } from '@shared/project/settings/export-settings';
import type { BuildFlags } from './build-options';
import { notingReads, withBuildReport, type BuildReport } from './build-report';
import { parsePath } from './options';
import { report } from './terminal';

export interface ExportOptions extends BuildFlags {
  folder: string;
  preset?: string;
  overrides: Partial<ExportSettings>;
  /** Controls to set, as NAME=VALUE. */
  set?: string[];
  material?: string[];
  tile?: number[];
  watch?: boolean;
  threads?: number;
}

interface ExportJob {
  path: string;
  /** Undefined while the project cannot be exported. */
  output?: ProjectExport;
  /** The `fileVersion` of each input, from before it was read. */
  versions: Map<string, string>;
  /** By a file of each incomplete UDIM set, how many tiles it had on disk. */
  tileCounts: Map<string, number>;
}

const POLL_MS = 250;

/** Each channel is evaluated once, so a larger cache would mostly hold what is never read again. */
const CACHE_BYTES = 2 ** 28;

/** A project that fails does not stop the others. */
export function exportProjects(shared: Context, paths: string[], options: ExportOptions): Promise<void> {
  const cache = options.watch ? shared.cache : createCache(CACHE_BYTES);
  return withBuildReport({ ...shared, cache }, options, async (given) => {
    if (paths.length > 1 && (options.material ?? options.tile))
      throw new VeneerError('usage', 'With --material or --tile, export one project at a time.');
    // What is read, and not what the project names, so that a tile does not depend on the images of the others.
    const context = options.depfile ? notingReads(given) : given.context;
    const build = { ...given, context };
    const jobs = paths.map((path): ExportJob => ({ path, versions: new Map(), tileCounts: new Map() }));
    await exportJobs(build, jobs, jobs, options);
    if (options.watch) report('Watching for changes; press Ctrl+C to stop.');
    while (options.watch) {
      await sleep(POLL_MS);
      const changed = await Promise.all(jobs.map((job) => hasChanged(context, job)));
      if (changed.includes(true))
        await exportJobs(
          build,
          jobs,
          jobs.filter((_, index) => changed[index]),
          options,
        );
    }
  });
}

async function exportJobs(
  { context, read, wrote, fail }: BuildReport,
  jobs: ExportJob[],
  due: ExportJob[],
  options: ExportOptions,
): Promise<void> {
  for (const job of due) await plan(context, job, options).catch(fail);
  const isShared =
    jobs.every(({ output }) => !findClash(output?.paths ?? [])) &&
    findClash(jobs.flatMap(({ output }) => output?.paths ?? []));
  if (isShared) {
    context.warn({
      code: 'name-clash',
      message: `Several projects write ${isShared}, so each gets a folder of its own.`,
    });
  }
  const names = distinctFileNames(jobs.map(({ path }) => stemOf(path)));
  const inputs = jobs.flatMap(({ versions }) => [...versions.keys()]);
  for (const job of due) {
    const { output } = job;
    if (!output) continue;
    // A folder changes when a tile appears in it.
    read(output.incompleteSets.map((file) => dirname(file)));
    const subfolder = isShared ? names[jobs.indexOf(job)] : '';
    const placed: ExportOutput = {
      inputs,
      paths: output.paths.map((path) => join(subfolder, path)),
      produce: (own, take) =>
        output.produce(
          own,
          (file) => take({ ...file, path: join(subfolder, file.path) }),
          join(options.folder, subfolder),
        ),
    };
    await writeOutput(context, options.folder, placed, wrote).catch(fail);
  }
}

async function plan(
  context: Context,
  job: ExportJob,
  { preset, overrides, set = [], material, tile }: ExportOptions,
): Promise<void> {
  const { path } = job;
  async function remember(inputs: string[]): Promise<void> {
    for (const input of inputs)
      if (!job.versions.has(input)) job.versions.set(input, await fileVersion(context.files, input));
  }
  job.output = undefined;
  job.versions.clear();
  job.tileCounts.clear();
  const presetFile = preset && /\.json$/i.test(preset) ? parsePath(preset) : undefined;
  await remember(presetFile ? [path, presetFile] : [path]);
  if (!isProjectPath(path)) {
    throw new VeneerError(
      'usage',
      `Cannot export ${path}: it is not a .veneer project; make one with veneer new.`,
    );
  }
  const opened = await openProject(context.files, path);
  setControls(
    opened.materials.flatMap(({ layers }) => layers),
    set,
  );
  await remember(pathsOf(opened));
  const project = { ...opened, export: { ...opened.export, ...overrides, ...(preset && { preset }) } };
  job.output = await planExport(context, {
    project,
    path,
    name: stemOf(path),
    part: { materials: material, tiles: tile },
    preset: presetFile ? await readPreset(context, presetFile) : undefined,
  });
  await remember(job.output.inputs);
  for (const file of job.output.incompleteSets)
    job.tileCounts.set(file, (await findTileSet(context.files, file)).length);
}

async function hasChanged({ files }: Context, { versions, tileCounts }: ExportJob): Promise<boolean> {
  for (const [file, count] of tileCounts) if ((await findTileSet(files, file)).length !== count) return true;
  for (const [path, version] of versions) if ((await fileVersion(files, path)) !== version) return true;
  return false;
}

import { setTimeout as sleep } from 'node:timers/promises';
import { planExport } from '@shared/export/export-project';
import { findClash, writeOutput, type ExportOutput } from '@shared/export/output/output';
import { readPreset } from '@shared/export/targets/presets';
import { distinctFileNames } from '@shared/files/file-name';
import { fileVersion } from '@shared/files/file-version';
import { stemOf } from '@shared/files/path-parts';
import { join } from '@shared/files/paths';
import { createCache } from '@shared/jobs/cache';
import type { Context } from '@shared/jobs/context';
import { setControls } from '@shared/layers/edits/set-controls';
import { VeneerError } from '@shared/problems/problem';
import { isProjectPath, openProject } from '@shared/project/project-file';
import { pathsOf } from '@shared/project/project-paths';
import type { ExportSettings } from '@shared/project/settings/export-settings';
import { parsePath } from './options';
import { print, report, reportFailure } from './terminal';
import { withContext } from './with-context';

interface Options {
  folder: string;
  preset?: string;
  overrides: Partial<ExportSettings>;
  /** Controls to set, as NAME=VALUE. */
  set?: string[];
  watch?: boolean;
  threads?: number;
}

interface ExportJob {
  path: string;
  /** Undefined while the project cannot be exported. */
  output?: ExportOutput;
  /** The `fileVersion` of each input, from before it was read. */
  versions: Map<string, string>;
}

const POLL_MS = 250;

/** Each channel is evaluated once, so a larger cache would mostly hold what is never read again. */
const CACHE_BYTES = 2 ** 28;

/** A project that fails does not stop the others. */
export function exportProjects(paths: string[], options: Options): Promise<void> {
  return withContext(options, async (shared) => {
    const context = options.watch ? shared : { ...shared, cache: createCache(CACHE_BYTES) };
    const jobs = paths.map((path): ExportJob => ({ path, versions: new Map() }));
    await exportJobs(context, jobs, jobs, options);
    if (options.watch) report('Watching for changes; press Ctrl+C to stop.');
    while (options.watch) {
      await sleep(POLL_MS);
      const changed = await Promise.all(jobs.map((job) => hasChanged(context, job)));
      if (changed.includes(true))
        await exportJobs(
          context,
          jobs,
          jobs.filter((_, index) => changed[index]),
          options,
        );
    }
  });
}

async function exportJobs(
  context: Context,
  jobs: ExportJob[],
  due: ExportJob[],
  options: Options,
): Promise<void> {
  for (const job of due) await attempt(() => plan(context, job, options));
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
    await attempt(async () => (await writeOutput(context, options.folder, placed)).forEach(print));
  }
}

async function plan(
  context: Context,
  job: ExportJob,
  { preset, overrides, set = [] }: Options,
): Promise<void> {
  const { path } = job;
  async function remember(inputs: string[]): Promise<void> {
    for (const input of inputs)
      if (!job.versions.has(input)) job.versions.set(input, await fileVersion(context.files, input));
  }
  job.output = undefined;
  job.versions.clear();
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
    preset: presetFile ? await readPreset(context, presetFile) : undefined,
  });
  await remember(job.output.inputs);
}

async function attempt(work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (error) {
    reportFailure(error);
  }
}

async function hasChanged({ files }: Context, { versions }: ExportJob): Promise<boolean> {
  for (const [path, version] of versions) if ((await fileVersion(files, path)) !== version) return true;
  return false;
}

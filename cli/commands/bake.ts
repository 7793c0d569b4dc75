import { Option } from '@commander-js/extra-typings';
import type { Size } from '@shared/image/image';
import type { Context } from '@shared/jobs/context';
import { commandWithSettings, withFlags, type SettingFlags } from '../bake-options';
import { parsePath, parseSize, threadsOption } from '../options';
import { print, report } from '../terminal';

const DEFAULT_SIZE = { width: 1024, height: 1024 };
const FORMATS = ['png', 'tga', 'tif', 'exr'] as const;

export const command = commandWithSettings('bake')
  .description('bake maps from a high-poly mesh to a low-poly one, or from a mesh to itself')
  .usage('<project> [options]\n       veneer bake --low <mesh> -o <folder> [options]')
  .argument('[project]', 'bake into this project, which also keeps the settings that flags give', parsePath)
  .option('--low <mesh>', 'without a project: the low-poly, with UVs', parsePath)
  .option('-o, --output <folder>', 'without a project: where to write <material>_<map>.<ext>', parsePath)
  .option('--size <n>', "N or WxH (default: the material's own, or 1024)", parseSize)
  .addOption(
    new Option('--format <ext>', 'without a project (default: png, or exr for floats)').choices(FORMATS),
  )
  .addOption(threadsOption)
  .action(async (path, { low, output, format, ...options }, self) => {
    if (path && (low || output || format))
      self.error('error: --low, --output and --format are for baking without a project');
    if (!path && !(low && output)) self.error('error: give a project, or --low and --output');
    if (format === 'png' && options.bits === 32)
      self.error('error: png cannot store 32 bits; use exr or tif');
    if (format === 'tga' && (options.bits ??= 8) !== 8) self.error('error: tga stores only 8 bits');
    if (format === 'exr') options.bits ??= 32;
    const { withContext } = await import('../with-context');
    await withContext(options, async (context) => {
      if (path) await bakeIntoProject(context, path, options);
      else if (low && output)
        await bakeIntoFolder(context, { low, folder: output, extension: format }, options);
    });
  });

type Flags = SettingFlags & { size?: Size };

async function bakeIntoFolder(
  context: Context,
  target: { low: string; folder: string; extension?: string },
  flags: Flags,
): Promise<void> {
  // The files are read and the workers start while the rest of the program loads. The bake meets any failure again.
  const { loadGeometry } = await import('@shared/formats/meshes/load-model');
  for (const path of [flags.high, target.low]) if (path) loadGeometry(context, path).catch(() => undefined);
  const { bakeFiles } = await import('@shared/bake-workflow/bake-files');
  const { bakeSettingsSchema } = await import('@shared/bake/settings/settings');
  const settings = withFlags(bakeSettingsSchema.parse({}), flags);
  const { files, distance } = await bakeFiles(context, {
    ...target,
    settings,
    size: flags.size ?? DEFAULT_SIZE,
  });
  if (distance && !settings.rays.distance) report(`The ray distance was estimated at ${distance}.`);
  files.forEach(print);
}

async function bakeIntoProject(context: Context, path: string, flags: Flags): Promise<void> {
  const { applyBake } = await import('@shared/bake-workflow/apply-bake');
  const { bakeProject } = await import('@shared/bake-workflow/bake-project');
  const { openProject, saveProject } = await import('@shared/project/project-file');
  const opened = await openProject(context.files, path);
  const results = await bakeProject(
    context,
    { ...opened, bake: withFlags(opened.bake, flags) },
    { size: flags.size },
  );
  // A bake may take long, and what was saved meanwhile must not be lost.
  const project = await openProject(context.files, path);
  project.bake = withFlags(project.bake, flags);
  applyBake(project, results);
  await saveProject(context.files, project, path, context);
  const saved = (await openProject(context.files, path)).bake.results;
  for (const { material, map, file } of saved) {
    if (results.some((result) => result.material === material && result.map === map)) print(file);
  }
}

import { Option } from '@commander-js/extra-typings';
import type { Size } from '@shared/image/image';
import type { Context } from '@shared/jobs/context';
import type { Pool } from '@shared/jobs/pool';
import type { UvTiles } from '@shared/mesh/guess-uv-layout';
import type { ObjectFlags } from '../bake-objects';
import { commandWithSettings, uvSetProblems, withFlags, type SettingFlags } from '../bake-options';
import { depfileOption, jsonOption } from '../build-options';
import { collect, parsePath, parseSize, threadsOption } from '../options';
import { report } from '../terminal';
import { tileOption, uvTilesOption } from '../tile-options';

const DEFAULT_SIZE = { width: 1024, height: 1024 };
const FORMATS = ['png', 'tga', 'tif', 'exr'] as const;

export const command = commandWithSettings('bake')
  .description('bake maps from a high-poly mesh to a low-poly one, or from a mesh to itself')
  .usage('<project> [options]\n       veneer bake --low <mesh> -o <folder> [options]')
  .argument('[project]', 'bake into this project, which also keeps the settings that flags give', parsePath)
  .option('--low <mesh>', 'without a project: the low-poly, with UVs', parsePath)
  .option('-o, --output <folder>', 'without a project: where to write <material>_<map>.<ext>', parsePath)
  .option('--material <name>', 'bake only this material, this once; repeat it for several', collect)
  .addOption(tileOption)
  .addOption(uvTilesOption)
  .option('--exclude <object>', 'leave an object of either mesh out; repeat it for several', collect)
  .option('--include <object>', 'take in an object that is excluded, such as a collision hull', collect)
  .option('--pair <low=high>', 'bake a high-poly object onto a low-poly one, whatever their names', collect)
  .option('--size <n>', "N or WxH (default: the material's own, or 1024)", parseSize)
  .addOption(
    new Option('--format <ext>', 'without a project (default: png, or exr for floats)').choices(FORMATS),
  )
  .addOption(jsonOption)
  .addOption(depfileOption)
  .addOption(threadsOption)
  .action(async (path, { low, output, format, ...options }, self) => {
    if (path && (low || output || format || options.uvTiles))
      self.error('error: --low, --output, --format and --uv-tiles are for baking without a project');
    if (!path && !(low && output)) self.error('error: give a project, or --low and --output');
    if (format === 'png' && options.bits === 32)
      self.error('error: png cannot store 32 bits; use exr or tif');
    if (format === 'tga' && (options.bits ??= 8) !== 8) self.error('error: tga stores only 8 bits');
    if (format === 'exr') options.bits ??= 32;
    const { withContext } = await import('../with-context');
    const { notingReads, withBuildReport } = await import('../build-report');
    await withContext(options, (outer) => {
      outer.pool.warmUp?.();
      return withBuildReport(outer, options, async (build) => {
        // A project is rewritten by its bake, and as an input would have it run every time.
        const context = notingReads(build, path);
        if (path) (await bakeIntoProject(context, path, options)).forEach(build.wrote);
        else if (low && output)
          (await bakeIntoFolder(context, { low, folder: output, extension: format }, options)).forEach(
            build.wrote,
          );
      });
    });
  });

type Flags = SettingFlags &
  ObjectFlags & { size?: Size; material?: string[]; tile?: number[]; uvTiles?: UvTiles };

/**
 * Resolves once the workers have something to parse, so that the rest of the program loads while they do. The meshes
 * go to the cache, and the bake meets any failure again.
 */
async function startReading(context: Context, paths: string[]): Promise<void> {
  const { loadGeometry } = await import('@shared/formats/meshes/load-model');
  await new Promise<unknown>((resolve) => {
    const run: Pool['run'] = (...task) => {
      resolve(undefined);
      return context.pool.run(...task);
    };
    const watched = { ...context, pool: { ...context.pool, run } };
    void Promise.allSettled(paths.map((path) => loadGeometry(watched, path))).then(resolve);
  });
}

async function bakeIntoFolder(
  context: Context,
  target: { low: string; folder: string; extension?: string },
  flags: Flags,
): Promise<string[]> {
  await startReading(context, [...(flags.high ?? []), target.low]);
  const { bakeFiles } = await import('@shared/bake-workflow/bake-files');
  const { bakeSettingsSchema } = await import('@shared/bake/settings/settings');
  const settings = withFlags(bakeSettingsSchema.parse({}), flags);
  uvSetProblems(settings, flags).forEach(context.warn);
  const { objectRulesWith } = await import('../bake-objects');
  settings.objects = await objectRulesWith(context, { kind: 'file', file: target.low }, settings, flags);
  const { files, distance } = await bakeFiles(context, {
    ...target,
    settings,
    only: flags.material,
    tiles: flags.tile,
    uvTiles: flags.uvTiles,
    size: flags.size ?? DEFAULT_SIZE,
  });
  if (distance && !settings.rays.distance) report(`The ray distance was estimated at ${distance}.`);
  return files;
}

async function bakeIntoProject(context: Context, path: string, flags: Flags): Promise<string[]> {
  const { applyBake } = await import('@shared/bake-workflow/apply-bake');
  const { bakeProject } = await import('@shared/bake-workflow/bake-project');
  const { openProject, saveProject } = await import('@shared/project/project-file');
  const { ensureFrame } = await import('@shared/project/settle-frame');
  const opened = await openProject(context.files, path);
  const { checkMaterialNames } = await import('@shared/bake-workflow/bake-files');
  const { objectRulesWith } = await import('../bake-objects');
  const bake = withFlags(opened.bake, flags);
  uvSetProblems(bake, flags).forEach(context.warn);
  bake.objects = await objectRulesWith(context, opened.mesh, bake, flags);
  const { material: chosen } = flags;
  checkMaterialNames(
    chosen ?? [],
    opened.materials.map(({ name }) => name),
  );
  const skipped = opened.materials.filter(({ id, name }) =>
    chosen ? !chosen.includes(name) : bake.skippedMaterials.includes(id),
  );
  if (!chosen && skipped.length > 0)
    report(`The project skips ${skipped.map(({ name }) => `"${name}"`).join(', ')}.`);
  bake.skippedMaterials = skipped.map(({ id }) => id);
  const results = await bakeProject(context, { ...opened, bake }, { size: flags.size, tiles: flags.tile });
  // A bake may take long, and what was saved meanwhile, as by its other parts, must not be lost.
  const { withLock } = await import('../with-lock');
  const saved = await withLock(path, async () => {
    const project = await openProject(context.files, path);
    project.bake = { ...withFlags(project.bake, flags), objects: bake.objects };
    applyBake(project, results);
    project.frame = await ensureFrame(context, project);
    await saveProject(context.files, project, path, context);
    return (await openProject(context.files, path)).bake.results;
  });
  return saved
    .filter(({ material, map, tile }) =>
      results.some((each) => each.material === material && each.map === map && each.tile === tile),
    )
    .map(({ file }) => file);
}

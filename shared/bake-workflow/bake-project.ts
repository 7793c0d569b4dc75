import { bakeMaterial, encodeMap, uvSetOf } from '../bake/bake-material';
import type { BlockListener } from '../bake/passes/bake-pass';
import type { BakeScene } from '../bake/scene/job';
import { loadBakeScene } from '../bake/scene/load-scene';
import { loadingOnce } from '../bake/scene/materials';
import type { BakeResult, BakeSettings } from '../bake/settings/settings';
import type { BakeMapName } from '../channels/baked-maps';
import type { Size } from '../image/image';
import { step, type Context } from '../jobs/context';
import { storeAsset } from '../jobs/store-asset';
import type { Material } from '../layers/stack/material';
import { slotsOfMaterial } from '../layers/stack/material-slots';
import { VeneerError } from '../problems/problem';
import { materialById } from '../project/find-materials';
import type { Project } from '../project/project';
import { loadTileLayout, materialsFor, splitTiles } from '../project/split-tiles';
import { strayFaceProblems } from '../project/tile-problems';
import { movedLayerProblems } from './apply-bake';
import { materialsDigest, meshesDigest, settingsDigest } from './digests';
import { jobOf, materialSourceOf, materialsToBake } from './project-job';
import { checkTiles, jobsOfTile, namingTile, type TextureJob } from './tile-jobs';

interface ProjectBake {
  /** In place of each material's own. */
  size?: Size;
  /** Bakes only these UDIM tiles. */
  tiles?: readonly number[];
  /** A tile has the id of its material in the split project. */
  onBlock?: (materialId: string, ...block: Parameters<BlockListener>) => void;
}

/**
 * Bakes the project's maps for each material that is not skipped, on all its tiles, and stores them as assets. The project is not changed.
 * @example applyBake(project, await bakeProject(context, project));
 */
export async function bakeProject(
  context: Context,
  project: Project,
  { size, tiles, onBlock }: ProjectBake = {},
): Promise<BakeResult[]> {
  const settings = project.bake;
  if (settings.maps.length === 0) throw new VeneerError('no-maps', 'No map is chosen to bake; choose some.');
  const layout = await loadTileLayout(context, project);
  const split = splitTiles(project, layout);
  const source = loadingOnce(materialSourceOf(split));
  const { scene, objects } = await loadBakeScene(step(context, 0, 0.1), split.mesh, settings, {
    materials: source,
  });
  const meshes = await meshesDigest(context, project);
  const all = materialsToBake(split, scene, objects);
  if (all.length === 0)
    throw new VeneerError('no-materials', 'No material on the mesh is chosen to bake; choose some.');
  checkTiles(
    tiles ?? [],
    all.map(({ tileOf }) => tileOf?.tile),
  );
  const materials = all.filter(({ tileOf }) => tiles?.includes(tileOf?.tile ?? 0) ?? true);
  for (const [id, survey] of Object.entries(layout)) {
    if (materials.some(({ tileOf }) => tileOf?.material === id))
      strayFaceProblems(materialById(project, id).name, survey).forEach(context.warn);
  }
  const read = new Map<BakeMapName, string>();
  for (const map of settings.maps) read.set(map, await materialsDigest(context, project, map));
  const results: BakeResult[] = [];
  for (const [index, material] of materials.entries()) {
    const [start, end] = [index, index + 1].map((done) => 0.1 + (0.9 * done) / materials.length);
    const whole = materialById(project, material.tileOf?.material ?? material.id);
    for (const { job, tile } of await jobsOf(context, split, { material, whole, baked: all }, scene)) {
      const working = step(namingTile(context, tile), start, end);
      const maps = await bakeMaterial(
        step(working, 0, 0.9),
        { ...job, size: size ?? job.size, name: whole.name },
        { scene: project.scene, shading: whole.shading, materials: source },
        (...block) => onBlock?.(material.id, ...block),
      );
      for (const map of maps) {
        const { bytes, extension } = await encodeMap(step(working, 0.9, 0.9, 'Storing the maps'), map);
        const uvSet = uvSetOf(map.name, job) === 1 ? 'second' : 'first';
        movedLayerProblems(project, whole, map.name, uvSet).forEach(context.warn);
        const name = `${whole.name}_${map.name}${tile ? `.${tile}` : ''}.${extension}`;
        results.push({
          material: whole.id,
          ...(tile && { tile }),
          map: map.name,
          file: await storeAsset(context, name, bytes),
          ...conventionOf(map.name, settings),
          uvSet,
          digests: {
            meshes,
            settings: settingsDigest(project, tile ? material : whole, map.name),
            materials: read.get(map.name),
          },
        });
      }
    }
  }
  context.signal.throwIfAborted();
  return results;
}

/** For a `material` of the split project, which is the `whole` one or a tile of it. */
async function jobsOf(
  context: Context,
  split: Project,
  { material, whole, baked }: { material: Material; whole: Material; baked: Material[] },
  scene: BakeScene,
): Promise<TextureJob[]> {
  const job = await jobOf(context, split, material, scene);
  if (!material.tileOf) return [{ job }];
  const siblings = materialsFor(split, whole.id);
  const jobs = jobsOfTile(job, {
    tile: material.tileOf.tile,
    isFirst: material === siblings.find((each) => baked.includes(each)),
    slots: siblings.flatMap(({ id }) => slotsOfMaterial(split, scene.low.slots, id)),
    size: { width: whole.width, height: whole.height },
  });
  if (job.painted && jobs.some(({ tile }) => !tile)) {
    const message = `Painted distance and skew do not reach the maps of "${whole.name}" on the second UV set, since it has UDIM tiles; bake those on the first.`;
    context.warn({ code: 'painted-rays-ignored', message, material: whole.name });
  }
  return jobs;
}

function conventionOf(
  map: BakeMapName,
  { output, occlusion }: BakeSettings,
): Pick<BakeResult, 'frame' | 'green'> {
  const isTangent = map === 'normal' || (map === 'bent-normal' && occlusion.bentSpace === 'tangent');
  if (isTangent) return { frame: output.frame, green: output.green };
  return map === 'object-normal' || map === 'bent-normal' ? { frame: 'object' } : {};
}

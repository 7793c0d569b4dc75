import { bakeMaterial, encodeMap, uvSetOf } from '../bake/bake-material';
import type { BlockListener } from '../bake/passes/bake-pass';
import { loadBakeScene } from '../bake/scene/load-scene';
import { loadingOnce } from '../bake/scene/materials';
import type { BakeResult, BakeSettings } from '../bake/settings/settings';
import type { BakeMapName } from '../channels/baked-maps';
import type { Size } from '../image/image';
import { step, type Context } from '../jobs/context';
import { storeAsset } from '../jobs/store-asset';
import { VeneerError } from '../problems/problem';
import type { Project } from '../project/project';
import { movedLayerProblems } from './apply-bake';
import { materialsDigest, meshesDigest, settingsDigest } from './digests';
import { jobOf, materialSourceOf, materialsToBake } from './project-job';

interface ProjectBake {
  /** In place of each material's own. */
  size?: Size;
  onBlock?: (materialId: string, ...block: Parameters<BlockListener>) => void;
}

/**
 * Bakes the project's maps for each material that is not skipped, and stores them as assets. The project is not changed.
 * @example applyBake(project, await bakeProject(context, project));
 */
export async function bakeProject(
  context: Context,
  project: Project,
  { size, onBlock }: ProjectBake = {},
): Promise<BakeResult[]> {
  const settings = project.bake;
  if (settings.maps.length === 0) throw new VeneerError('no-maps', 'No map is chosen to bake; choose some.');
  const source = loadingOnce(materialSourceOf(project));
  const { scene, objects } = await loadBakeScene(step(context, 0, 0.1), project.mesh, settings, {
    materials: source,
  });
  const meshes = await meshesDigest(context, project);
  const materials = materialsToBake(project, scene, objects);
  if (materials.length === 0)
    throw new VeneerError('no-materials', 'No material on the mesh is chosen to bake; choose some.');
  const read = new Map<BakeMapName, string>();
  for (const map of settings.maps) read.set(map, await materialsDigest(context, project, map));
  const results: BakeResult[] = [];
  for (const [index, material] of materials.entries()) {
    const [start, end] = [index, index + 1].map((done) => 0.1 + (0.9 * done) / materials.length);
    const working = step(context, start, end);
    const job = await jobOf(context, project, material, scene);
    const maps = await bakeMaterial(
      step(working, 0, 0.9),
      { ...job, size: size ?? job.size, name: material.name },
      { scene: project.scene, shading: material.shading, materials: source },
      (...block) => onBlock?.(material.id, ...block),
    );
    for (const map of maps) {
      const { bytes, extension } = await encodeMap(step(working, 0.9, 0.9, 'Storing the maps'), map);
      const uvSet = uvSetOf(map.name, job) === 1 ? 'second' : 'first';
      movedLayerProblems(project, material, map.name, uvSet).forEach(context.warn);
      results.push({
        material: material.id,
        map: map.name,
        file: await storeAsset(context, `${material.name}_${map.name}.${extension}`, bytes),
        ...conventionOf(map.name, settings),
        uvSet,
        digests: {
          meshes,
          settings: settingsDigest(project, material, map.name),
          materials: read.get(map.name),
        },
      });
    }
  }
  context.signal.throwIfAborted();
  return results;
}

function conventionOf(
  map: BakeMapName,
  { output, occlusion }: BakeSettings,
): Pick<BakeResult, 'frame' | 'green'> {
  const isTangent = map === 'normal' || (map === 'bent-normal' && occlusion.bentSpace === 'tangent');
  if (isTangent) return { frame: output.frame, green: output.green };
  return map === 'object-normal' || map === 'bent-normal' ? { frame: 'object' } : {};
}

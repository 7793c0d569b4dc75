import { blankMap } from '../../bake/maps/background';
import { bakePass } from '../../bake/passes/bake-pass';
import { loadBakeScene } from '../../bake/scene/load-scene';
import type { MaterialSource } from '../../bake/scene/materials';
import { bakeSettingsSchema } from '../../bake/settings/settings';
import { BAKE_MAP_INFO, type BakeMapName } from '../../channels/baked-maps';
import { loadMesh, meshVersion } from '../../formats/meshes/load-mesh';
import type { Image } from '../../image/image';
import { step, type Context } from '../../jobs/context';
import type { Material } from '../../layers/stack/material';
import { slotsOfMaterial } from '../../layers/stack/material-slots';
import { materialOnMesh } from '../material-on-mesh';
import type { Project } from '../project';
import { bakeResultOf, obtainBakedMap } from './baked-map';
import { projectMaterials } from './project-materials';
import { storedQuickBake } from './stored-bake';

/** The longer side. Smooth maps that cost many rays get less. */
const SIDES: Partial<Record<BakeMapName, number>> = {
  ao: 512,
  'bent-normal': 512,
  thickness: 256,
  lightmap: 256,
};
const DEFAULT_SIDE = 1024;

/** The layers that ask for a map cannot color it, so every surface is gray. */
const GRAY: MaterialSource = { load: async () => [], digest: async () => '' };

/**
 * A map of the mesh onto itself, good enough to drive a mask and quick enough to wait for. Without a `uvSet`, only a
 * light map may lie on the second. It is cached.
 */
export async function obtainQuickBake(
  context: Context,
  project: Project,
  materialId: string,
  map: BakeMapName,
  uvSet?: 0 | 1,
): Promise<Image> {
  const material = project.materials.find(({ id }) => id === materialId) ?? project.materials[0];
  const { uvs, uvs2 } = await loadMesh(context, project.mesh);
  if (!uvs || map === 'normal' || map === 'height')
    return context.cache.obtain(`baked:${map}`, async () => blankMap(map));
  const asFormat1 = project.bake.quickBakes === 'format-1';
  const usualSet = map === 'lightmap' && material.secondUvChannels.includes('lightmap') ? 1 : 0;
  const bake: QuickBake = {
    material,
    map,
    asFormat1,
    uvSet: asFormat1 || !uvs2 ? usualSet : (uvSet ?? usualSet),
  };
  const materials =
    asFormat1 || !project.bake.rays.alpha || !BAKE_MAP_INFO[map].castsRays ? undefined : opacityOf(project);
  const key = [
    await meshVersion(context, project.mesh),
    inputsOf(project, bake),
    await materials?.digest(context, ['alpha']),
  ];
  return context.cache.obtain(`baked:${JSON.stringify(key)}`, () =>
    storedQuickBake(context, project, inputsOf(project, bake), () =>
      runQuickBake(context, project, bake, materials),
    ),
  );
}

interface QuickBake {
  material: Material;
  map: BakeMapName;
  uvSet: 0 | 1;
  asFormat1: boolean;
}

function inputsOf(project: Project, { material, map, ...how }: QuickBake): unknown {
  const { occlusion, curvature, thickness, id, objects } = project.bake;
  const { ambient, lights, environment } = project.scene;
  const { distance, neighbors, backFaces, bentSpace } = occlusion;
  const own: Partial<Record<BakeMapName, unknown>> = {
    ao: [distance, neighbors, backFaces],
    'bent-normal': [distance, neighbors, backFaces, bentSpace],
    curvature,
    thickness: thickness.distance,
    id,
    lightmap: [ambient, lights, environment, material.shading.ambient, material.shading.diffuse],
  };
  const layout = [material.width, material.height, project.materials.map((each) => [each.id, each.slot])];
  return [material.id, map, how, layout, objects.filter(({ mesh }) => mesh === 'low'), own[map]];
}

/** The layers that feed alpha may themselves wait for a quick bake, so they read blank maps in place of one. */
function opacityOf(project: Project): MaterialSource {
  return projectMaterials(project, (id) => ({
    ...materialOnMesh(project, id),
    loadBakedMap: async (context, map) =>
      bakeResultOf(project, id, map) ? obtainBakedMap(context, project, id, map) : blankMap(map),
  }));
}

async function runQuickBake(
  context: Context,
  project: Project,
  { material, map, uvSet, asFormat1 }: QuickBake,
  materials?: MaterialSource,
): Promise<Image> {
  const { occlusion, curvature, thickness, id, objects } = project.bake;
  const settings = bakeSettingsSchema.parse({
    maps: [map],
    occlusion: { ...occlusion, samples: 64 },
    thickness: { ...thickness, samples: 32 },
    lightmap: { samples: 32, bounces: 1 },
    curvature,
    id,
    objects,
  });
  const scale = Math.min((SIDES[map] ?? DEFAULT_SIDE) / Math.max(material.width, material.height), 1);
  const size = { width: Math.ceil(material.width * scale), height: Math.ceil(material.height * scale) };
  const label = `Baking ${BAKE_MAP_INFO[map].label.toLowerCase()}`;
  const quiet = { ...context, warn() {} };
  // One tree serves all quick maps, so it is made ready for occlusion.
  const { scene } = await loadBakeScene(
    step(quiet, 0, 0.1, label),
    project.mesh,
    { ...settings, maps: ['ao'] },
    { materials, asFormat1 },
  );
  const slots = slotsOfMaterial(project, scene.low.slots, material.id);
  const surroundings = { scene: project.scene, shading: material.shading, materials: GRAY };
  const { maps } = await bakePass(
    step(quiet, 0.1, 1, label),
    { scene, settings, size, slots, uvSet },
    surroundings,
  );
  return maps[0].image;
}

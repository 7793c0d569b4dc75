import { BAKE_MAPS } from '../../bake/maps';
import { bakePass } from '../../bake/passes/bake-pass';
import { loadBakeScene } from '../../bake/scene/load-scene';
import { bakeSettingsSchema } from '../../bake/settings/settings';
import { BAKE_MAP_INFO, type BakeMapName } from '../../channels/baked-maps';
import { loadMesh } from '../../formats/meshes/load-mesh';
import { createImage, type Image } from '../../image/image';
import { step, type Context } from '../../jobs/context';
import { slotsOfMaterial } from '../../layers/stack/material-slots';
import type { Project } from '../project';

/** The longer side. Smooth maps that cost many rays get less. */
const SIDES: Partial<Record<BakeMapName, number>> = {
  ao: 512,
  'bent-normal': 512,
  thickness: 256,
  lightmap: 256,
};
const DEFAULT_SIDE = 1024;

/** A map of the mesh onto itself, good enough to drive a mask and quick enough to wait for. */
export async function quickBake(
  context: Context,
  project: Project,
  materialId: string,
  map: BakeMapName,
): Promise<Image> {
  const material = project.materials.find(({ id }) => id === materialId) ?? project.materials[0];
  const { uvs } = await loadMesh(context, project.mesh);
  if (!uvs || map === 'normal' || map === 'height') return blankMap(map);
  const { occlusion, curvature, thickness, id } = project.bake;
  const settings = bakeSettingsSchema.parse({
    maps: [map],
    occlusion: { ...occlusion, samples: 64 },
    thickness: { ...thickness, samples: 32 },
    lightmap: { samples: 32, bounces: 1 },
    curvature,
    id,
  });
  const scale = Math.min((SIDES[map] ?? DEFAULT_SIDE) / Math.max(material.width, material.height), 1);
  const size = { width: Math.ceil(material.width * scale), height: Math.ceil(material.height * scale) };
  const label = `Baking ${BAKE_MAP_INFO[map].label.toLowerCase()}`;
  // One tree serves all quick maps, so it is made ready for occlusion.
  const scene = await loadBakeScene(step(context, 0, 0.1, label), project.mesh, {
    ...settings,
    maps: ['ao'],
  });
  const slots = slotsOfMaterial(project, scene.low.slots, material.id);
  const uvSet = map === 'lightmap' && material.secondUvChannels.includes('lightmap') ? 1 : 0;
  // The layers that ask for this map cannot color it, so every surface is gray.
  const surroundings = { scene: project.scene, shading: material.shading, loadLooks: async () => [] };
  const quiet = { ...step(context, 0.1, 1, label), warn() {} };
  const { maps } = await bakePass(quiet, { scene, settings, size, slots, uvSet }, surroundings);
  return maps[0].image;
}

function blankMap(map: BakeMapName): Image {
  const { background } = BAKE_MAPS[map];
  const image = createImage({ width: 1, height: 1 }, background.length as 1 | 3, 32);
  image.data.set(
    background.map((value) => (BAKE_MAP_INFO[map].kind === 'vector' ? 0.5 + 0.5 * value : value)),
  );
  return image;
}

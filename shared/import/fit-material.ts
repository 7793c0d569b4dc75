import { loadImage } from '../formats/images/load-image';
import { holdSameRelief } from '../image-processing/image-traits';
import type { Context } from '../jobs/context';
import { channelsInUse } from '../layers/stack/channels-in-use';
import type { Material } from '../layers/stack/material';
import { pathsOf } from '../project/project-paths';
import { listAssignments } from './assignments';

/** Repeats raise a material's size no further than this. Exports keep the rest as a transform, or warn. */
const MAX_TILED_SIDE = 2048;

const sideFor = (side: number, repeats: number): number =>
  Math.max(side, Math.min(Math.ceil(side * repeats), MAX_TILED_SIDE));

/**
 * Gives a new material the greatest width and height among its images and their repeats, so that none is scaled down, and the
 * lighting model that its maps were made for, unless its file has stated one.
 */
export async function fitMaterial(
  context: Context,
  material: Material,
  statedModel?: Material['shading']['model'],
): Promise<void> {
  let [width, height] = [0, 0];
  for (const layer of material.layers) {
    const [across, down] = layer.projection.tiling.map((repeats) => Math.max(Math.abs(repeats), 1));
    for (const file of pathsOf(layer)) {
      // The import has already reported the images that are missing.
      const image = await loadImage(context, file).catch(() => undefined);
      width = Math.max(width, sideFor(image?.width ?? 0, across));
      height = Math.max(height, sideFor(image?.height ?? 0, down));
    }
  }
  if (width > 0) Object.assign(material, { width, height });
  if (statedModel && statedModel !== 'microfacet') return;
  if (await repeatsRelief(context, material)) material.shading.bumpTilts = false;
  fitModel(material);
}

/** Chooses the microfacet model if the material's maps were made for it. */
export function fitModel(material: Material): void {
  const channels = channelsInUse(material);
  // Reflectance and specular level belong to the microfacet model. Only a highlight color asks for a classic one.
  const isPhysical = listAssignments({ materials: [material] }).some(
    ({ role }) => role === 'reflectance' || role === 'specular-level',
  );
  if (
    channels.includes('metallic') ||
    (channels.includes('roughness') && (isPhysical || !channels.includes('gloss')))
  ) {
    material.shading.model = 'microfacet';
  }
}

/** Texture sets often bring one relief twice, as normals and as height, which together would double every slope. */
async function repeatsRelief(context: Context, material: Material): Promise<boolean> {
  const assignments = listAssignments({ materials: [material] });
  const [normals, heights] = await Promise.all(
    [['normal', 'normal-dx', 'normal-smoothness'], ['height']].map((roles) => {
      const file = assignments.find(({ role }) => roles.includes(role))?.file;
      return file && loadImage(context, file).catch(() => undefined);
    }),
  );
  return Boolean(normals && heights && holdSameRelief(normals, heights));
}

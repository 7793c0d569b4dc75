import { loadImage } from '../formats/images/load-image';
import { holdSameRelief } from '../image-processing/image-traits';
import type { Context } from '../jobs/context';
import { channelsInUse } from '../layers/stack/channels-in-use';
import type { Material } from '../layers/stack/material';
import { pathsOf } from '../project/project-paths';
import { listAssignments } from './assignments';

/**
 * Gives a new material the greatest width and height among its images, so that none is scaled down, and the
 * lighting model that its maps were made for, unless its file has stated one.
 */
export async function fitMaterial(
  context: Context,
  material: Material,
  statedModel?: Material['shading']['model'],
): Promise<void> {
  let [width, height] = [0, 0];
  for (const file of pathsOf(material.layers)) {
    // The import has already reported the images that are missing.
    const image = await loadImage(context, file).catch(() => undefined);
    width = Math.max(width, image?.width ?? 0);
    height = Math.max(height, image?.height ?? 0);
  }
  if (width > 0) Object.assign(material, { width, height });
  if (statedModel) return;
  if (await repeatsRelief(context, material)) material.shading.bumpTilts = false;
  const channels = channelsInUse(material);
  if (channels.includes('metallic') || (channels.includes('roughness') && !channels.includes('gloss'))) {
    material.shading.model = 'microfacet';
  }
}

/** Texture sets often bring one relief twice, as normals and as height, which together would double every slope. */
async function repeatsRelief(context: Context, material: Material): Promise<boolean> {
  const assignments = listAssignments({ materials: [material] });
  const [normals, heights] = await Promise.all(
    [['normal', 'normal-dx'], ['height']].map((roles) => {
      const file = assignments.find(({ role }) => roles.includes(role))?.file;
      return file && loadImage(context, file).catch(() => undefined);
    }),
  );
  return Boolean(normals && heights && holdSameRelief(normals, heights));
}

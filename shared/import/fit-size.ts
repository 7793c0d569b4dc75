import { loadImage } from '../formats/images/load-image';
import type { Context } from '../jobs/context';
import type { Material } from '../project/material';
import { pathsOf } from '../project/project-paths';

/** Gives the material the greatest width and height among its images, so that none is scaled down. */
export async function fitSize(context: Context, material: Material): Promise<void> {
  let [width, height] = [0, 0];
  for (const file of pathsOf(material.layers)) {
    // The import has already reported the images that are missing.
    const image = await loadImage(context, file).catch(() => undefined);
    width = Math.max(width, image?.width ?? 0);
    height = Math.max(height, image?.height ?? 0);
  }
  if (width > 0) Object.assign(material, { width, height });
}

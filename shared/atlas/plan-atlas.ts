import { basename } from '../files/paths';
import { gatherFiles } from '../import/gather-files';
import type { Context } from '../jobs/context';
import { VeneerError } from '../problems/problem';
import { isProjectPath } from '../project/project-file';
import type { AtlasSettings } from '../project/settings/atlas-settings';
import type { Atlas } from './atlas';
import { isModelPath } from './input-kind';

/** The files among paths and folders. Where there are meshes, the images in folders are only their textures. */
export async function gatherAtlasInputs(context: Context, paths: readonly string[]): Promise<string[]> {
  const projects = paths.filter(isProjectPath);
  const others = paths.filter((path) => !isProjectPath(path));
  const { meshes, images } =
    others.length > 0 ? await gatherFiles(context, others) : { meshes: [], images: [] };
  const hasModels = projects.length + meshes.length > 0;
  const found = [...meshes, ...images.filter(({ chosen }) => chosen || !hasModels)];
  return [...new Set([...projects, ...found.map(({ file }) => file)])];
}

/**
 * Lays out an atlas of images, or of meshes and projects. Rectangles are in texels from the page's top left.
 * @example await writeOutput(context, folder, await planAtlas(context, settings));
 */
export async function planAtlas(context: Context, settings: AtlasSettings): Promise<Atlas> {
  const paths = settings.inputs.map(({ file }) => file);
  const image = paths.find((path) => !isModelPath(path));
  if (!paths.some(isModelPath))
    return (await import('./sprites/sprite-atlas')).planSpriteAtlas(context, paths, settings);
  if (image) {
    throw new VeneerError(
      'usage',
      `Cannot pack ${basename(image)} with meshes: an atlas is of images, or of meshes and projects; leave one kind out.`,
    );
  }
  return (await import('./meshes/mesh-atlas')).planMeshAtlas(context, paths, settings);
}

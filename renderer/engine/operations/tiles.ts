import { findTileSet } from '@shared/files/tile-names';
import type { Context } from '@shared/jobs/context';
import type { ImageFiles } from '@shared/layers/stack/image-source';
import { materialById } from '@shared/project/find-materials';
import type { Project } from '@shared/project/project';
import { loadTileLayout, tilesOf } from '@shared/project/split-tiles';

interface Subject {
  project: Project;
  materialId: string;
}

/** The tiles that the material has, or would have as a UDIM one. */
export async function tiles(context: Context, { project, materialId }: Subject): Promise<number[]> {
  const materials = project.materials.map((each) => ({ ...each, udim: each.id === materialId }));
  return tilesOf(materialById(project, materialId), await loadTileLayout(context, { ...project, materials }));
}

/** Each image with its set, if that has one of the material's tiles. */
export async function imageSets(
  context: Context,
  input: Subject & { files: string[] },
): Promise<ImageFiles[]> {
  const own = await tiles(context, input);
  const images: ImageFiles[] = [];
  for (const file of input.files) {
    const set = await findTileSet(context.files, file);
    images.push({ file, tiles: set.some(({ tile }) => own.includes(tile)) ? set : undefined });
  }
  return images;
}

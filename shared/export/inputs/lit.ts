import { loadMesh } from '../../formats/meshes/load-mesh';
import type { FloatImage, Size } from '../../image/image';
import { padImages } from '../../image/pad';
import { step, type Context } from '../../jobs/context';
import { allocateShared } from '../../jobs/shared-memory';
import type { Material } from '../../layers/stack/material';
import { VeneerError } from '../../problems/problem';
import type { Project } from '../../project/project';

/** The material as the scene's camera sees it, tone mapping included, laid out by its UVs. */
export async function readLit(
  context: Context,
  project: Project,
  material: Material,
  size: Size,
): Promise<FloatImage> {
  if (!(await loadMesh(context, project.mesh)).uvs) {
    throw new VeneerError(
      'missing-uvs',
      `Cannot bake the lighting of ${material.name}: the mesh has no UVs; unwrap it first.`,
    );
  }
  const { renderProject } = await import('../../render/render-project');
  const { scene } = project;
  // Opacity is exported beside the color, so the picture's alpha has only to tell where the islands are.
  const opaque: Material = { ...material, shading: { ...material.shading, alphaMode: 'opaque' } };
  const staged: Project = {
    ...project,
    materials: project.materials.map((each) => (each === material ? opaque : each)),
    scene: { ...scene, background: { ...scene.background, kind: 'transparent' } },
  };
  const textureSize = Math.max(size.width, size.height);
  const image = await renderProject(step(context, 0, 0.9), staged, {
    size,
    textureSize,
    unwrapped: material.id,
  });
  const coverage = allocateShared(Uint8Array, size.width * size.height);
  for (let texel = 0; texel < coverage.length; texel++)
    coverage[texel] = image.data[4 * texel + 3] > 0 ? 1 : 0;
  await padImages(step(context, 0.9, 1), [image], coverage, Infinity);
  return image;
}

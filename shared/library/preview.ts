import { withBits } from '../image/convert';
import { createImage, type FloatImage, type Image, type Size } from '../image/image';
import { resize } from '../image/resize';
import { step, type Context } from '../jobs/context';
import { evaluateMaterial } from '../layers/evaluate-material';
import { layerSchema } from '../layers/stack/layer';
import type { PrimitiveName } from '../mesh/mesh-source';
import { materialOnMesh } from '../project/material-on-mesh';
import { createProject, type Project } from '../project/project';
import type { Camera } from '../shading/camera';
import { renderChannels } from '../shading/software/render-channels';
import { applyItem } from './apply-item';
import type { LibraryItem } from './item';

export const THUMBNAIL_SIDE = 160;

const CAMERAS: Partial<Record<PrimitiveName, Partial<Camera>>> = {
  'shader-ball': { zoom: 1.18, target: [0, -0.08, 0] },
  sphere: { zoom: 1.05 },
  plane: { azimuth: 12, elevation: 6, zoom: 1.38 },
};

/** What an overlay is shown on. */
const UNDERCOAT = layerSchema.parse({
  kind: 'fill',
  id: 'undercoat',
  name: 'Undercoat',
  channels: {
    diffuse: { source: { kind: 'constant', value: [0.06, 0.13, 0.2] } },
    roughness: { source: { kind: 'constant', value: 0.35 } },
  },
});

/** The item alone, on its own mesh. */
export function projectOfItem(item: LibraryItem): Project {
  const project = createProject({ mesh: { kind: 'primitive', name: item.mesh } });
  const [material] = project.materials;
  material.shading.model = 'microfacet';
  if (!item.shading) material.layers.push(UNDERCOAT);
  applyItem(material, item);
  if (item.shading) material.shading = structuredClone(item.shading);
  return project;
}

/** What shows through glass, which before nothing would be only its highlights. */
function checkerboard({ width, height }: Size): FloatImage {
  const image = createImage({ width, height }, 4, 32);
  const squareOf = (place: number): number => Math.floor((12 * place) / width);
  for (let at = 0; at < width * height; at++) {
    const tone = (squareOf(at % width) + squareOf(Math.floor(at / width))) % 2 ? 0.07 : 0.19;
    image.data.set([tone, tone, tone, 1], 4 * at);
  }
  return image;
}

/** A square picture of the item, in 8-bit sRGB with a transparent background. */
export async function renderItem(
  context: Context,
  item: LibraryItem,
  side: number,
): Promise<Image<Uint8Array>> {
  const project = projectOfItem(item);
  const { id, layers } = project.materials[0];
  // The sphere's UVs are twice as wide as they are high.
  if (item.mesh === 'sphere') layers[layers.length - 1].projection.tiling = [2, 1];
  project.scene.background.kind = 'transparent';
  Object.assign(project.scene.camera, CAMERAS[item.mesh]);
  const options = { size: 4 * side, lenient: true };
  // A geometry mask names parts of the artist's mesh, which the thumbnail's has not.
  const warn: Context['warn'] = (problem) => problem.code !== 'missing-part' && context.warn(problem);
  const channels = await evaluateMaterial(
    { ...step(context, 0, 0.7), warn },
    materialOnMesh(project, id),
    options,
  );
  const size = { width: 2 * side, height: 2 * side };
  const picture = await renderChannels(step(context, 0.7, 1), project, new Map([[id, channels]]), {
    size,
    backdrop: channels.transmission && checkerboard(size),
  });
  const small = resize(picture, { width: side, height: side }, { content: 'color' });
  return withBits(small, 8, { encoding: 'srgb' }) as Image<Uint8Array>;
}

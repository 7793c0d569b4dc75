// Materials of mesh files that describe metal by a dark diffuse color and a bright specular one.
import type { Channel } from '../channels/channels';
import { loadImage } from '../formats/images/load-image';
import type { ModelMaterial } from '../formats/meshes/model';
import { withChannels } from '../image/convert';
import { resizeImage } from '../image/resize';
import type { Context } from '../jobs/context';
import { feedSchema, type Feed, type FillLayer } from '../layers/stack/layer';
import type { Material } from '../layers/stack/material';
import { gray, type Color } from '../math/color';
import { convertSpecularWorkflow } from './specular-workflow';

const SAMPLE_SIDE = 32;
/** Real metals reflect at least about half of the light, and have no diffuse color. */
const METAL = { minSpecular: 0.3, maxDiffuseRatio: 0.3, minSaturation: 0.15, minShare: 0.01 };

/** Converts a newly built material to metallic-roughness, in place, if its file says or shows that it needs that. */
export async function convertSpecularMaterial(
  context: Context,
  source: ModelMaterial,
  material: Material,
): Promise<void> {
  const layers = material.layers.filter((layer) => layer.kind === 'fill');
  const topmost = (channel: Channel): FillLayer | undefined =>
    layers.findLast(({ channels }) => channels[channel]);
  const diffuse = topmost('diffuse')?.channels.diffuse;
  const { specular } = source.shading;
  const gloss =
    topmost('gloss')?.channels.gloss ??
    (specular && feedSchema.parse({ source: { kind: 'constant', value: specular } }));
  if (!gloss) return;
  if (source.workflow !== 'specular') {
    const isPhong = !source.shading.model && source.shading.combine !== 'replace' && !topmost('metallic');
    const hasGlossiness = source.maps.some(({ channel, invert }) => channel === 'roughness' && invert);
    if (!isPhong || !diffuse || !(await showsMetal(context, diffuse, gloss, hasGlossiness))) return;
    const message = `${material.name} has a dark diffuse color under a bright specular one, so it is read as metal and converted to metallic-roughness.`;
    context.warn({ code: 'read-as-metal', severity: 'note', message, material: material.name });
  }
  const layer = topmost(diffuse?.source.kind === 'image' ? 'diffuse' : 'gloss') ?? layers[0];
  if (gloss.source.kind === 'image' && layer !== topmost('gloss')) {
    const message = `The specular map of ${material.name} is placed differently from its diffuse map, and now follows that; check its metallic map.`;
    context.warn({ code: 'approximate-transform', message, material: material.name });
  }
  for (const { channels } of layers) delete channels.gloss;
  Object.assign(layer.channels, { gloss }, diffuse && { diffuse });
  await convertSpecularWorkflow(context, layer);
  material.shading.model = 'microfacet';
}

/**
 * Phong's specular color is a free strength, and black plastic often has a bright gray one. So it counts as metal only
 * where it is colored, or comes with a glossiness map, which is the mark of the specular-glossiness workflow.
 */
async function showsMetal(
  context: Context,
  diffuse: Feed,
  gloss: Feed,
  hasGlossiness: boolean,
): Promise<boolean> {
  const speculars = await samplesOf(context, gloss);
  const mayBeMetal = (color: Color): boolean =>
    Math.max(...color) > METAL.minSpecular &&
    (hasGlossiness || Math.min(...color) < (1 - METAL.minSaturation) * Math.max(...color));
  if (!speculars?.some(mayBeMetal)) return false;
  const metals = (await samplesOf(context, diffuse))?.filter(
    (color, at) =>
      mayBeMetal(speculars[at]) && Math.max(...color) < METAL.maxDiffuseRatio * Math.max(...speculars[at]),
  );
  return (metals?.length ?? 0) > METAL.minShare * speculars.length;
}

/** Linear colors on a coarse grid. Undefined if the image is missing. */
async function samplesOf(context: Context, { source }: Feed): Promise<Color[] | undefined> {
  const length = SAMPLE_SIDE ** 2;
  if (source.kind === 'constant')
    return new Array<Color>(length).fill(
      typeof source.value === 'number' ? gray(source.value) : source.value,
    );
  if (source.kind !== 'image' || !(await context.files.stat(source.file))) return undefined;
  const image = withChannels(await loadImage(context, source.file), 3);
  const { data } = await resizeImage(
    context,
    image,
    { width: SAMPLE_SIDE, height: SAMPLE_SIDE },
    { content: 'color', bits: 32 },
  );
  return Array.from({ length }, (_, at) => [data[3 * at], data[3 * at + 1], data[3 * at + 2]]);
}

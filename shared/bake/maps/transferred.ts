import type { TransferredChannel } from '../../channels/baked-maps';
import { CHANNEL_INFO, type Channel } from '../../channels/channels';
import { saturate } from '../../math/scalar';
import { advanceRay } from '../../rays/cast-ray';
import { BATCH_RAYS, HIT_FLOATS, RAY_FLOATS } from '../../rays/layout';
import type { BakeSamples } from '../sampling/samples';
import { hitFilterOf } from '../scene/job';
import { materialAt, readChannel, type BakeMaterial } from '../scene/materials';
import type { BakeMap } from './map';

/** The most surfaces that one ray blends. */
const MAX_LAYERS = 16;
const OPAQUE = 1 - 1 / 512;

const value = new Float64Array(3);
/** For each sample: the sum of its layers, premultiplied, and then their coverage. */
const sums = new Float64Array(4 * BATCH_RAYS);
/** The sample of each ray that is still under way. */
const walking = new Int32Array(BATCH_RAYS);

/** One channel of the high-poly's materials, transferred to the low-poly's UVs. */
export function transferred(channel: TransferredChannel): BakeMap<BakeMaterial[]> {
  const { kind, base } = CHANNEL_INFO[channel];
  const width = kind === 'scalar' ? 1 : 3;
  return {
    async prepare(context, { settings, scene }, surroundings) {
      const materials = await surroundings.materials.load(
        context,
        scene.tree.cutouts ? [channel, 'alpha'] : [channel],
      );
      const { file } = settings.high;
      const message = `The materials of ${file ?? 'the mesh'} have no ${channel}, so that map is flat; export the mesh with its materials.`;
      if (
        !materials.some(
          ({ channels, shading }) => channels[channel] || (channel === 'alpha' && shading.opacity < 1),
        )
      ) {
        context.warn({ code: 'nothing-to-transfer', message, file });
      }
      return materials;
    },
    shade(samples, values, materials) {
      const { count, triangles, weights } = samples;
      const { high, tree, cage } = samples.job.scene;
      const isLayered =
        cage && tree.cutouts > 0 && materials.some(({ shading }) => shading.alphaMode === 'blend');
      if (isLayered) blendLayers(samples, materials, channel);
      for (let i = 0; i < count; i++) {
        if (triangles[i] < 0) value.set(base);
        else readChannel(high, materials, channel, triangles[i], weights[2 * i], weights[2 * i + 1], value);
        if (isLayered && sums[4 * i + 3] > 0) resolveLayers(samples, materials, channel, i);
        for (let c = 0; c < width; c++) values[width * i + c] = value[c];
      }
    },
  };
}

const alpha = new Float64Array(3);

function opacityAt(
  { job: { scene } }: BakeSamples,
  materials: BakeMaterial[],
  triangle: number,
  baryU: number,
  baryV: number,
): number {
  readChannel(scene.high, materials, 'alpha', triangle, baryU, baryV, alpha);
  const shading = materialAt(scene.high, materials, triangle)?.shading;
  if (shading?.alphaMode === 'cutout') return Number(alpha[0] >= shading.alphaCutoff);
  return shading?.alphaMode === 'blend' ? saturate(alpha[0]) : 1;
}

/** Follows each sample's ray through the surfaces that it meets, and blends them from front to back into `sums`. */
function blendLayers(samples: BakeSamples, materials: BakeMaterial[], channel: Channel): void {
  const { scene } = samples.job;
  const { rays, hits, hitWords } = samples.tracer;
  sums.fill(0);
  let { count } = samples;
  for (let index = 0; index < count; index++) walking[index] = index;
  samples.aim(walking, count);
  for (let layer = 0; layer < MAX_LAYERS && count > 0; layer++) {
    samples.tracer.castNearest(count, hitFilterOf(scene, 'visible'));
    let kept = 0;
    for (let ray = 0, hit = 0; ray < count; ray++, hit += HIT_FLOATS) {
      const [index, triangle] = [walking[ray], hitWords[hit + 3]];
      if (triangle < 0) continue;
      const weight =
        (1 - sums[4 * index + 3]) * opacityAt(samples, materials, triangle, hits[hit + 1], hits[hit + 2]);
      readChannel(scene.high, materials, channel, triangle, hits[hit + 1], hits[hit + 2], value);
      for (let c = 0; c < 3; c++) sums[4 * index + c] += weight * value[c];
      if ((sums[4 * index + 3] += weight) > OPAQUE) continue;
      advanceRay(rays, RAY_FLOATS * ray, hits[hit] + scene.clearance, RAY_FLOATS * kept);
      walking[kept++] = index;
    }
    count = kept;
  }
}

/** Replaces `value`, which holds the channel at the sample's own hit, by the blend of its layers. */
function resolveLayers(
  samples: BakeSamples,
  materials: BakeMaterial[],
  channel: Channel,
  index: number,
): void {
  const { triangles, weights } = samples;
  const coverage = sums[4 * index + 3];
  // A decal that lies exactly on an opaque surface hides it from the ray that goes on.
  const isBacked =
    triangles[index] >= 0 &&
    opacityAt(samples, materials, triangles[index], weights[2 * index], weights[2 * index + 1]) === 1;
  if (channel === 'alpha') {
    if (!isBacked) value[0] = coverage;
    return;
  }
  for (let c = 0; c < 3; c++)
    value[c] = isBacked ? sums[4 * index + c] + (1 - coverage) * value[c] : sums[4 * index + c] / coverage;
}

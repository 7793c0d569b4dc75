import { fract } from '../../math/scalar';
import { GOLDEN_ANGLE, jitterAt, r2NoiseAt } from '../../math/sequences';
import { normalize } from '../../math/vectors';
import { BATCH_RAYS, FAN_FLOATS, HIT_FLOATS } from '../../rays/layout';
import { fanSeed } from '../../rays/tracer';
import type { BakeSamples } from '../sampling/samples';
import type { BakeMap } from './map';
import { writeInTangentSpace } from './normal';

const DEFAULT_REACH = 0.2;

const openShares = new Float32Array(BATCH_RAYS);
const bentNormals = new Float64Array(3 * BATCH_RAYS);

/** For each sample, its fan in the batch, or else the complement of the sample whose fan it shares. */
const fanOfSample = new Int32Array(BATCH_RAYS);

/**
 * A covered texel right beside a rim texel, on a triangle with a vertex in common, or -1. On a mesh of many small
 * islands a quarter of the texels are rims, and most need no rays of their own. It looks only within the texel's
 * square of 4 x 4, whose samples are consecutive whatever the size of the blocks.
 */
function neighborOnFace(
  { count, columns, rows, isRim, lowTriangles, job }: BakeSamples,
  rim: number,
): number {
  if (job.settings.output.supersample > 1) return -1;
  const { indices } = job.scene.low;
  for (let other = Math.max(rim - 15, 0); other < Math.min(rim + 16, count); other++) {
    const isBeside = Math.abs(columns[other] - columns[rim]) + Math.abs(rows[other] - rows[rim]) === 1;
    if (!isBeside || isRim[other] || ((columns[other] ^ columns[rim]) | (rows[other] ^ rows[rim])) > 3)
      continue;
    for (let pair = 0; pair < 9; pair++) {
      if (
        indices[3 * lowTriangles[rim] + (pair % 3)] ===
        indices[3 * lowTriangles[other] + Math.floor(pair / 3)]
      )
        return other;
    }
  }
  return -1;
}

/** Gives the number of fans. */
function aimFans(samples: BakeSamples): number {
  const { count, normals, planes, columns, rows, subsamples, tracer } = samples;
  const { scene, settings } = samples.job;
  const { rays } = tracer;
  const reach = settings.occlusion.distance || DEFAULT_REACH * scene.diagonal;
  const perTexel = settings.output.supersample ** 2;
  let fanCount = 0;
  for (let index = 0; index < count; index++) {
    fanOfSample[index] = samples.isRim[index] ? ~neighborOnFace(samples, index) : 0;
    if (fanOfSample[index] < 0) continue;
    const at = FAN_FLOATS * (fanOfSample[index] = fanCount++);
    samples.writeOrigin(index, scene.clearance, rays, at);
    // On a coarse mesh the smooth normal leans, and rays into the point's own face would draw the facets.
    const isCoarse = !scene.cage || samples.triangles[index] < 0;
    for (let axis = 0; axis < 3; axis++) {
      rays[at + 4 + axis] = normals[3 * index + axis];
      rays[at + 8 + axis] = isCoarse ? planes[3 * index + axis] : 0;
    }
    rays[at + 3] = reach;
    rays[at + 7] = settings.occlusion.neighbors ? 0 : samples.groupOf(index);
    const jitter = (subsamples[index] + jitterAt(columns[index], rows[index])) / perTexel;
    const turn = r2NoiseAt(columns[index], rows[index]) + subsamples[index] * GOLDEN_ANGLE;
    rays[at + 11] = fanSeed(jitter, fract(turn));
  }
  return fanCount;
}

/** One set of rays serves both maps. */
function castFans(samples: BakeSamples): void {
  const { settings } = samples.job;
  samples.locate();
  const filter = {
    alphaTest: 'stochastic',
    backFaceOffset: settings.occlusion.backFaces ? 0 : Infinity,
  } as const;
  const bends = settings.maps.includes('bent-normal');
  samples.tracer.castFans(aimFans(samples), samples.shareOf(settings.occlusion.samples), bends, filter);
  readFans(samples, bends);
}

function readFans({ count, normals, tracer: { hits } }: BakeSamples, bends: boolean): void {
  for (let index = 0; index < count; index++) {
    const fan = fanOfSample[index] < 0 ? fanOfSample[~fanOfSample[index]] : fanOfSample[index];
    const open = (openShares[index] = hits[HIT_FLOATS * fan + 3]);
    if (!bends) continue;
    for (let axis = 0; axis < 3; axis++) {
      bentNormals[3 * index + axis] = open > 0 ? hits[HIT_FLOATS * fan + axis] : normals[3 * index + axis];
    }
    normalize(bentNormals, 3 * index);
  }
}

export const ao: BakeMap = {
  // A ray of a fan costs a fraction of one that is cast alone.
  rays: ({ occlusion }) => occlusion.samples / 4,
  shade(samples, values) {
    samples.once(castFans);
    values.set(openShares);
  },
};

export const bentNormal: BakeMap = {
  rays: ao.rays,
  shade(samples, values) {
    samples.once(castFans);
    if (samples.job.settings.occlusion.bentSpace === 'object') values.set(bentNormals);
    else writeInTangentSpace(samples, bentNormals, values);
  },
};

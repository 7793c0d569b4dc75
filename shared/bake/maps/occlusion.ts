import { fract } from '../../math/scalar';
import { GOLDEN_ANGLE, jitterAt, turnAt } from '../../math/sequences';
import { normalize } from '../../math/vectors';
import { BATCH_RAYS, FAN_FLOATS, HIT_FLOATS } from '../../rays/layout';
import { fanSeed } from '../../rays/tracer';
import type { BakeSamples } from '../sampling/samples';
import type { BakeMap } from './map';
import { FLAT, writeInTangentSpace } from './normal';

const DEFAULT_REACH = 0.2;

const openShares = new Float32Array(BATCH_RAYS);
const bentNormals = new Float64Array(3 * BATCH_RAYS);

/** One set of rays serves both maps. */
function castFans(samples: BakeSamples): void {
  samples.locate();
  const { count, normals, planes, columns, rows, subsamples, tracer } = samples;
  const { scene, settings } = samples.job;
  const { rays, hits } = tracer;
  const reach = settings.occlusion.distance || DEFAULT_REACH * scene.diagonal;
  const perTexel = settings.output.supersample ** 2;
  for (let index = 0, at = 0; index < count; index++, at += FAN_FLOATS) {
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
    const turn = turnAt(columns[index], rows[index]) + subsamples[index] * GOLDEN_ANGLE;
    rays[at + 11] = fanSeed(jitter, fract(turn));
  }
  const filter = {
    alphaTest: 'stochastic',
    backFaceOffset: settings.occlusion.backFaces ? 0 : Infinity,
  } as const;
  tracer.castFans(
    count,
    samples.shareOf(settings.occlusion.samples),
    settings.maps.includes('bent-normal'),
    filter,
  );
  for (let index = 0; index < count; index++) {
    const open = (openShares[index] = hits[HIT_FLOATS * index + 3]);
    for (let axis = 0; axis < 3; axis++) {
      bentNormals[3 * index + axis] = open > 0 ? hits[HIT_FLOATS * index + axis] : normals[3 * index + axis];
    }
    normalize(bentNormals, 3 * index);
  }
}

export const ao: BakeMap = {
  background: [1],
  rays: ({ occlusion }) => occlusion.samples / 2,
  shade(samples, values) {
    samples.once(castFans);
    values.set(openShares);
  },
};

export const bentNormal: BakeMap = {
  background: FLAT,
  rays: ao.rays,
  shade(samples, values) {
    samples.once(castFans);
    if (samples.job.settings.occlusion.bentSpace === 'object') values.set(bentNormals);
    else writeInTangentSpace(samples, bentNormals, values);
  },
};

// Probes look at the surface all around a point, and measure how its normals lean outward or inward. So a hard
// edge, a bevel, a sculpted dent and the seam where two objects meet all read alike, whatever the triangles.
// Each texel of a 3 x 3 block takes a ninth of one pattern, and the finish adds them up.
import { bandsOf } from '../../image/bands';
import { createImage } from '../../image/image';
import { runTasks } from '../../jobs/context';
import { cosineOfTurns, GOLDEN_ANGLE, sineOfTurns } from '../../math/sequences';
import { fromAxisFrame, dot, normalize } from '../../math/vectors';
import { interpolate } from '../../mesh/interpolate';
import { BATCH_RAYS, HIT_FLOATS, RAY_FLOATS } from '../../rays/layout';
import type { BakeSamples } from '../sampling/samples';
import { hitFilterOf, sidednessOf } from '../scene/job';
import { bevelCost, roundedNormals } from './detail-normals';
import { gatherCurvatureTask } from './gather-curvature.task';
import type { BakeMap } from './map';

const PROBES = 8;
/** Rounded normals cost more to find, and vary less from probe to probe. */
const ROUNDED_PROBES = 4;
/** With this, the unfinished map is 0.5 + 2 x radius x mean curvature x contrast. */
const GAIN = 2;

/**
 * A probe's path, as distances along the surface and over it, for each unit of the probe's reach. The first leg
 * meets level or rising ground, and the second turns back under a convex edge.
 */
const PATH = [
  [0, 0.8],
  [1.5, -0.4],
  [-0.3, -0.6],
];

const sideways = new Float64Array(3 * BATCH_RAYS);
const reaches = new Float64Array(BATCH_RAYS);
/** The samples whose probe has met nothing yet. */
const searching = new Int32Array(BATCH_RAYS);
const hits = new Float32Array(HIT_FLOATS * BATCH_RAYS);
const hitWords = new Int32Array(hits.buffer);
const found = new Float64Array(3);

/** Adds each probe's lean to its sample, and gives the number that met nothing. */
function followLeg(samples: BakeSamples, leg: number, count: number, values: Float32Array): number {
  const { positions, normals, tracer } = samples;
  const { high } = samples.job.scene;
  const { rays } = tracer;
  const ownNormals = roundedNormals(samples);
  const [[fromSide, fromUp], [toSide, toUp]] = PATH.slice(leg);
  const length = Math.hypot(toSide - fromSide, toUp - fromUp);
  const [side, up] = [(toSide - fromSide) / length, (toUp - fromUp) / length];
  for (let ray = 0, at = 0; ray < count; ray++, at += RAY_FLOATS) {
    const index = searching[ray];
    for (let axis = 0, i = 3 * index; axis < 3; axis++, i++) {
      rays[at + axis] = positions[i] + reaches[index] * (fromSide * sideways[i] + fromUp * normals[i]);
      rays[at + 4 + axis] = side * sideways[i] + up * normals[i];
    }
    rays[at + 3] = length * reaches[index];
    rays[at + 7] = samples.job.scene.cage ? samples.groupOf(index) : 0;
  }
  tracer.castShort(count, hitFilterOf(samples.job.scene, 'cutoff'));
  // Rounding overwrites the tracer's first hit.
  hitWords.set(tracer.hitWords);
  let left = 0;
  for (let ray = 0, hit = 0; ray < count; ray++, hit += HIT_FLOATS) {
    const index = searching[ray];
    if (hitWords[hit + 3] < 0) {
      searching[left++] = index;
      continue;
    }
    interpolate(high.normals, 3, high.indices, hitWords[hit + 3], hits[hit + 1], hits[hit + 2], found, 0);
    normalize(found, 0);
    // A first leg that starts inside the mesh is under an overhang.
    const isFromInside = dot(found, 0, rays, RAY_FLOATS * ray + 4) > 0.3;
    if (isFromInside) {
      if (leg === 0 && sidednessOf(samples.job.scene, hitWords[hit + 3]) !== 'card') values[index] -= 0.5;
      continue;
    }
    if (samples.rounder) {
      samples.rounder.round(hitWords[hit + 3], hits[hit + 1], hits[hit + 2], found, 0);
      values[index] -= dot(ownNormals, 3 * index, sideways, 3 * index);
    }
    values[index] += dot(found, 0, sideways, 3 * index);
  }
  return left;
}

export const curvature: BakeMap = {
  background: [0.5],
  rays: (settings) => 2 * PROBES + ROUNDED_PROBES * bevelCost(settings),
  shade(samples, values) {
    samples.locate();
    const { count, normals, columns, rows, subsamples } = samples;
    const { scene, settings } = samples.job;
    const radius = settings.curvature.radius * scene.diagonal;
    const rounds = samples.shareOf(samples.rounder ? ROUNDED_PROBES : PROBES);
    const perTexel = settings.output.supersample ** 2;
    for (let round = 0; round < rounds; round++) {
      for (let index = 0; index < count; index++) {
        const ninth = (columns[index] % 3) + 3 * (rows[index] % 3);
        const probe = round * perTexel + subsamples[index];
        const turn = (probe + (ninth * 4 + 0.5) / 9) * GOLDEN_ANGLE + ninth / 9;
        fromAxisFrame(normals, 3 * index, cosineOfTurns(turn), sineOfTurns(turn), 0, sideways, 3 * index);
        reaches[index] = (radius * (probe + (ninth + 0.5) / 9)) / (rounds * perTexel);
        searching[index] = index;
      }
      followLeg(samples, 1, followLeg(samples, 0, count, values), values);
    }
    // The probes reach half the radius on average.
    const scale = (2 * GAIN * settings.curvature.contrast) / rounds;
    const rounded = roundedNormals(samples);
    for (let index = 0; index < count; index++) {
      // The probes run over flat faces, along which a real bevel would be foreshortened and would turn away.
      const cosine = samples.rounder
        ? Math.max(dot(rounded, 3 * index, normals, 3 * index), Math.SQRT1_2)
        : 1;
      values[index] = 0.5 + (scale * values[index]) / (cosine * cosine * cosine);
    }
  },
  async finish(context, { image, islands }) {
    const target = createImage(image, 1, 32);
    const bands = bandsOf(image).map((band) => ({ image, islands, target, ...band }));
    await runTasks(context, gatherCurvatureTask, bands);
    return target;
  },
};

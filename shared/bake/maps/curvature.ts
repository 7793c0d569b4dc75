// Probes look at the surface all around a point, and measure how its normals lean outward or inward. So a hard
// edge, a bevel, a sculpted dent and the seam where two objects meet all read alike, whatever the triangles.
// Each texel of a 3 x 3 block takes a ninth of one pattern, and the finish adds them up.
import { bandsOf } from '../../image/bands';
import { createImage } from '../../image/image';
import { runTasks } from '../../jobs/context';
import { cosineOfTurns, GOLDEN_ANGLE, sineOfTurns } from '../../math/sequences';
import { fromAxisFrame, dot, TINY } from '../../math/vectors';
import { BATCH_RAYS, HIT_FLOATS, RAY_FLOATS } from '../../rays/layout';
import type { Tracer } from '../../rays/tracer';
import type { BakeSamples } from '../sampling/samples';
import { hitFilterOf, sidednessOf, type BakeJob } from '../scene/job';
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

/** For each sample: its present probe's direction along the surface. */
const sideways = new Float64Array(3 * BATCH_RAYS);
/** For each sample: two directions along its surface, and its place in a round's pattern. */
const sides = new Float64Array(3 * BATCH_RAYS);
const ups = new Float64Array(3 * BATCH_RAYS);
const places = new Int32Array(BATCH_RAYS);
/** The samples, with those side by side whose probes point the same way. */
const order = new Uint32Array(BATCH_RAYS);
/** The samples whose probe has met nothing yet. */
const searching = new Int32Array(BATCH_RAYS);
const keptHits = new Float32Array(HIT_FLOATS * BATCH_RAYS);
const keptHitWords = new Int32Array(keptHits.buffer);
const found = new Float64Array(3);

/** Adds each probe's lean to its sample, and gives the number that met nothing. */
function addLeans(samples: BakeSamples, leg: number, count: number, values: Float32Array): number {
  const { tracer, rounder } = samples;
  const { scene } = samples.job;
  const { normals, indices } = scene.high;
  const { rays } = tracer;
  const ownNormals = roundedNormals(samples);
  // Rounding overwrites the tracer's first hit.
  const { hits, hitWords } = rounder ? copyOfHits(tracer) : tracer;
  let left = 0;
  for (let ray = 0, hit = 0, at = 4; ray < count; ray++, hit += HIT_FLOATS, at += RAY_FLOATS) {
    const index = searching[ray];
    const triangle = hitWords[hit + 3];
    if (triangle < 0) {
      searching[left++] = index;
      continue;
    }
    const baryU = hits[hit + 1];
    const baryV = hits[hit + 2];
    const first = 1 - baryU - baryV;
    const a = 3 * indices[3 * triangle];
    const b = 3 * indices[3 * triangle + 1];
    const c = 3 * indices[3 * triangle + 2];
    const x = first * normals[a] + baryU * normals[b] + baryV * normals[c];
    const y = first * normals[a + 1] + baryU * normals[b + 1] + baryV * normals[c + 1];
    const z = first * normals[a + 2] + baryU * normals[b + 2] + baryV * normals[c + 2] + TINY;
    const scale = 1 / Math.sqrt(x * x + y * y + z * z);
    // A first leg that starts inside the mesh is under an overhang.
    const isFromInside = (x * rays[at] + y * rays[at + 1] + z * rays[at + 2]) * scale > 0.3;
    if (isFromInside) {
      if (leg === 0 && sidednessOf(scene, triangle) !== 'card') values[index] -= 0.5;
      continue;
    }
    const i = 3 * index;
    if (!rounder) {
      values[index] += x * scale * sideways[i] + y * scale * sideways[i + 1] + z * scale * sideways[i + 2];
      continue;
    }
    found[0] = x * scale;
    found[1] = y * scale;
    found[2] = z * scale;
    rounder.round(triangle, baryU, baryV, found, 0);
    values[index] -= dot(ownNormals, i, sideways, i);
    values[index] += dot(found, 0, sideways, i);
  }
  return left;
}

function copyOfHits({ hitWords }: Tracer): Pick<Tracer, 'hits' | 'hitWords'> {
  keptHitWords.set(hitWords);
  return { hits: keptHits, hitWords: keptHitWords };
}

/** Where a leg begins and its unit direction, along the surface and over it, and its length. */
const LEGS = [0, 1].map((leg) => {
  const [[fromSide, fromUp], [toSide, toUp]] = PATH.slice(leg);
  const length = Math.hypot(toSide - fromSide, toUp - fromUp);
  return { fromSide, fromUp, side: (toSide - fromSide) / length, up: (toUp - fromUp) / length, length };
});

/** Turns the probes of the searching samples by a round's pattern, and writes one leg of each to the tracer. */
function aimLeg(samples: BakeSamples, pattern: Float64Array, leg: number, count: number): void {
  const { positions, normals } = samples;
  const { rays } = samples.tracer;
  const { fromSide, fromUp, side, up, length } = LEGS[leg];
  const isGrouped = samples.job.scene.cage !== undefined;
  for (let ray = 0, at = 0; ray < count; ray++, at += RAY_FLOATS) {
    const index = searching[ray];
    const i = 3 * index;
    const place = 3 * places[index];
    const cosine = pattern[place];
    const sine = pattern[place + 1];
    const reach = pattern[place + 2];
    const x = (sideways[i] = cosine * sides[i] + sine * ups[i]);
    const y = (sideways[i + 1] = cosine * sides[i + 1] + sine * ups[i + 1]);
    const z = (sideways[i + 2] = cosine * sides[i + 2] + sine * ups[i + 2]);
    const overX = normals[i];
    const overY = normals[i + 1];
    const overZ = normals[i + 2];
    rays[at] = positions[i] + reach * (fromSide * x + fromUp * overX);
    rays[at + 1] = positions[i + 1] + reach * (fromSide * y + fromUp * overY);
    rays[at + 2] = positions[i + 2] + reach * (fromSide * z + fromUp * overZ);
    rays[at + 3] = length * reach;
    rays[at + 4] = side * x + up * overX;
    rays[at + 5] = side * y + up * overY;
    rays[at + 6] = side * z + up * overZ;
    rays[at + 7] = isGrouped ? samples.groupOf(index) : 0;
  }
}

function frameSamples({ count, normals, columns, rows, subsamples }: BakeSamples): void {
  for (let index = 0; index < count; index++) {
    fromAxisFrame(normals, 3 * index, 1, 0, 0, sides, 3 * index);
    fromAxisFrame(normals, 3 * index, 0, 1, 0, ups, 3 * index);
    places[index] = 9 * subsamples[index] + (columns[index] % 3) + 3 * (rows[index] % 3);
  }
}

/** Within each cell of 16 x 16 texels, the samples of each place follow a winding path, two abreast. */
function orderSamples({ count, columns, rows }: BakeSamples): void {
  for (let index = 0; index < count; index++) {
    const cell = (rows[index] & 0x70) | ((columns[index] >> 4) & 15);
    const across = ((columns[index] & 15) / 3) | 0;
    const down = ((rows[index] & 15) / 3) | 0;
    const step = 12 * (down >> 1) + 2 * (down & 2 ? 5 - across : across) + (down & 1);
    order[index] = ((((cell << 8) | places[index]) << 6) | step) * BATCH_RAYS + index;
  }
  order.subarray(0, count).sort();
  for (let index = 0; index < count; index++) order[index] &= BATCH_RAYS - 1;
}

/** For each place of each round: the cosine and the sine of its probe's turn, and its reach. */
function patternOf(probes: number, radius: number): Float64Array {
  const pattern = new Float64Array(27 * probes);
  for (let place = 0; place < 9 * probes; place++) {
    const probe = Math.floor(place / 9);
    const ninth = place % 9;
    const turn = (probe + (ninth * 4 + 0.5) / 9) * GOLDEN_ANGLE + ninth / 9;
    pattern[3 * place] = cosineOfTurns(turn);
    pattern[3 * place + 1] = sineOfTurns(turn);
    pattern[3 * place + 2] = (radius * (probe + (ninth + 0.5) / 9)) / probes;
  }
  return pattern;
}

function roundsOf({ scene, settings }: BakeJob): number {
  return Math.ceil((scene.bevel ? ROUNDED_PROBES : PROBES) / settings.output.supersample ** 2);
}

function scaleLeans(samples: BakeSamples, scale: number, values: Float32Array): void {
  const { count, normals } = samples;
  const rounded = roundedNormals(samples);
  for (let index = 0; index < count; index++) {
    // The probes run over flat faces, along which a real bevel would be foreshortened and would turn away.
    const cosine = samples.rounder ? Math.max(dot(rounded, 3 * index, normals, 3 * index), Math.SQRT1_2) : 1;
    values[index] = 0.5 + (scale * values[index]) / (cosine * cosine * cosine);
  }
}

export const curvature: BakeMap<Float64Array> = {
  rays: (settings) => 2 * PROBES + ROUNDED_PROBES * bevelCost(settings),
  async prepare(_, job) {
    const { scene, settings } = job;
    return patternOf(
      roundsOf(job) * settings.output.supersample ** 2,
      settings.curvature.radius * scene.diagonal,
    );
  },
  shade(samples, values, pattern) {
    samples.locate();
    const { count } = samples;
    const { scene, settings } = samples.job;
    const rounds = roundsOf(samples.job);
    const perTexel = settings.output.supersample ** 2;
    frameSamples(samples);
    orderSamples(samples);
    for (let round = 0; round < rounds; round++) {
      const ofRound = pattern.subarray(27 * round * perTexel);
      searching.set(order);
      for (let leg = 0, left = count; leg < LEGS.length; leg++) {
        aimLeg(samples, ofRound, leg, left);
        samples.tracer.castShort(left, hitFilterOf(scene, 'cutoff'));
        left = addLeans(samples, leg, left, values);
      }
    }
    // The probes reach half the radius on average.
    scaleLeans(samples, (2 * GAIN * settings.curvature.contrast) / rounds, values);
  },
  async finish(context, { image, islands }) {
    const target = createImage(image, 1, 32);
    const bands = bandsOf(image).map((band) => ({ image, islands, target, ...band }));
    await runTasks(context, gatherCurvatureTask, bands);
    return target;
  },
};

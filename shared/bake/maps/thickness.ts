import { GOLDEN_ANGLE, jitterAt, r2NoiseAt } from '../../math/sequences';
import { dot } from '../../math/vectors';
import { planeNormal } from '../../mesh/interpolate';
import { advanceRay } from '../../rays/cast-ray';
import { BATCH_RAYS, HIT_FLOATS, RAY_FLOATS } from '../../rays/layout';
import { writeDiffuseDirection } from '../sampling/hemisphere';
import type { BakeSamples } from '../sampling/samples';
import type { BakeMap } from './map';

const DEFAULT_REACH = 0.5;
/** The most surfaces that a ray passes through. */
const MAX_CROSSINGS = 8;
/** Where a smaller fraction of the rays finds a far side, the surface is a sheet, and fades to thin. */
const ENCLOSED = 0.25;

/** For each sample: how many of its rays found the far side. */
const exits = new Float32Array(BATCH_RAYS);
/** For each ray under way: its sample, its length so far, and how many other shells it is inside. */
const walking = new Int32Array(BATCH_RAYS);
const lengths = new Float32Array(BATCH_RAYS);
const depths = new Int32Array(BATCH_RAYS);
const plane = new Float64Array(3);

/** The mean length of cosine-weighted rays through the solid under the surface. Rays that leave by a hole do not count. */
export const thickness: BakeMap = {
  rays: ({ thickness }) => 2 * thickness.samples,
  shade(samples, values) {
    samples.locate();
    const { count, tracer } = samples;
    const { scene, settings } = samples.job;
    const reach = settings.thickness.distance || DEFAULT_REACH * scene.diagonal;
    const rounds = samples.shareOf(settings.thickness.samples);
    exits.fill(0);
    for (let round = 0; round < rounds; round++) {
      aimInward(samples, round, rounds, scene.asFormat1 ? reach : Infinity);
      if (!scene.asFormat1) {
        findExits(samples, reach, values);
        continue;
      }
      tracer.castNearest(count);
      // A ray that meets nothing has its whole length.
      for (let index = 0; index < count; index++) values[index] += tracer.hits[HIT_FLOATS * index] / reach;
    }
    for (let index = 0; index < count; index++) {
      values[index] /= scene.asFormat1 ? rounds : Math.max(exits[index], ENCLOSED * rounds);
    }
  },
};

function aimInward(samples: BakeSamples, round: number, rounds: number, length: number): void {
  const { count, columns, rows, subsamples } = samples;
  const { scene, settings } = samples.job;
  const { rays } = samples.tracer;
  const perTexel = settings.output.supersample ** 2;
  for (let index = 0, at = 0; index < count; index++, at += RAY_FLOATS) {
    const ray = round * perTexel + subsamples[index];
    const rise = (ray + jitterAt(columns[index], rows[index])) / (rounds * perTexel);
    const turn = r2NoiseAt(columns[index], rows[index]) + ray * GOLDEN_ANGLE;
    samples.writeOrigin(index, -scene.clearance, rays, at);
    writeDiffuseDirection(samples, index, -1, rise, turn, rays, at + 4);
    rays[at + 3] = length;
    rays[at + 7] = samples.groupOf(index);
    walking[index] = index;
  }
}

/** Adds each ray's length to its sample. A shell inside the solid, such as a sunk bolt, is entered and left again. */
function findExits(samples: BakeSamples, reach: number, values: Float32Array): void {
  const { high, clearance } = samples.job.scene;
  const { rays, hits, hitWords } = samples.tracer;
  // Of a doubled surface the back face wins, so that it ends the solid.
  const filter = { alphaTest: 'cutoff', backFaceOffset: -clearance / 2 } as const;
  let { count } = samples;
  lengths.fill(0);
  depths.fill(0);
  for (let crossing = 0; crossing < MAX_CROSSINGS && count > 0; crossing++) {
    samples.tracer.castNearest(count, filter);
    let kept = 0;
    for (let ray = 0, hit = 0; ray < count; ray++, hit += HIT_FLOATS) {
      const index = walking[ray];
      if (hitWords[hit + 3] < 0) continue;
      planeNormal(high, hitWords[hit + 3], plane, 0);
      lengths[index] += hits[hit] + clearance;
      depths[index] += dot(plane, 0, rays, RAY_FLOATS * ray + 4) > 0 ? -1 : 1;
      if (depths[index] < 0) {
        values[index] += Math.min(lengths[index] / reach, 1);
        exits[index]++;
        continue;
      }
      advanceRay(rays, RAY_FLOATS * ray, hits[hit] + 2 * clearance, RAY_FLOATS * kept);
      walking[kept++] = index;
    }
    count = kept;
  }
}

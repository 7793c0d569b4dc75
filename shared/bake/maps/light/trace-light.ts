// A path tracer for matte surfaces, which advances a whole batch of paths one bounce at a time.
import { luminance } from '../../../math/color';
import { fract } from '../../../math/scalar';
import { GOLDEN_ANGLE, jitterAt, noiseAt, r2NoiseAt } from '../../../math/sequences';
import { dot, normalize } from '../../../math/vectors';
import { interpolate, planeNormal } from '../../../mesh/interpolate';
import { BATCH_RAYS, HIT_FLOATS, RAY_FLOATS } from '../../../rays/layout';
import { writeDiffuseDirection } from '../../sampling/hemisphere';
import type { BakeSamples } from '../../sampling/samples';
import { SurfacePoints } from '../../sampling/surface-points';
import { readChannel } from '../../scene/materials';
import { DirectLightSampler, STOCHASTIC } from './direct-light';
import type { Lighting } from './load-lighting';
import { Paths } from './paths';
import { dimOffsetOf } from './sky';

/** For each sample: all light, the part of it that is not straight from a lamp, its variance, and the normal. */
export const LIGHT_FLOATS = 10;

const paths = new Paths();
const bouncePoints = new SurfacePoints();
const fromLamps = new Float32Array(3 * BATCH_RAYS);
const fromPath = new Float32Array(3 * BATCH_RAYS);
const color = new Float64Array(3);

export function traceLight(samples: BakeSamples, values: Float32Array, lighting: Lighting): void {
  samples.locate();
  const { scene, settings } = samples.job;
  const direct = new DirectLightSampler(samples.tracer, scene.clearance);
  const rounds = samples.shareOf(settings.lightmap.samples);
  fromLamps.fill(0);
  for (let round = 0; round < rounds; round++) {
    fromPath.fill(0);
    startPaths(samples, round, rounds);
    for (let bounce = 0; bounce <= settings.lightmap.bounces && paths.count > 0; bounce++) {
      if (bounce > 0) chooseAtRandom(samples, round, bounce);
      for (const lamp of lighting.lamps) direct.addLamp(paths, lamp, bounce === 0 ? fromLamps : fromPath);
      direct.addBrightSky(paths, lighting.sky, fromPath);
      extendPaths(samples, lighting);
    }
    for (let index = 0, at = 0; index < samples.count; index++, at += 3) {
      for (let c = 0; c < 3; c++) values[LIGHT_FLOATS * index + 3 + c] += fromPath[at + c] / rounds;
      values[LIGHT_FLOATS * index + 6] +=
        luminance(fromPath[at], fromPath[at + 1], fromPath[at + 2]) ** 2 / rounds;
    }
  }
  for (let index = 0, at = 0; index < samples.count; index++, at += LIGHT_FLOATS) {
    const mean = luminance(values[at + 3], values[at + 4], values[at + 5]);
    // One path says nothing of the spread, which is then taken to be as large as the light.
    const spread = rounds > 1 ? Math.max(values[at + 6] - mean * mean, 0) : mean * mean;
    values[at + 6] = spread / (rounds * settings.output.supersample ** 2);
    for (let c = 0; c < 3; c++) {
      values[at + c] = values[at + 3 + c] + fromLamps[3 * index + c] / rounds;
      values[at + 7 + c] = samples.normals[3 * index + c];
    }
  }
  // The samples would keep the whole scene in memory.
  paths.points = bouncePoints;
}

/** A texel's first rays form a Fibonacci lattice. */
function startPaths(samples: BakeSamples, round: number, rounds: number): void {
  const { count, columns, rows, subsamples } = samples;
  const perTexel = samples.job.settings.output.supersample ** 2;
  paths.count = count;
  paths.points = samples;
  paths.throughputs.fill(1);
  for (let index = 0; index < count; index++) {
    const ray = round * perTexel + subsamples[index];
    paths.origins[index] = index;
    paths.choices[2 * index] = (ray + jitterAt(columns[index], rows[index])) / (rounds * perTexel);
    paths.choices[2 * index + 1] = fract(r2NoiseAt(columns[index], rows[index]) + ray * GOLDEN_ANGLE);
  }
}

function chooseAtRandom({ columns, rows, subsamples }: BakeSamples, round: number, bounce: number): void {
  for (let path = 0; path < paths.count; path++) {
    const index = paths.origins[path];
    const stream = 2 * (((round * 64 + subsamples[index]) << 5) + bounce);
    paths.choices[2 * path] = noiseAt(columns[index], rows[index], stream);
    paths.choices[2 * path + 1] = noiseAt(columns[index], rows[index], stream + 1);
  }
}

/** Casts each path's next ray, adds the sky or the glow that it meets, and keeps those that can go on. */
function extendPaths(samples: BakeSamples, { sky, materials }: Lighting): void {
  const { high, clearance } = samples.job.scene;
  const { rays, hits, hitWords } = samples.tracer;
  const { count, points, origins, throughputs, choices } = paths;
  for (let path = 0, at = 0; path < count; path++, at += RAY_FLOATS) {
    points.writeOrigin(path, clearance, rays, at);
    writeDiffuseDirection(points, path, 1, choices[2 * path], choices[2 * path + 1], rays, at + 4);
    rays[at + 3] = Infinity;
    rays[at + 7] = 0;
  }
  samples.tracer.castNearest(count, STOCHASTIC);

  let kept = 0;
  for (let path = 0, hit = 0; path < count; path++, hit += HIT_FLOATS) {
    const sum = 3 * origins[path];
    const triangle = hitWords[hit + 3];
    if (triangle < 0) {
      const at = dimOffsetOf(sky, rays, RAY_FLOATS * path + 4);
      for (let c = 0; c < 3; c++) fromPath[sum + c] += throughputs[3 * path + c] * sky.dim[at + c];
      continue;
    }
    const baryU = hits[hit + 1];
    const baryV = hits[hit + 2];
    readChannel(high, materials, 'glow', triangle, baryU, baryV, color);
    for (let c = 0; c < 3; c++) fromPath[sum + c] += throughputs[3 * path + c] * color[c];
    readChannel(high, materials, 'diffuse', triangle, baryU, baryV, color);
    for (let c = 0; c < 3; c++) throughputs[3 * kept + c] = throughputs[3 * path + c] * Math.min(color[c], 1);
    origins[kept] = origins[path];

    // Both sides of a face reflect.
    const { normals } = bouncePoints;
    planeNormal(high, triangle, color, 0);
    interpolate(high.normals, 3, high.indices, triangle, baryU, baryV, normals, 3 * kept);
    if (dot(color, 0, rays, RAY_FLOATS * path + 4) * dot(color, 0, normals, 3 * kept) > 0) {
      for (let at = 3 * kept; at < 3 * kept + 3; at++) normals[at] = -normals[at];
    }
    normalize(normals, 3 * kept);
    bouncePoints.place(kept++, high, triangle, baryU, baryV);
  }
  paths.count = kept;
  paths.points = bouncePoints;
}

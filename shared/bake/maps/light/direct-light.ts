// Light that reaches points straight from a lamp or from the bright part of the sky.
import { cosineOfTurns, sineOfTurns } from '../../../math/sequences';
import { fromAxisFrame, dot, normalize } from '../../../math/vectors';
import type { Vector3 } from '../../../mesh/mesh';
import { BATCH_RAYS, HIT_FLOATS, RAY_FLOATS } from '../../../rays/layout';
import type { HitFilter, Tracer } from '../../../rays/tracer';
import type { PlacedLight } from '../../../shading/light';
import { lightAt } from '../../../shading/light-at';
import type { SurfacePoints } from '../../sampling/surface-points';
import type { Paths } from './paths';
import { aimAtBright, type Sky } from './sky';

/** A blended surface stops the fraction of the light that is its opacity. */
export const STOCHASTIC: HitFilter = { alphaTest: 'stochastic', backFaceOffset: 0 };

const point: Vector3 = [0, 0, 0];
const toLamp: Vector3 = [0, 0, 0];
const axis = new Float64Array(3);

/** Gathers shadow rays, each with the light that it brings unless it is blocked. */
export class DirectLightSampler {
  private readonly tracer: Tracer;
  private readonly clearance: number;
  private readonly origins = new Int32Array(BATCH_RAYS);
  private readonly colors = new Float32Array(3 * BATCH_RAYS);
  private count = 0;

  constructor(tracer: Tracer, clearance: number) {
    this.tracer = tracer;
    this.clearance = clearance;
  }

  /** The lamp's center gives the brightness, so that only shadows are soft and lit faces have no noise. */
  addLamp(paths: Paths, lamp: PlacedLight, sums: Float32Array): void {
    const { rays } = this.tracer;
    const { points, choices } = paths;
    const isFar = lamp.kind === 'directional';
    const radius = Math.tan(lamp.angularRadius) * (isFar ? 1 : lamp.distance);
    for (let path = 0; path < paths.count; path++) {
      for (let i = 0; i < 3; i++) point[i] = points.positions[3 * path + i];
      const falloff = lightAt(lamp, point, toLamp);
      for (let i = 0; i < 3; i++) axis[i] = toLamp[i];
      const strength = falloff * dot(axis, 0, points.normals, 3 * path);
      if (!(strength > 0)) continue;
      const at = RAY_FLOATS * this.count;
      const across = radius * Math.sqrt(choices[2 * path]);
      const turn = choices[2 * path + 1];
      let along = isFar ? 1 : 0;
      for (let i = 0; !isFar && i < 3; i++) along += (lamp.position[i] - point[i]) * axis[i];
      fromAxisFrame(axis, 0, across * cosineOfTurns(turn), across * sineOfTurns(turn), along, rays, at + 4);
      const length = normalize(rays, at + 4);
      // A ray of no length is never blocked.
      this.push(paths, path, lamp.shadows ? (isFar ? Infinity : length) : 0, lamp.color, 0, strength);
    }
    this.cast(sums);
  }

  addBrightSky(paths: Paths, sky: Sky, sums: Float32Array): void {
    const { rays } = this.tracer;
    const { points, choices } = paths;
    for (let path = 0; path < paths.count && sky.brightTexels.length > 0; path++) {
      const at = RAY_FLOATS * this.count + 4;
      const color = aimAtBright(sky, choices[2 * path], choices[2 * path + 1], rays, at);
      const cosine = dot(rays, at, points.normals, 3 * path);
      if (cosine > 0) this.push(paths, path, Infinity, sky.brightColors, color, cosine);
    }
    this.cast(sums);
  }

  /** Completes the ray whose direction has been written. */
  private push(
    paths: Paths,
    path: number,
    length: number,
    color: ArrayLike<number>,
    colorAt: number,
    strength: number,
  ): void {
    const { rays } = this.tracer;
    const at = RAY_FLOATS * this.count;
    this.leaveFace(paths.points, path, at + 4);
    paths.points.writeOrigin(path, this.clearance, rays, at);
    rays[at + 3] = length;
    rays[at + 7] = 0;
    this.origins[this.count] = paths.origins[path];
    for (let c = 0; c < 3; c++) {
      this.colors[3 * this.count + c] = strength * color[colorAt + c] * paths.throughputs[3 * path + c];
    }
    this.count++;
  }

  /**
   * A ray into the point's own face is laid along it. Otherwise a low lamp would be shadowed by the very floor
   * that it lights, and a coarse mesh would show its facets where it turns from the light.
   */
  private leaveFace({ planes }: SurfacePoints, index: number, at: number): void {
    const { rays } = this.tracer;
    const height = dot(rays, at, planes, 3 * index);
    if (height > 0) return;
    for (let i = 0; i < 3; i++) rays[at + i] -= height * planes[3 * index + i];
    normalize(rays, at);
  }

  private cast(sums: Float32Array): void {
    const { hitWords } = this.tracer;
    this.tracer.castAny(this.count, STOCHASTIC);
    for (let ray = 0; ray < this.count; ray++) {
      if (hitWords[HIT_FLOATS * ray + 3] >= 0) continue;
      for (let c = 0; c < 3; c++) sums[3 * this.origins[ray] + c] += this.colors[3 * ray + c];
    }
    this.count = 0;
  }
}

import type { FloatImage } from '../image/image';
import type { FramedMesh } from '../normals/frame';
import type { Cage } from './cage';
import { dot, interpolate, normalize, planeNormal } from './corners';
import { freedomFromCreases } from './creases';
import type { PaintedControls } from './job';
import { sampleBilinear } from './sample-bilinear';

/** At a corner, a slanted ray starts farther out, so that the cage is as far from the faces. This caps it. */
const MIN_COSINE = 1 / 3;

/** The ray of one point of the low-poly. */
export class CageRay {
  readonly point = new Float64Array(3);
  /** Against the ray, of unit length. */
  readonly outward = new Float64Array(3);
  /** How far from the point it starts, and how far past the point it ends. */
  above = 0.5;
  below = 0.5;
  /** Between `outward` and the low-poly's normal. */
  cosine = 0.5;

  private readonly low: FramedMesh;
  private readonly cage: Cage;
  private readonly painted?: PaintedControls;
  private readonly isAlongNormals: boolean;
  private readonly scratch = new Float64Array(4);

  constructor(low: FramedMesh, cage: Cage, painted?: PaintedControls) {
    this.low = low;
    this.cage = cage;
    this.painted = painted;
    this.isAlongNormals = cage.outward === low.normals && cage.skew === 0 && !painted;
  }

  moveTo(triangle: number, second: number, third: number): void {
    const { low, cage, outward, scratch } = this;
    interpolate(low.positions, 3, low.indices, triangle, second, third, this.point, 0);
    interpolate(cage.outward, 3, low.indices, triangle, second, third, outward, 0);
    const length = normalize(outward, 0);
    if (this.isAlongNormals) {
      this.above = this.below = cage.distance;
      this.cosine = 1;
      return;
    }
    if (cage.isFromFile && length === 0) planeNormal(low, triangle, outward, 0);
    const paintedSkew = this.paintedAt(this.painted?.skew, 0, triangle, second, third);
    const scale = 2 * this.paintedAt(this.painted?.distance, 0.5, triangle, second, third);
    interpolate(low.normals, 3, low.indices, triangle, second, third, scratch, 0);
    normalize(scratch, 0);
    const rise = cage.isFromFile ? length * Math.max(dot(outward, 0, scratch, 0), MIN_COSINE) : cage.distance;
    const skew = cage.creases ? cage.skew * freedomFromCreases(cage.creases, triangle, this.point, rise) : 0;
    if (skew > 0 || paintedSkew > 0) this.straighten(triangle, Math.min(Math.max(skew, paintedSkew), 1));
    this.cosine = Math.max(dot(outward, 0, scratch, 0), MIN_COSINE);
    this.above = (scale * rise) / this.cosine;
    this.below = (scale * Math.max(rise, cage.distance)) / this.cosine;
  }

  write(rays: Float32Array, at: number, group: number): void {
    const { point, outward, above } = this;
    for (let axis = 0; axis < 3; axis++) {
      rays[at + axis] = point[axis] + above * outward[axis];
      rays[at + 4 + axis] = -outward[axis];
    }
    rays[at + 3] = above + this.below;
    rays[at + 7] = group;
  }

  private straighten(triangle: number, share: number): void {
    const { outward } = this;
    if (planeNormal(this.low, triangle, PLANE, 0) === 0) return;
    const sign = dot(PLANE, 0, outward, 0) < 0 ? -1 : 1;
    for (let axis = 0; axis < 3; axis++) outward[axis] += share * (sign * PLANE[axis] - outward[axis]);
    normalize(outward, 0);
  }

  private paintedAt(
    image: FloatImage | undefined,
    unpainted: number,
    triangle: number,
    second: number,
    third: number,
  ): number {
    if (!image) return unpainted;
    const { low, scratch } = this;
    interpolate(low.uvs, 2, low.indices, triangle, second, third, scratch, 0);
    sampleBilinear(image, scratch[0], scratch[1], { wrap: REPEAT }, scratch);
    return Math.max(scratch[0], 0);
  }
}

const PLANE = new Float64Array(3);
const REPEAT = ['repeat', 'repeat'] as const;

import type { FloatImage } from '../../image/image';
import { dot, normalize, TINY } from '../../math/vectors';
import { interpolate, planeNormal } from '../../mesh/interpolate';
import type { MeshWithTangents } from '../../normal-math/frame';
import type { Cage } from './cage';
import { freedomFromCreases } from './creases';
import type { PaintedControls } from './job';
import { sampleBilinear } from './sample-bilinear';

/** At a corner, a slanted ray starts farther out, so that the cage is as far from the faces. This caps it. */
const MIN_COSINE = 1 / 3;

/** The ray of one point of the low-poly. */
export class CageRay {
  readonly point = new Float64Array(3);
  /** Opposite to the ray's direction, of unit length. */
  readonly outward = new Float64Array(3);
  /** How far from the point it starts, and how far past the point it ends. */
  above: number;
  below: number;
  /** Of the angle between `outward` and the low-poly's normal. */
  cosine = 1;

  private readonly low: MeshWithTangents;
  private readonly cage: Cage;
  private readonly painted?: PaintedControls;
  private readonly isAlongNormals: boolean;
  private readonly scratch = new Float64Array(4);

  constructor(low: MeshWithTangents, cage: Cage, painted?: PaintedControls) {
    this.low = low;
    this.cage = cage;
    this.painted = painted;
    this.above = this.below = cage.distance;
    this.isAlongNormals = cage.outward === low.normals && cage.skew === 0 && !painted;
  }

  moveTo(triangle: number, baryU: number, baryV: number): void {
    const { outward, point } = this;
    const { positions, indices } = this.low;
    const ofVertex = this.cage.outward;
    const a = 3 * indices[3 * triangle];
    const b = 3 * indices[3 * triangle + 1];
    const c = 3 * indices[3 * triangle + 2];
    const first = 1 - baryU - baryV;
    point[0] = first * positions[a] + baryU * positions[b] + baryV * positions[c];
    point[1] = first * positions[a + 1] + baryU * positions[b + 1] + baryV * positions[c + 1];
    point[2] = first * positions[a + 2] + baryU * positions[b + 2] + baryV * positions[c + 2];
    const x = first * ofVertex[a] + baryU * ofVertex[b] + baryV * ofVertex[c];
    const y = first * ofVertex[a + 1] + baryU * ofVertex[b + 1] + baryV * ofVertex[c + 1];
    const z = first * ofVertex[a + 2] + baryU * ofVertex[b + 2] + baryV * ofVertex[c + 2] + TINY;
    const length = Math.sqrt(x * x + y * y + z * z);
    const scale = 1 / length;
    outward[0] = x * scale;
    outward[1] = y * scale;
    outward[2] = z * scale;
    if (!this.isAlongNormals) this.steer(triangle, baryU, baryV, length);
  }

  write(rays: Float32Array, at: number, group: number): void {
    const { point, outward, above } = this;
    rays[at] = point[0] + above * outward[0];
    rays[at + 1] = point[1] + above * outward[1];
    rays[at + 2] = point[2] + above * outward[2];
    rays[at + 3] = above + this.below;
    // A component of 0 always gets the same sign, which keeps the rays of a flat face in one packet.
    rays[at + 4] = 0 - outward[0];
    rays[at + 5] = 0 - outward[1];
    rays[at + 6] = 0 - outward[2];
    rays[at + 7] = group;
  }

  /** For a ray that leaves the normal, or whose length is not the plain distance. `length` reaches a file's cage. */
  private steer(triangle: number, baryU: number, baryV: number, length: number): void {
    const { low, cage, outward, scratch } = this;
    if (cage.isFromFile && length < 2 * TINY) planeNormal(low, triangle, outward, 0);
    const paintedSkew = this.paintedAt(this.painted?.skew, 0, triangle, baryU, baryV);
    const scale = 2 * this.paintedAt(this.painted?.distance, 0.5, triangle, baryU, baryV);
    interpolate(low.normals, 3, low.indices, triangle, baryU, baryV, scratch, 0);
    normalize(scratch, 0);
    const rise = cage.isFromFile ? length * Math.max(dot(outward, 0, scratch, 0), MIN_COSINE) : cage.distance;
    const skew = cage.creases ? cage.skew * freedomFromCreases(cage.creases, triangle, this.point, rise) : 0;
    if (skew > 0 || paintedSkew > 0) this.straighten(triangle, Math.min(Math.max(skew, paintedSkew), 1));
    this.cosine = Math.max(dot(outward, 0, scratch, 0), MIN_COSINE);
    this.above = (scale * rise) / this.cosine;
    this.below = (scale * Math.max(rise, cage.distance)) / this.cosine;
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
    baryU: number,
    baryV: number,
  ): number {
    if (!image) return unpainted;
    const { low, scratch } = this;
    interpolate(low.uvs, 2, low.indices, triangle, baryU, baryV, scratch, 0);
    sampleBilinear(image, scratch[0], scratch[1], { wrap: REPEAT }, scratch);
    return Math.max(scratch[0], 0);
  }
}

const PLANE = new Float64Array(3);
const REPEAT = ['repeat', 'repeat'] as const;

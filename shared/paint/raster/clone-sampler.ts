import { mat3, mat4, vec3 } from 'gl-matrix';
import { CHANNEL_INFO } from '../../channels/channels';
import type { FloatImage } from '../../image/image';
import { clamp, fract } from '../../math/scalar';
import type { Vector3 } from '../../mesh/mesh';
import type { Tracer } from '../../rays/tracer';
import { sourceFromBrush, type Clone, type CloneSource } from '../clone';
import type { PaintTarget } from '../paint';
import { castBothWays } from '../picking';
import { uvAxesOf } from '../uv-axes';
import { flatten } from '../wrap';
import { BLOCK_TEXELS } from './blocks';
import type { TexelMap } from './runs';
import { SHEET_FLOATS } from './sheets';
import type { SampledBlock } from './stencil-sampler';

/** A source whose texels lie this nearly as the brush's do is copied texel for texel, and so stays sharp. */
const ALIGNED = 0.01;

/** Writes the image's texel at (u, v) to `planes`, a plane apart from `at` on. */
function copyTexel(
  { width, height, channels, data }: FloatImage,
  u: number,
  v: number,
  isSharp: boolean,
  planes: Float32Array,
  at: number,
): void {
  let x = clamp((u < 0 || u > 1 ? fract(u) : u) * width - 0.5, 0, width - 1);
  let y = clamp((1 - (v < 0 || v > 1 ? fract(v) : v)) * height - 0.5, 0, height - 1);
  // Off the half, which an offset by whole pixels of a view would often meet.
  if (isSharp) x = Math.floor(x + 0.51);
  if (isSharp) y = Math.floor(y + 0.51);
  const left = Math.floor(x);
  const top = Math.floor(y);
  const toRight = x > left ? channels : 0;
  const toBelow = y > top ? channels * width : 0;
  for (
    let from = (top * width + left) * channels, end = from + channels;
    from < end;
    from++, at += BLOCK_TEXELS
  ) {
    const above = data[from] + (data[from + toRight] - data[from]) * (x - left);
    const below = data[from + toBelow] + (data[from + toBelow + toRight] - data[from + toBelow]) * (x - left);
    planes[at] = above + (below - above) * (y - top);
  }
}

/** A triangle that is read from, as seen from one that is painted. */
interface Pairing {
  painted: number;
  triangle: number;
  images?: FloatImage[];
  /** In the frame: a corner, and the vectors whose dot products with a point's offset from it give u, v and the distance. */
  corner: Vector3;
  duals: Vector3[];
  /** Takes a direction along the source's U and V to the painted triangle's, by rows. */
  turn: number[];
  isAligned: boolean;
}

/** Reads the source of clone strokes. */
export class CloneSampler {
  private readonly map: TexelMap;
  private readonly source: CloneSource;
  private readonly targets: readonly PaintTarget[];
  private readonly tracer: Tracer;

  constructor(map: TexelMap, source: CloneSource, targets: readonly PaintTarget[], tracer: Tracer) {
    this.map = map;
    this.source = source;
    this.targets = targets;
    this.tracer = tracer;
  }

  /** The first of `planes` is one sheet's mask, which is cleared where nothing can be read. The rest get each target's components. */
  sample(clone: Clone & { reach: number }, block: SampledBlock, sheet: number, planes: Float32Array): void {
    const motion = block.wraps
      ? mat4.fromTranslation(
          [],
          flatten(vec3.subtract([0, 0, 0], clone.from.position, clone.to.position) as Vector3, this.map.size),
        )
      : sourceFromBrush(clone);
    // A copy of the stroke reads the same copy of the source.
    mat4.multiply(motion, mat4.multiply(motion, block.copy, motion), mat4.invert([], block.copy) as mat4);
    const points = block.sheets.planes.subarray(sheet * SHEET_FLOATS);
    const [width, height] = flatten([1, 1, 0], this.map.size);
    const rotation = mat3.fromMat4([], motion);
    const [point, normal, weights]: Vector3[] = [
      [0, 0, 0],
      [0, 0, 0],
      [0, 0, 0],
    ];
    const pairings: Pairing[] = [];
    for (let i = 0; i < BLOCK_TEXELS; i++) {
      if (planes[i] === 0) continue;
      vec3.transformMat4(
        point,
        vec3.set(point, points[i], points[i + BLOCK_TEXELS], points[i + 2 * BLOCK_TEXELS]),
        motion,
      );
      if (block.wraps) {
        this.read(this.source.textures[0], point[0] / width + 0.5, point[1] / height + 0.5, true, planes, i);
        continue;
      }
      const triangle = block.sheets.triangles[sheet * BLOCK_TEXELS + i];
      // Most texels read the same triangle as an earlier one did, and need no ray.
      let pairing: Pairing | undefined;
      for (let index = pairings.length - 1; index >= 0 && !pairing; index--) {
        const known = pairings[index];
        if (
          known.painted === triangle &&
          this.weigh(known, point, weights) &&
          Math.abs(weights[2]) <= clone.reach
        )
          pairing = known;
      }
      if (!pairing) {
        vec3.set(
          normal,
          points[i + 3 * BLOCK_TEXELS],
          points[i + 4 * BLOCK_TEXELS],
          points[i + 5 * BLOCK_TEXELS],
        );
        vec3.transformMat3(normal, normal, rotation);
        const hit = castBothWays(this.tracer, this.map, this.map, { position: point, normal }, clone.reach);
        pairing = hit && this.pair(hit.triangle, triangle, normal, rotation);
        if (pairing) pairings.push(pairing);
        if (hit) vec3.set(weights, hit.baryU, hit.baryV, 0);
      }
      if (!pairing?.images) planes[i] = 0;
      else this.readPaired(pairing, pairing.images, weights, rotation, planes, i);
    }
  }

  /** Whether the point lies over the pairing's triangle. It sets its barycentric coordinates and its distance. */
  private weigh({ corner, duals }: Pairing, point: Vector3, weights: Vector3): boolean {
    const x = point[0] - corner[0];
    const y = point[1] - corner[1];
    const z = point[2] - corner[2];
    for (let i = 0; i < 3; i++) weights[i] = x * duals[i][0] + y * duals[i][1] + z * duals[i][2];
    return weights[0] >= 0 && weights[1] >= 0 && weights[0] + weights[1] <= 1;
  }

  private pair(triangle: number, painted: number, normal: Vector3, rotation: mat3): Pairing {
    const { positions, indices, center, side, size } = this.map;
    const [corner, first, second] = [0, 1, 2].map((index) => {
      const at = 3 * indices[3 * triangle + index];
      return [
        (positions[at] - center[0]) / side,
        (positions[at + 1] - center[1]) / side,
        (positions[at + 2] - center[2]) / side,
      ] as Vector3;
    });
    vec3.subtract(first, first, corner);
    vec3.subtract(second, second, corner);
    const duals = [
      vec3.cross([0, 0, 0], second, normal),
      vec3.cross([0, 0, 0], normal, first),
      vec3.cross([0, 0, 0], first, second),
    ] as Vector3[];
    const volume = vec3.dot(first, duals[0]);
    for (const dual of duals) vec3.scale(dual, dual, 1 / volume);

    const { parts, textures } = this.source;
    const images = textures[
      parts.findLast(({ firstTriangle }) => firstTriangle <= triangle)?.texture ?? -1
    ] as FloatImage[] | undefined;
    const read = uvAxesOf(this.map, triangle);
    const own = uvAxesOf(this.map, painted).map((axis) => vec3.transformMat3(axis, axis, rotation));
    const { width, height } = images?.find((image) => image.width * image.height > 1) ?? size;
    const isAligned =
      width === size.width &&
      height === size.height &&
      own.every((axis, index) => vec3.distance(axis, read[index]) <= ALIGNED * vec3.length(axis));
    // Tangent frames are orthonormal, so the turn is that between the U axes, and a flip where one layout is mirrored.
    const frameOf = ([u, v]: vec3[], out: vec3): vec3[] => {
      const across = vec3.cross([0, 0, 0], out, u);
      return [
        vec3.normalize([0, 0, 0], u),
        vec3.normalize(across, vec3.scale(across, across, Math.sign(vec3.dot(across, v)))),
      ];
    };
    const [[ownU, ownV], [readU, readV]] = [frameOf(own, normal), frameOf(read, normal)];
    const angle = Math.atan2(vec3.dot(ownV, readU), vec3.dot(ownU, readU));
    const flip =
      vec3.dot(ownU, readU) * vec3.dot(ownV, readV) < vec3.dot(ownU, readV) * vec3.dot(ownV, readU) ? -1 : 1;
    const turn = [Math.cos(angle), -flip * Math.sin(angle), Math.sin(angle), flip * Math.cos(angle)];
    return { painted, triangle, images, corner, duals, turn, isAligned };
  }

  private read(
    images: FloatImage[],
    u: number,
    v: number,
    isSharp: boolean,
    planes: Float32Array,
    texel: number,
  ): void {
    let at = texel + BLOCK_TEXELS;
    for (const image of images) {
      copyTexel(image, u, v, isSharp, planes, at);
      at += image.channels * BLOCK_TEXELS;
    }
  }

  private readPaired(
    { triangle, turn, isAligned }: Pairing,
    images: FloatImage[],
    weights: Vector3,
    rotation: mat3,
    planes: Float32Array,
    texel: number,
  ): void {
    const { uvs, indices } = this.map;
    const a = 2 * indices[3 * triangle];
    const b = 2 * indices[3 * triangle + 1];
    const c = 2 * indices[3 * triangle + 2];
    const u = uvs[a] + weights[0] * (uvs[b] - uvs[a]) + weights[1] * (uvs[c] - uvs[a]);
    const v = uvs[a + 1] + weights[0] * (uvs[b + 1] - uvs[a + 1]) + weights[1] * (uvs[c + 1] - uvs[a + 1]);
    this.read(images, u, v, isAligned, planes, texel);
    for (
      let index = 0, at = texel + BLOCK_TEXELS;
      index < images.length;
      at += images[index++].channels * BLOCK_TEXELS
    ) {
      const target = this.targets[index];
      if (target === 'normal' && this.source.objectNormals) turnBack(rotation, planes, at);
      else if (target === 'anisotropyAngle')
        planes[at] = fract(
          Math.atan2(turn[2], turn[0]) / (2 * Math.PI) + (turn[0] * turn[3] - turn[1] * turn[2]) * planes[at],
        );
      else if (target !== 'value' && CHANNEL_INFO[target].kind === 'vector') {
        const x = planes[at] - 0.5;
        const y = planes[at + BLOCK_TEXELS] - 0.5;
        planes[at] = 0.5 + turn[0] * x + turn[1] * y;
        planes[at + BLOCK_TEXELS] = 0.5 + turn[2] * x + turn[3] * y;
      }
    }
  }
}

/** Applies the inverse of a rotation to a direction that three planes hold as (v + 1) / 2. */
function turnBack(rotation: mat3, planes: Float32Array, at: number): void {
  const x = planes[at] - 0.5;
  const y = planes[at + BLOCK_TEXELS] - 0.5;
  const z = planes[at + 2 * BLOCK_TEXELS] - 0.5;
  for (let i = 0; i < 3; i++)
    planes[at + i * BLOCK_TEXELS] =
      0.5 + rotation[3 * i] * x + rotation[3 * i + 1] * y + rotation[3 * i + 2] * z;
}

// Keep in sync with shaders/normal.glsl.
import { vec3 } from 'gl-matrix';
import { tiltHeightOf } from '../../appearance/shading';
import { clamp, smoothstep } from '../../math/scalar';
import type { Vector3 } from '../../mesh/mesh';
import { reorientNormal } from '../../normal-math/blend';
import type { TangentFrame } from '../../normal-math/tangent-frames';
import type { Fragment } from './fragment';
import type { Stage, TexturedMaterial } from './stage';
import type { SurfaceSample } from './surface';

const [first, second, third] = Array.from({ length: 3 }, (): Vector3 => [0.5, 0.5, 0.5]);
const [mapped, bump] = [new Float32Array(3), Float32Array.of(0, 0, 1)];

function cornerOf(values: Float32Array, at: number, out: Vector3): Vector3 {
  return vec3.set(out, values[at], values[at + 1], values[at + 2]) as Vector3;
}

/** Writes the triangle's edges from its first corner to `first` and `second`. */
function readEdges({ mesh, corners }: Fragment): void {
  cornerOf(mesh.positions, 3 * corners[0], third);
  vec3.subtract(first, cornerOf(mesh.positions, 3 * corners[1], first), third);
  vec3.subtract(second, cornerOf(mesh.positions, 3 * corners[2], second), third);
}

/** Schueler 2013. A triangle's edges span the same plane as the screen derivatives, and so give the same frame. */
function readCoFrame(fragment: Fragment, uvs: Float32Array, { T, B, N }: SurfaceSample): void {
  const [a, b, c] = fragment.corners;
  vec3.normalize(N, N);
  readEdges(fragment);
  vec3.cross(third, second, N);
  const sign = Math.sign(vec3.dot(first, third));
  vec3.cross(second, N, first);
  for (let axis = 0; axis < 3; axis++) {
    T[axis] = third[axis] * (uvs[2 * b] - uvs[2 * a]) + second[axis] * (uvs[2 * c] - uvs[2 * a]);
    B[axis] =
      third[axis] * (uvs[2 * b + 1] - uvs[2 * a + 1]) + second[axis] * (uvs[2 * c + 1] - uvs[2 * a + 1]);
  }
  const scale = sign / (Math.max(vec3.length(T), vec3.length(B)) || 1);
  vec3.scale(T, T, scale);
  vec3.scale(B, B, scale);
}

function readFrame(fragment: Fragment, kind: TangentFrame, surface: SurfaceSample): void {
  const { T, B, N } = surface;
  const { mesh, corners, weights } = fragment;
  const { tangents, uvs } = mesh;
  vec3.zero(B);
  if (!tangents || !uvs) return void vec3.zero(T);
  if (kind === 'derivatives') return readCoFrame(fragment, uvs, surface);
  fragment.interpolate(tangents, 4, T);
  if (kind === 'per-pixel')
    return void vec3.scale(B, vec3.cross(B, N, T), tangents[4 * corners[0] + 3] < 0 ? -1 : 1);
  for (let corner = 0; corner < 3; corner++) {
    const vertex = corners[corner];
    vec3.cross(third, cornerOf(mesh.normals, 3 * vertex, first), cornerOf(tangents, 4 * vertex, second));
    vec3.scaleAndAdd(B, B, third, weights[corner] * tangents[4 * vertex + 3]);
  }
}

function readLean(
  material: TexturedMaterial,
  fragment: Fragment,
  { meanSlope, covariance }: SurfaceSample,
): void {
  if (!material.lean) return;
  const [x, y, xx, yy] = fragment.read(material, material.lean.moments);
  meanSlope[0] = mapped[0] = x;
  meanSlope[1] = mapped[1] = y;
  mapped[2] = 1;
  covariance[0] = Math.max(xx - x * x, 0);
  covariance[1] = Math.max(yy - y * y, 0);
  covariance[2] = fragment.read(material, material.lean.products)[0] - x * y;
}

function applyMaps(material: TexturedMaterial, fragment: Fragment, surface: SurfaceSample): void {
  const { n, T, B, N } = surface;
  const { maps, shading } = material;
  const normal = fragment.read(material, maps.normal);
  for (let axis = 0; axis < 3; axis++) mapped[axis] = normal[axis];
  const slopes = fragment.read(material, maps.bump);
  bump[0] = -slopes[1] * tiltHeightOf(shading);
  bump[1] = -slopes[2] * tiltHeightOf(shading);
  if (material.normalSpace === 'object' && maps.normal.texture) {
    vec3.normalize(n, mapped);
    vec3.scaleAndAdd(first, vec3.scale(first, T, bump[0]), B, bump[1]);
    vec3.scaleAndAdd(n, first, n, 1 - vec3.dot(first, n));
  } else {
    if (material.lean) readLean(material, fragment, surface);
    else if (maps.bump.texture) reorientNormal(mapped, 0, bump, 0);
    for (let axis = 0; axis < 3; axis++)
      n[axis] = mapped[0] * T[axis] + mapped[1] * B[axis] + mapped[2] * N[axis];
  }
  if (vec3.squaredLength(n) > 1e-12) vec3.normalize(n, n);
  else vec3.copy(n, surface.geometricNormal);
}

/** Vertex normals that lean further than this from their triangle belong to a hard shape, not to a round one. */
const HARD_LEAN = 0.16;

/** A round mesh gets next to none, or its facets would show where the light fades. */
function readUnsmoothing(fragment: Fragment, { n, geometricNormal, unsmoothing }: SurfaceSample): void {
  readEdges(fragment);
  const face = vec3.normalize(third, vec3.cross(third, first, second));
  if (vec3.dot(face, geometricNormal) < 0) vec3.negate(face, face);
  const doubt = clamp(vec3.distance(n, face), 1e-3, HARD_LEAN);
  vec3.subtract(unsmoothing, face, geometricNormal);
  vec3.scale(unsmoothing, unsmoothing, smoothstep(0.25, 1, vec3.length(unsmoothing) / doubt));
}

export function readNormal(
  stage: Stage,
  material: TexturedMaterial,
  fragment: Fragment,
  surface: SurfaceSample,
): void {
  const { n, geometricNormal, N } = surface;
  const { maps, shading, lobes } = material;
  if (shading.lighting === 'face') {
    readEdges(fragment);
    vec3.cross(N, first, second);
  } else fragment.interpolate(stage.mesh.normals, 3, N);
  vec3.copy(n, vec3.normalize(geometricNormal, N));
  vec3.zero(surface.unsmoothing);
  const isMapped = shading.lighting === 'pixel' && (maps.normal.texture || maps.bump.texture);
  if (isMapped || lobes.coat || lobes.anisotropy)
    readFrame(fragment, stage.scene.display.tangentFrame, surface);
  if (isMapped) {
    applyMaps(material, fragment, surface);
    if (maps.normal.texture) readUnsmoothing(fragment, surface);
  }
  if (!stage.unwrapped && !fragment.rasterizer.frontFacing) {
    for (const each of [n, geometricNormal, surface.unsmoothing, surface.T, surface.B, N])
      vec3.negate(each, each);
  }
}

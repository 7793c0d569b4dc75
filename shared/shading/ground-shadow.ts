import { createImage, type FloatImage } from '../image/image';
import { smoothstep } from '../math/scalar';
import { boundsOf, triangleCount, type Mesh } from '../mesh/mesh';
import type { BoundingSphere } from './placement';
import { projectVertices, Rasterizer } from './software/rasterizer';

/** How much of the sky the mesh hides from a floor under it. */
export interface GroundShadow {
  /** From -X to +X along a row, and from -Z to +Z down the rows. */
  image: FloatImage;
  /** The middle of the image, and half its width. */
  center: [number, number, number];
  extent: number;
}

const SIDE = 160;
/** In radii of the mesh. */
const EXTENT = 1.8;
/** A surface darkens the floor about as widely as it lies high. Both are in radii of the mesh. */
const LAYERS = [
  { height: 0.04, blur: 0.02, weight: 0.75 },
  { height: 0.3, blur: 0.09, weight: 0.6 },
  { height: 1.6, blur: 0.27, weight: 0.55 },
];

/** The height of the lowest surface over each texel, in radii. */
function lowestHeights(mesh: Mesh, [x, floor, z]: GroundShadow['center'], radius: number): Float32Array {
  const [across, up] = [1 / (EXTENT * radius), 1 / (2 * radius)];
  // prettier-ignore
  const clipFromWorld = [across, 0, 0, 0, 0, 0, up, 0, 0, -across, 0, 0, -x * across, z * across, -floor * up, 1];
  const size = { width: SIDE, height: SIDE };
  const rasterizer = new Rasterizer(projectVertices(mesh.positions, clipFromWorld, size), mesh.indices);
  const heights = new Float32Array(SIDE * SIDE).fill(Infinity);
  const keepLowest = (column: number, row: number, depth: number): void => {
    heights[row * SIDE + column] = Math.min(heights[row * SIDE + column], 2 * depth);
  };
  const window = { width: SIDE, top: 0, bottom: SIDE };
  for (let triangle = 0; triangle < triangleCount(mesh); triangle++) {
    if (rasterizer.setUp(triangle, window)) rasterizer.scan(window, 0.5, 0.5, keepLowest);
  }
  return heights;
}

/** Blurs the rows with a Gaussian, and returns the transpose. */
function blurAndTranspose(values: Float32Array, deviation: number): Float32Array {
  const reach = Math.ceil(3 * deviation);
  const kernel = Float32Array.from({ length: reach + 1 }, (_, i) => Math.exp(-0.5 * (i / deviation) ** 2));
  const total = 2 * kernel.reduce((sum, weight) => sum + weight) - 1;
  const blurred = new Float32Array(values.length);
  for (let y = 0; y < SIDE; y++) {
    for (let x = 0; x < SIDE; x++) {
      let sum = 0;
      for (let i = Math.max(x - reach, 0); i <= Math.min(x + reach, SIDE - 1); i++) {
        sum += kernel[Math.abs(i - x)] * values[y * SIDE + i];
      }
      blurred[x * SIDE + y] = sum / total;
    }
  }
  return blurred;
}

export function groundShadowOf(mesh: Mesh, sphere: BoundingSphere): GroundShadow {
  const center: GroundShadow['center'] = [sphere.center[0], boundsOf(mesh).min[1], sphere.center[2]];
  const heights = lowestHeights(mesh, center, sphere.radius);
  const image = createImage({ width: SIDE, height: SIDE }, 1, 32);
  for (const { height, blur, weight } of LAYERS) {
    const deviation = (blur * SIDE) / (2 * EXTENT);
    const cover = heights.map((above) => weight * Math.exp(-above / height));
    blurAndTranspose(blurAndTranspose(cover, deviation), deviation).forEach((hidden, texel) => {
      const fromMiddle = Math.hypot(
        ((texel % SIDE) + 0.5) / SIDE - 0.5,
        (Math.floor(texel / SIDE) + 0.5) / SIDE - 0.5,
      );
      image.data[texel] += (1 - image.data[texel]) * hidden * smoothstep(0.49, 0.35, fromMiddle);
    });
  }
  return { image, center, extent: EXTENT * sphere.radius };
}

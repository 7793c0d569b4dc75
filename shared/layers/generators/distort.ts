import type { GeneratorBlock, Octaves } from './generator';
import type { Flat, Solid } from './plane';

interface Distortion extends Octaves {
  /** About the farthest that a point is pushed. */
  distance: number;
}

/** Seeds for the noise of each axis, apart from those that generators derive. */
const AXIS_SEED = 7919;

/** Pushes each point by noise, which repeats as the pattern does. */
export function distort(
  texels: GeneratorBlock,
  at: Flat,
  cells: readonly [number, number],
  options: Distortion,
): Flat {
  if (options.distance === 0) return at;
  const [u, v] = at.map((plane, axis) => {
    const moved = texels.noise(at, cells, { ...options, seed: options.seed + AXIS_SEED * (axis + 1) });
    for (let i = 0; i < texels.count; i++) moved[i] = plane[i] + 2 * options.distance * (moved[i] - 0.5);
    return moved;
  });
  return [u, v];
}

export function distortSolid(
  texels: GeneratorBlock,
  at: Solid,
  frequency: number,
  options: Distortion,
): Solid {
  if (options.distance === 0) return at;
  const [x, y, z] = at.map((plane, axis) => {
    const moved = texels.solidNoise(at, frequency, {
      ...options,
      seed: options.seed + AXIS_SEED * (axis + 1),
    });
    for (let i = 0; i < texels.count; i++) moved[i] = plane[i] + 2 * options.distance * (moved[i] - 0.5);
    return moved;
  });
  return [x, y, z];
}

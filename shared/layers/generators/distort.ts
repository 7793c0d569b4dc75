import { add, type Flat, type Solid } from './field';
import type { Octaves, Texels } from './generator';
import { signed } from './shaping';

interface Distortion extends Octaves {
  /** About the farthest that a point is pushed. */
  distance: number;
}

/** The noise of each axis has a seed apart from those that generators derive. */
function alongAxis(options: Distortion, axis: number): Octaves {
  return { ...options, seed: options.seed + 7919 * (axis + 1) };
}

/** Pushes each point by noise, which repeats as the pattern does. */
export function distort(
  texels: Texels,
  at: Flat,
  cells: readonly [number, number],
  options: Distortion,
): Flat {
  const [u, v] = at.map((place, axis) =>
    add(place, signed(texels.noise(at, cells, alongAxis(options, axis)), 2 * options.distance)),
  );
  return [u, v];
}

export function distortSolid(texels: Texels, at: Solid, frequency: number, options: Distortion): Solid {
  const [x, y, z] = at.map((place, axis) =>
    add(place, signed(texels.solidNoise(at, frequency, alongAxis(options, axis)), 2 * options.distance)),
  );
  return [x, y, z];
}

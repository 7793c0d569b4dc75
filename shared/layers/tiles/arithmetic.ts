// Arithmetic on whole planes. Each function gives a new one.
import { newPlane, runKernel, type Plane, type Tile } from './tile';

export function filled(tile: Tile, value: number): Plane {
  const out = newPlane();
  runKernel(tile, 'fill', out, value);
  return out;
}

export function mix(tile: Tile, a: Plane, b: Plane, t: Plane): Plane {
  const out = newPlane();
  runKernel(tile, 'mix', out, a, b, t);
  return out;
}

/** An absent factor is 1. */
export function product<Factor extends Plane | undefined>(
  tile: Tile,
  a: Plane | undefined,
  b: Factor,
): Plane | Factor {
  if (!a || !b) return a ?? b;
  const out = newPlane();
  runKernel(tile, 'multiply', out, a, b);
  return out;
}

/** ka * a + kb * b + bias. */
export function combine(tile: Tile, a: Plane, ka: number, b: Plane, kb: number, bias = 0): Plane {
  const out = newPlane();
  runKernel(tile, 'combine', out, a, ka, b, kb, bias);
  return out;
}

export function scaled(tile: Tile, a: Plane, gain: number, bias = 0): Plane {
  const out = newPlane();
  runKernel(tile, 'remap', out, a, gain, bias, -Infinity, Infinity);
  return out;
}

/** Scaled, and then kept between 0 and 1. */
export function saturated(tile: Tile, a: Plane, gain = 1, bias = 0): Plane {
  const out = newPlane();
  runKernel(tile, 'remap', out, a, gain, bias, 0, 1);
  return out;
}

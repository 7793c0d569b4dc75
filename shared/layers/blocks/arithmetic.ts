// Arithmetic on whole planes. Each function gives a new one.
import type { Plane } from '../generators/plane';
import { newPlane, runKernel, type Block } from './block';

export function filled(block: Block, value: number): Plane {
  const out = newPlane();
  runKernel(block, 'fill', out, value);
  return out;
}

export function mix(block: Block, a: Plane, b: Plane, t: Plane): Plane {
  const out = newPlane();
  runKernel(block, 'mix', out, a, b, t);
  return out;
}

/** An absent factor is 1. */
export function product<Factor extends Plane | undefined>(
  block: Block,
  a: Plane | undefined,
  b: Factor,
): Plane | Factor {
  if (!a || !b) return a ?? b;
  const out = newPlane();
  runKernel(block, 'multiply', out, a, b);
  return out;
}

/** ka * a + kb * b + bias. */
export function combine(block: Block, a: Plane, ka: number, b: Plane, kb: number, bias = 0): Plane {
  const out = newPlane();
  runKernel(block, 'combine', out, a, ka, b, kb, bias);
  return out;
}

export function scaled(block: Block, a: Plane, gain: number, bias = 0): Plane {
  const out = newPlane();
  runKernel(block, 'remap', out, a, gain, bias, -Infinity, Infinity);
  return out;
}

/** Scaled, and then kept between 0 and 1. */
export function saturated(block: Block, a: Plane, gain = 1, bias = 0): Plane {
  const out = newPlane();
  runKernel(block, 'remap', out, a, gain, bias, 0, 1);
  return out;
}

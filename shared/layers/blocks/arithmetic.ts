import type { Plane } from '../generators/plane';
import { newPlane, runKernel, type Block } from './block';

export function filled(block: Block, value: number): Plane {
  const out = newPlane();
  runKernel(block, 'fill', out, value);
  return out;
}

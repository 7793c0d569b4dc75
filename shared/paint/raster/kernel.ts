import kernelBytes from '../../kernels/paint/paint.ts?kernel';
import { ROUND_FLOATS } from '../dabs';
import { PAINT_TARGETS } from '../paint';
import { BLOCK_TEXELS } from './blocks';
import { SHEET_FLOATS } from './sheets';
import { MAX_SHEETS } from './paint-texels.task';

/** The functions of kernels/paint, which take addresses, and this thread's arrays in their memory. */
interface PaintKernel {
  stamp(cover: number, sheet: number, dab: number, tip: number, hardness: number, flow: number): void;
  lay(plane: number, alpha: number, cover: number, opacity: number, value: number): void;
  moveAlpha(alpha: number, cover: number, opacity: number, goal: number): void;
  sheets: Float32Array;
  /** How much of each texel the current stroke covers. */
  cover: Float32Array;
  /** The block's paint: a plane for each channel of each image. */
  paint: Float32Array;
  tip: Float32Array;
  /** The tip of a round brush. */
  ones: Float32Array;
  dab: Float32Array;
}

let kernel: PaintKernel | undefined;

function start(): PaintKernel {
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(kernelBytes));
  let free = Math.ceil((exports.heapBase as WebAssembly.Global).value / 64) * 64;
  function take(floats: number): Float32Array {
    free += 4 * floats;
    return new Float32Array((exports.memory as WebAssembly.Memory).buffer, free - 4 * floats, floats);
  }
  return {
    ...(exports as unknown as Pick<PaintKernel, 'stamp' | 'lay' | 'moveAlpha'>),
    sheets: take(MAX_SHEETS * SHEET_FLOATS),
    cover: take(BLOCK_TEXELS),
    paint: take(4 * PAINT_TARGETS.length * BLOCK_TEXELS),
    tip: take(BLOCK_TEXELS),
    ones: take(BLOCK_TEXELS).fill(1),
    dab: take(ROUND_FLOATS),
  };
}

export function paintKernel(): PaintKernel {
  return (kernel ??= start());
}

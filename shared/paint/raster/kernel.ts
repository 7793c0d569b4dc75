import { startKernel, type Kernel } from '../../jobs/start-kernel';
import kernelBytes from '../../kernels/paint/paint.ts?kernel';

/** The functions of kernels/paint. Arrays are passed by address. */
export interface PaintKernel {
  stamp(
    cover: number,
    sheet: number,
    dab: number,
    tip: number,
    mask: number,
    hardness: number,
    share: number,
  ): void;
  mixIn(planes: number, sources: number, share: number, count: number): void;
  shapeTip(
    out: number,
    sheet: number,
    dab: number,
    level: number,
    width: number,
    height: number,
    from: number,
  ): void;
  lay(
    plane: number,
    alpha: number,
    cover: number,
    opacity: number,
    bias: number,
    gain: number,
    values: number,
  ): void;
  moveAlpha(alpha: number, cover: number, opacity: number, goal: number): void;
  isFlat(planes: number, count: number): number;
}

let started: Kernel<PaintKernel> | undefined;

/** This thread's kernel, and arrays of these lengths in its memory. They replace any earlier ones, and are not cleared. */
export function paintKernel<Name extends string>(
  lengths: Record<Name, number>,
): [PaintKernel, Record<Name, Float32Array>] {
  started ??= startKernel<PaintKernel>(kernelBytes);
  const entries = Object.entries<number>(lengths);
  const [{ buffer }, ...addresses] = started.layOut(...entries.map(([, length]) => 4 * length));
  const arrays = entries.map(([name, length], index) => [
    name,
    new Float32Array(buffer, addresses[index], length),
  ]);
  return [started, Object.fromEntries(arrays) as Record<Name, Float32Array>];
}

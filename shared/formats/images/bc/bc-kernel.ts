import { startKernel, type Kernel } from '../../../jobs/start-kernel';
import kernelBytes from '../../../kernels/bc/bc.ts?kernel';

/** The arguments are those of kernels/bc/bc.ts. */
type BcKernel = Kernel<Record<'encodeBlocks' | 'decodeBlocks', (...args: number[]) => void>>;

let kept: BcKernel | undefined;

/** The thread's own instance, which only ever holds a band of an image. */
export function bcKernel(): BcKernel {
  return (kept ??= startKernel(kernelBytes));
}

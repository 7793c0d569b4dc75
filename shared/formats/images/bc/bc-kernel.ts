import { startKernel, type Kernel } from '../../../jobs/start-kernel';
import kernelBytes from '../../../kernels/bc/bc.ts?kernel';

/** The arguments are those of kernels/bc/bc.ts. */
type BcKernel = Kernel<Record<'encodeBlocks' | 'decodeBlocks', (...args: number[]) => void>>;

let kept: BcKernel | undefined;

/** One instance per thread. It stays small, since it holds one band of an image at a time. */
export function bcKernel(): BcKernel {
  return (kept ??= startKernel(kernelBytes));
}

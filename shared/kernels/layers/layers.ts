// asc: --initialMemory 1538
// The compositor's kernels. A plane is an array of floats, of which they take four at a time.
export { blend, crossfade, over } from './blend';
export { decodeRgba, overRgba } from './decode';
export * from './fold-bump';
export * from './interleave';
export * from './pack';
export * from './planes';
export * from './sources';

export const heapBase: usize = __heap_base;

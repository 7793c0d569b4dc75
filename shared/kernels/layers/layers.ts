// asc: --initialMemory 1538
// The compositor's kernels. A plane is an array of floats, of which they take four at a time.
export { decodeRgba, overRgba } from './decode';
export * from './fold-bump';
export * from './interleave';
export * from './pack';
export * from './planes';
export * from './sources';
export * from './surface';

export const heapBase: usize = __heap_base;

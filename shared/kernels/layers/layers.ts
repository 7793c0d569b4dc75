// asc: --initialMemory 1026
// The compositor's kernels. A plane is an array of floats, of which they take four at a time.
export { blend, crossfade, over } from './blend';
export { cells, solidCells } from './cells';
export { decodeRgba, overRgba } from './decode';
export { extremes, interleave, quantize, separate } from './interleave';
export { addNoise, addSolidNoise } from './noise';
export { addRampSpan, combine, fill, mix, multiply, remap } from './planes';

export const heapBase: usize = __heap_base;

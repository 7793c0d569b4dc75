// asc: --initialMemory 1538
// The compositor's kernels. A plane is an array of floats, of which they take four at a time.
export { raiseToBands } from './bands';
export { cells } from './cells';
export { decodeRgba, overRgba } from './decode';
export * from './fold-bump';
export * from './interleave';
export { isAll, needAll, needWhere, widenBytes } from './needed';
export { addGridNoise, addNoise } from './noise';
export * from './pack';
export { decodePage } from './pages';
export * from './planes';
export { sumImage } from './sample';
export { findHits } from './scatter';
export { solidCells } from './solid-cells';
export { addSolidNoise } from './solid-noise';
export * from './surface';
export { lookUp, sumBoxes } from './tables';

export const heapBase: usize = __heap_base;

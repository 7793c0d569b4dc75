// The kernels that fields call: see blocks/texels.ts and blocks/sample-image.ts.
export { cells } from './cells';
export { isAll, needAll, needWhere, widenBytes } from './needed';
export { addGridNoise, addNoise } from './noise';
export { sumImage } from './sample';
export { findHits } from './scatter';
export { solidCells } from './solid-cells';
export { addSolidNoise } from './solid-noise';
export { lookUp, sumBoxes } from './tables';

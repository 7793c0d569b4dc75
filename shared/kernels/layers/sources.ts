export { cells, solidCells } from './cells';
export { addNoise, addSolidNoise } from './noise';

// asc: --importMemory --sharedMemory --noExportMemory --initialMemory 1 --maximumMemory 65536
export { buildNode } from './build';
export { castRays } from './cast-rays';
export { setFilter } from './cutouts';
export { castFans } from './fan';
export { attach } from './layout';
export { castShortRays } from './short-rays';

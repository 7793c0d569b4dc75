export { adler32, crc32 } from './checksums';
export { deflate } from './deflate';
export { filterRow, swapBytes, unfilterRow } from './filters';
export { inflateMore, inflateStart } from './inflate';

export const heapBase = __heap_base;

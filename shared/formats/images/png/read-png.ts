import { checkImageSize } from '../../../image/image';
import { ByteReader } from '../byte-reader';
import { MAX_DEFLATE_RATIO, ZLIB_HEADER, zlibKernel, type ZlibKernel } from '../compression/zlib';
import { cutShort, damaged } from '../errors';
import { exifOrientation } from '../orientation';
import type { ReadImage } from '../readers';
import { COLOR_CHUNKS, pngColor } from './png-color';
import { createPngTarget, type InterlacePass, type PngHeader } from './png-target';

const SAMPLES_OF_COLOR_TYPE: Record<number, number | undefined> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };
const DEPTHS_OF_COLOR_TYPE: Record<number, number[] | undefined> = { 0: [1, 2, 4, 8, 16], 3: [1, 2, 4, 8] };

const WHOLE: InterlacePass[] = [{ x: 0, y: 0, stepX: 1, stepY: 1 }];
const ADAM7: InterlacePass[] = ['0088', '4088', '0448', '2044', '0224', '1022', '0112'].map((digits) => {
  const [x, y, stepX, stepY] = [...digits].map(Number);
  return { x, y, stepX, stepY };
});

const HISTORY_BYTES = 2 ** 15;
const WINDOW_BYTES = 2 ** 19;

const METADATA_CHUNKS: string[] = [...COLOR_CHUNKS, 'eXIf'];

export function readPng(bytes: Uint8Array): ReadImage {
  const header = readHeader(bytes);
  const { width, height, depth, samples } = header;
  const rowBytes = (pixels: number): number => Math.ceil((pixels * samples * depth) / 8);
  if (rowBytes(width) * height > bytes.length * MAX_DEFLATE_RATIO) throw cutShort();

  const kernel = zlibKernel(bytes.length);
  const rowSizes = Array<number>(3).fill(rowBytes(width));
  const [heap, window, swapped, ...rest] = kernel.layOut(WINDOW_BYTES, ...rowSizes, bytes.length);
  const file = rest[2];
  let [row, above] = rest;
  heap.set(bytes, file);
  const { dataBytes, metadata, ...colors } = gatherChunks(kernel, bytes, heap, file);
  kernel.inflateStart(file + ZLIB_HEADER.length, dataBytes - ZLIB_HEADER.length);

  const { image, place } = createPngTarget(header, colors);
  const nextBytes = inflateThrough(kernel, heap, window);
  for (const pass of header.interlaced ? ADAM7 : WHOLE) {
    const length = rowBytes(Math.ceil((width - pass.x) / pass.stepX));
    heap.fill(0, above, above + length);
    for (let y = pass.y; y < height && length > 0; y += pass.stepY) {
      if (!kernel.unfilterRow(nextBytes(length + 1), above, row, length, rowBytes(1))) {
        throw damaged('a row has an unknown filter');
      }
      if (depth === 16) kernel.swapBytes(row, swapped, length);
      place(
        depth === 16 ? new Uint16Array(heap.buffer, swapped, length / 2) : heap.subarray(row, row + length),
        pass,
        y,
      );
      [row, above] = [above, row];
    }
  }
  // This comes last, since inflating a profile reuses the kernel's memory.
  return { ...image, ...pngColor(metadata), orientation: metadata.eXIf && exifOrientation(metadata.eXIf) };
}

function readHeader(bytes: Uint8Array): PngHeader {
  const reader = new ByteReader(bytes, false).seek(12);
  if (reader.ascii(4) !== 'IHDR') throw damaged('its header is missing');
  const size = { width: reader.uint32(), height: reader.uint32() };
  checkImageSize(size);
  const [depth, colorType, , , interlace] = reader.take(5);
  const samples = SAMPLES_OF_COLOR_TYPE[colorType];
  if (!samples || !(DEPTHS_OF_COLOR_TYPE[colorType] ?? [8, 16]).includes(depth) || interlace > 1) {
    throw damaged('its header names a depth or color type that PNG does not have');
  }
  return { ...size, depth, samples, indexed: colorType === 3, interlaced: interlace === 1 };
}

/** Checks the chunks that matter, and joins the pixel data at the start of the file's copy in the kernel. */
function gatherChunks(
  kernel: ZlibKernel,
  bytes: Uint8Array,
  heap: Uint8Array,
  file: number,
): {
  dataBytes: number;
  metadata: Partial<Record<string, Uint8Array>>;
  palette?: Uint8Array;
  transparency?: Uint8Array;
} {
  const found: ReturnType<typeof gatherChunks> = { dataBytes: 0, metadata: {} };
  const reader = new ByteReader(bytes, false, 8);
  while (reader.remaining >= 12) {
    const length = reader.uint32();
    const start = file + reader.position;
    const type = reader.ascii(4);
    if (type === 'IEND') break;
    const data = reader.take(length);
    const checksum = reader.int32();
    if (METADATA_CHUNKS.includes(type) && checksum === kernel.crc32(start, length + 4))
      found.metadata[type] = data;
    if (!['IHDR', 'PLTE', 'tRNS', 'IDAT'].includes(type)) continue;
    if (checksum !== kernel.crc32(start, length + 4)) throw damaged(`its ${type} chunk fails its checksum`);
    if (type === 'PLTE') found.palette = data;
    if (type === 'tRNS') found.transparency = data;
    if (type === 'IDAT') {
      heap.copyWithin(file + found.dataBytes, start + 4, start + 4 + length);
      found.dataBytes += length;
    }
  }
  if (found.dataBytes <= ZLIB_HEADER.length) throw cutShort();
  return found;
}

/** Gives a function that returns the address of the next bytes of the stream, inflating a window at a time. */
function inflateThrough(kernel: ZlibKernel, heap: Uint8Array, window: number): (count: number) => number {
  let next = window;
  let end = window;
  return (count) => {
    if (next + count > end) {
      const keptFrom = Math.max(window, Math.min(next, end - HISTORY_BYTES));
      heap.copyWithin(window, keptFrom, end);
      next -= keptFrom - window;
      end = kernel.inflateMore(window, end - (keptFrom - window), window + WINDOW_BYTES);
      if (next + count > end) throw damaged('its pixel data is damaged or cut short');
    }
    next += count;
    return next - count;
  };
}

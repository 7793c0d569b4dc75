import { halfTable } from '../../../image/half';
import { createImage, type ChannelCount, type FloatImage, type Rectangle } from '../../../image/image';
import { ByteReader } from '../byte-reader';
import { MAX_DEFLATE_RATIO } from '../compression/zlib';
import { cutShort, damaged, unsupported } from '../errors';
import type { ReadImage } from '../readers';
import { decodeB44 } from './b44';
import { decodeDwa } from './dwa';
import { FLOAT, HALF, readExrHeader, type ExrChannel, type ExrHeader } from './exr-header';
import { rgbFromLuminanceChroma } from './luminance-chroma';
import { decodePiz } from './piz';
import { createChunk, fillFromLines, type Chunk, type ExrPlane } from './planes';
import { decodePxr24, decodeRle, decodeZip } from './zip';

/** By their number in the header. `maxRatio` is the most that a chunk expands by. */
const COMPRESSIONS: { lines: number; maxRatio: number; decode(bytes: Uint8Array, chunk: Chunk): void }[] = [
  { lines: 1, maxRatio: 1, decode: fillFromLines },
  { lines: 1, maxRatio: 64, decode: decodeRle },
  { lines: 1, maxRatio: MAX_DEFLATE_RATIO, decode: decodeZip },
  { lines: 16, maxRatio: MAX_DEFLATE_RATIO, decode: decodeZip },
  { lines: 32, maxRatio: 512, decode: decodePiz },
  { lines: 16, maxRatio: 2 * MAX_DEFLATE_RATIO, decode: decodePxr24 },
  { lines: 32, maxRatio: 11, decode: decodeB44 },
  { lines: 32, maxRatio: 11, decode: decodeB44 },
  { lines: 32, maxRatio: 64 * MAX_DEFLATE_RATIO, decode: decodeDwa },
  { lines: 256, maxRatio: 64 * MAX_DEFLATE_RATIO, decode: decodeDwa },
];

const COLOR_NAMES = [['r', 'g', 'b'], ['red', 'green', 'blue'], ['ry', 'y', 'by'], ['x', 'y', 'z'], ['y']];

/** Reads the data window. The format defines color as premultiplied, and it is returned so. */
export function readExr(bytes: Uint8Array): ReadImage {
  const reader = new ByteReader(bytes, true);
  const header = readExrHeader(reader);
  const { area, channels } = header;
  const compression = COMPRESSIONS.at(header.compression);
  if (!compression) throw unsupported(`OpenEXR with compression ${header.compression}`);
  const { width, height } = header.tile ?? { width: area.width, height: compression.lines };
  const offsets = new ByteReader(
    reader.take(8 * Math.ceil(area.width / width) * Math.ceil(area.height / height)),
    true,
  );
  if (2 * area.width * area.height > bytes.length * compression.maxRatio) throw cutShort();

  const chosen = chooseChannels(channels);
  const hasChroma = chosen.length >= 3 && /(^|\.)ry$/i.test(chosen[0].name);
  checkSteps(chosen, hasChroma, area);
  const image = createImage(area, chosen.length as ChannelCount, 32);
  let unread = bytes.length;
  while (offsets.remaining > 0) {
    const part = readChunkArea(reader.seek(offsets.uint64()), header, { width, height });
    const data = reader.take(reader.uint32());
    if ((unread -= data.length) < 0) throw damaged('its chunks overlap');
    const chunk = createChunk(channels, part, data.length * compression.maxRatio);
    // A chunk that would not shrink is stored as it is.
    (data.length >= chunk.length ? fillFromLines : compression.decode)(data, chunk);
    const corner = (part.y - area.y) * area.width + part.x - area.x;
    chosen.forEach((channel, index) =>
      place(chunk.planes[channels.indexOf(channel)], part, image, corner * chosen.length + index),
    );
  }
  if (hasChroma) rgbFromLuminanceChroma(image);
  return {
    ...image,
    ...header.color,
    isPremultiplied: true,
    isHalf: chosen.every(({ type }) => type === HALF),
  };
}

/** Color and alpha of the unnamed layer, of Blender's combined pass, or of the first layer that has color. */
function chooseChannels(channels: ExrChannel[]): ExrChannel[] {
  const byName = new Map(channels.map((channel) => [channel.name.toLowerCase(), channel]));
  const layers = [...byName.keys()].map((name) => name.slice(0, name.lastIndexOf('.') + 1));
  for (const layer of new Set(['', ...layers.filter((name) => name.endsWith('combined.')), ...layers])) {
    const names = COLOR_NAMES.find((each) => each.every((name) => byName.has(layer + name)));
    if (names) return [...names, 'a'].flatMap((name) => byName.get(layer + name) ?? []);
  }
  return channels.slice(0, 1);
}

function checkSteps(chosen: ExrChannel[], hasChroma: boolean, { x, y }: Rectangle): void {
  chosen.forEach(({ stepX, stepY }, index) => {
    const step = hasChroma && index % 2 === 0 ? 2 : 1;
    if (stepX !== step || stepY !== step || x % step !== 0 || y % step !== 0)
      throw unsupported('OpenEXR with subsampled color');
  });
}

function readChunkArea(
  reader: ByteReader,
  { area, tile, isMultiPart }: ExrHeader,
  size: { width: number; height: number },
): Rectangle {
  if (isMultiPart) reader.skip(4);
  const x = tile ? reader.int32() * size.width : 0;
  const y = tile ? reader.int32() * size.height : reader.int32() - area.y;
  const level = tile ? reader.uint64() : 0;
  if (level !== 0 || x < 0 || y < 0 || x >= area.width || y >= area.height)
    throw damaged('a chunk lies outside the image');
  return {
    x: area.x + x,
    y: area.y + y,
    width: Math.min(size.width, area.width - x),
    height: Math.min(size.height, area.height - y),
  };
}

function place(
  plane: ExrPlane,
  part: Rectangle,
  { width, channels, data }: FloatImage,
  corner: number,
): void {
  const { type, stepX, stepY, bytes } = plane;
  const samples = new (type === HALF ? Uint16Array : type === FLOAT ? Float32Array : Uint32Array)(
    bytes.buffer,
  );
  const halves = halfTable();
  const [left, top] = [Math.abs(part.x % stepX), Math.abs(part.y % stepY)];
  for (let y = 0, from = 0; y < plane.height; y++) {
    let to = corner + ((top + y * stepY) * width + left) * channels;
    for (const end = from + plane.width; from < end; from++, to += stepX * channels) {
      data[to] = type === HALF ? halves[samples[from]] : samples[from];
    }
  }
}

import { concatenate } from '../../../files/bytes';
import { bitsOf, createImage, hasAlpha, whiteOf, type ChannelCount, type Image } from '../../../image/image';
import { ByteReader } from '../byte-reader';
import { readIccProfile } from '../color/icc-profile';
import { inLinearLight, statedPrimaries, type StatedColor } from '../color/stated';
import { damaged } from '../errors';
import { rgbFromInk } from '../ink';
import { removeMatte } from '../matte';
import { upright } from '../orientation';
import { applyPalette } from '../palette';
import type { ReadImage } from '../readers';
import { PHOTOMETRIC, readTags, SAMPLE_FORMAT, type Tags } from './tags';
import { COMPRESSIONS, JPEG, layoutOf, type TiffLayout } from './tiff-layout';
import { rowDecoder } from './tiff-rows';

const PREMULTIPLIED = 1;

type ExpandTile = (bytes: Uint8Array, length: number) => Uint8Array;

/** The first extra sample is alpha, also where it is marked as unspecified, as Photoshop's alpha channels are. */
export async function readTiff(bytes: Uint8Array): Promise<ReadImage> {
  const file = new ByteReader(bytes, bytes[0] === 'I'.charCodeAt(0));
  const tags = readTags(file);
  const layout = layoutOf(tags, bytes.length);
  const expand =
    layout.compression === JPEG ? await jpegTiles(tags, layout) : COMPRESSIONS[layout.compression].expand;
  const image = readTiles(file, layout, expand);
  const color = bitsOf(image) === 32 ? inLinearLight(colorOf(tags)) : colorOf(tags);
  return { ...upright(interpret(image, layout, tags), tags.orientation?.[0] ?? 1), ...color };
}

function colorOf({ iccProfile, primaryChromaticities, whitePoint }: Tags): StatedColor {
  if (iccProfile) return readIccProfile(Uint8Array.from(iccProfile));
  return primaryChromaticities && whitePoint
    ? statedPrimaries('srgb', [...primaryChromaticities, ...whitePoint])
    : {};
}

async function jpegTiles({ jpegTables = [] }: Tags, { tile, samples }: TiffLayout): Promise<ExpandTile> {
  const { readJpeg } = await import('../jpeg/read-jpeg');
  // The shared tables are a JPEG of their own, whose end gives way to a tile without its start.
  const tables = Uint8Array.from(jpegTables.slice(0, -2));
  return (bytes) => {
    const image = readJpeg(tables.length > 0 ? concatenate([tables, bytes.subarray(2)]) : bytes);
    if (image.width !== tile.width || image.channels !== samples)
      throw damaged('a tile does not fit its header');
    return image.data as Uint8Array;
  };
}

function channelsOf({ photometric, samples, planes }: TiffLayout): ChannelCount {
  const colors =
    photometric === PHOTOMETRIC.cmyk
      ? 4
      : photometric === PHOTOMETRIC.rgb || photometric === PHOTOMETRIC.yCbCr
        ? 3
        : 1;
  if (samples * planes < colors) throw damaged('it has too few channels');
  return Math.min(samples * planes, photometric === PHOTOMETRIC.palette ? 1 : colors + 1, 4) as ChannelCount;
}

function readTiles(file: ByteReader, layout: TiffLayout, expand: ExpandTile): Image {
  const { width, height, tile, samples, depth } = layout;
  const isFloat = depth > 16 || layout.sampleFormat === SAMPLE_FORMAT.float;
  const image = createImage(layout, channelsOf(layout), isFloat ? 32 : depth === 16 ? 16 : 8);
  const { channels, data } = image;
  const rowBytes = Math.ceil((tile.width * samples * depth) / 8);
  const decodeRow = rowDecoder(layout, file.littleEndian, rowBytes);

  function place(bytes: Uint8Array, left: number, top: number, plane: number): void {
    const [columns, rows] = [Math.min(tile.width, width - left), Math.min(tile.height, height - top)];
    const expanded = expand(bytes, rows * rowBytes);
    if (expanded.length < rows * rowBytes) throw damaged('its pixel data is damaged or cut short');
    for (let y = 0; y < rows; y++) {
      const row = decodeRow(expanded.subarray(y * rowBytes, (y + 1) * rowBytes));
      const start = ((top + y) * width + left) * channels + plane;
      if (samples === channels && row.length === columns * samples) {
        data.set(row, start);
        continue;
      }
      for (let sample = 0; sample < Math.min(samples, channels); sample++) {
        for (let x = 0; x < columns; x++) data[start + x * channels + sample] = row[x * samples + sample];
      }
    }
  }

  for (let plane = 0, index = 0; plane < Math.min(layout.planes, channels); plane++) {
    for (let top = 0; top < height; top += tile.height) {
      for (let left = 0; left < width; left += tile.width) {
        const [offset, length] = layout.tiles[index++];
        place(file.bytes.subarray(offset, offset + length), left, top, plane);
      }
    }
  }
  return image;
}

function interpret(image: Image, { photometric }: TiffLayout, { colorMap = [], extraSamples }: Tags): Image {
  if (photometric === PHOTOMETRIC.cmyk) return rgbFromInk(image, false);
  if (photometric === PHOTOMETRIC.palette) {
    const entries = Math.floor(colorMap.length / 3);
    if (entries === 0) throw damaged('its palette is missing');
    const data = new Uint8Array(3 * entries).map(
      (_, at) => colorMap[entries * (at % 3) + Math.floor(at / 3)] >> 8,
    );
    return applyPalette(image.data, image, { width: entries, height: 1, channels: 3, data });
  }
  if (photometric === PHOTOMETRIC.whiteIsZero) {
    const white = whiteOf(bitsOf(image));
    for (let at = 0; at < image.data.length; at += image.channels) image.data[at] = white - image.data[at];
  }
  if (hasAlpha(image) && extraSamples?.[0] === PREMULTIPLIED) removeMatte(image, 0);
  return image;
}

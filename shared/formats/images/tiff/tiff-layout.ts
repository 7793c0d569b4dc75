import { checkImageSize, type Size } from '../../../image/image';
import { MAX_LZW_RATIO, expandLzw } from '../compression/lzw';
import { expandPackBits, MAX_PACK_BITS_RATIO } from '../compression/pack-bits';
import { expandZlib, MAX_DEFLATE_RATIO } from '../compression/zlib';
import { expandZstd } from '../compression/zstd';
import { cutShort, damaged, unsupported } from '../errors';
import { PHOTOMETRIC, PREDICTOR, SAMPLE_FORMAT, type Tags } from './tags';

/** A strip is a tile as wide as the image. */
export interface TiffLayout extends Size {
  tile: Size;
  /** Offset and length of each tile: along the rows, and then plane by plane. */
  tiles: [number, number][];
  planes: number;
  /** Samples per pixel in a tile. */
  samples: number;
  depth: number;
  sampleFormat: number;
  predictor: number;
  photometric: number;
  compression: number;
}

export const JPEG = 7;

interface Compression {
  maxRatio: number;
  expand(bytes: Uint8Array, length: number): Uint8Array;
}

const DEFLATE: Compression = { maxRatio: MAX_DEFLATE_RATIO, expand: expandZlib };

export const COMPRESSIONS: Record<number, Compression> = {
  1: { maxRatio: 1, expand: (bytes, length) => new Uint8Array(bytes.subarray(0, length)) },
  5: { maxRatio: MAX_LZW_RATIO, expand: expandLzw },
  8: DEFLATE,
  32773: { maxRatio: MAX_PACK_BITS_RATIO, expand: expandPackBits },
  32946: DEFLATE,
  50000: { maxRatio: 2 ** 15, expand: expandZstd },
};

const MAX_SAMPLES = 32;
/** A small image may lie in one tile of an ordinary size. */
const ORDINARY_TILE_SIDE = 1024;

export function layoutOf(tags: Tags, fileBytes: number): TiffLayout {
  const first = (name: keyof Tags, otherwise: number): number => tags[name]?.[0] ?? otherwise;
  const [width, height] = [first('width', 0), first('height', 0)];
  checkImageSize({ width, height });
  const tile = {
    width: first('tileWidth', width),
    height: first('tileHeight', Math.min(first('rowsPerStrip', 0) || height, height)),
  };
  const stored = first('samplesPerPixel', 1);
  const isTileSound = (['width', 'height'] as const).every(
    (side) => tile[side] > 0 && tile[side] <= Math.max(2 * { width, height }[side], ORDINARY_TILE_SIDE),
  );
  if (!isTileSound || stored < 1 || stored > MAX_SAMPLES) throw damaged('its header is damaged');
  const planes = first('planarConfiguration', 1) === 2 ? stored : 1;
  const lengths = tags.tileByteCounts ?? tags.stripByteCounts;
  const layout: TiffLayout = {
    width,
    height,
    tile,
    tiles: (tags.tileOffsets ?? tags.stripOffsets ?? []).map((offset, at) => [
      offset,
      lengths?.[at] ?? fileBytes,
    ]),
    planes,
    samples: stored / planes,
    depth: first('bitsPerSample', 1),
    sampleFormat: first('sampleFormat', SAMPLE_FORMAT.unsigned),
    predictor: first('predictor', PREDICTOR.none),
    photometric: first('photometric', stored < 3 ? PHOTOMETRIC.gray : PHOTOMETRIC.rgb),
    compression: first('compression', 1),
  };
  checkIsSupported(layout, new Set(tags.bitsPerSample).size > 1);
  const blockCount = Math.ceil(width / tile.width) * Math.ceil(height / tile.height) * planes;
  const maxRatio =
    layout.compression === JPEG ? MAX_DEFLATE_RATIO : COMPRESSIONS[layout.compression].maxRatio;
  if (
    layout.tiles.length < blockCount ||
    (width * height * stored * layout.depth) / 8 > fileBytes * maxRatio
  ) {
    throw cutShort();
  }
  return layout;
}

function checkIsSupported(
  { compression, photometric, sampleFormat, depth }: TiffLayout,
  hasMixedDepths: boolean,
): void {
  if (compression !== JPEG && !COMPRESSIONS[compression]) {
    throw unsupported(
      compression <= 4 ? 'TIFF with fax compression' : `TIFF with compression ${compression}`,
    );
  }
  const isKnown = Object.values<number>(PHOTOMETRIC).includes(photometric);
  if (!isKnown || (photometric === PHOTOMETRIC.yCbCr && compression !== JPEG)) {
    throw unsupported('TIFF in Lab, YCbCr, LogLuv or camera raw');
  }
  const depths =
    compression === JPEG ? [8] : sampleFormat === SAMPLE_FORMAT.float ? [16, 32, 64] : [1, 2, 4, 8, 16, 32];
  if (hasMixedDepths || !depths.includes(depth))
    throw unsupported(`TIFF with ${hasMixedDepths ? 'mixed' : depth} bits a sample`);
  if (sampleFormat === SAMPLE_FORMAT.signed) throw unsupported('TIFF with signed integers');
}

import { concatenate } from '../../../files/bytes';
import { checkImageSize, createImage, type ChannelCount, type Size } from '../../../image/image';
import { ByteReader } from '../byte-reader';
import { readIccProfile } from '../color/icc-profile';
import { cutShort, damaged, unsupported } from '../errors';
import { rgbFromInk } from '../ink';
import { exifOrientation, upright } from '../orientation';
import type { ReadImage } from '../readers';
import { decompressJpeg } from './turbo-jpeg';

interface JpegHeader extends Size {
  components: number;
  orientation: number;
  /** Adobe's programs store ink inverted, and say so with a marker. */
  isAdobe: boolean;
  /** The parts of the ICC profile, by their sequence numbers. */
  profile: Uint8Array[];
}

const START_OF_SCAN = 0xda;
const EXIF = 0xe1;
const ICC_PROFILE = 0xe2;
const ADOBE = 0xee;
const LOSSY_FRAMES = [0xc0, 0xc1, 0xc2, 0xc9, 0xca];
const OTHER_FRAMES = [0xc3, 0xc5, 0xc6, 0xc7, 0xcb, 0xcd, 0xce, 0xcf];

export function readJpeg(bytes: Uint8Array): ReadImage {
  const header = readHeader(bytes);
  const { components } = header;
  const samples = decompressJpeg(bytes, header, components);
  const image = createImage(header, components as ChannelCount, 8);
  image.data.set(samples);
  return {
    ...upright(components === 4 ? rgbFromInk(image, header.isAdobe) : image, header.orientation),
    ...readIccProfile(concatenate(header.profile.flat())),
  };
}

function readHeader(bytes: Uint8Array): JpegHeader {
  const header: JpegHeader = {
    width: 0,
    height: 0,
    components: 0,
    orientation: 1,
    isAdobe: false,
    profile: [],
  };
  const reader = new ByteReader(bytes, false, 2);
  for (let marker = nextMarker(reader); marker !== START_OF_SCAN; marker = nextMarker(reader)) {
    const segment = new ByteReader(reader.take(reader.uint16() - 2), false);
    if (OTHER_FRAMES.includes(marker)) throw unsupported('Lossless or hierarchical JPEG');
    if (LOSSY_FRAMES.includes(marker)) {
      if (segment.uint8() !== 8) throw unsupported('12-bit JPEG');
      if (header.components > 0) throw damaged('it has two frame headers');
      Object.assign(header, {
        height: segment.uint16(),
        width: segment.uint16(),
        components: segment.uint8(),
      });
      checkImageSize(header);
    }
    const name = segment.ascii(Math.min(segment.remaining, 4));
    if (marker === EXIF && name === 'Exif') header.orientation = exifOrientation(segment.bytes);
    if (marker === ICC_PROFILE && name === 'ICC_')
      header.profile[segment.bytes[12]] = segment.bytes.subarray(14);
    if (marker === ADOBE && name === 'Adob') header.isAdobe = true;
  }
  if (![1, 3, 4].includes(header.components)) throw damaged('its frame header is missing or damaged');
  // Huffman codes spend at least a bit on each 8 x 8 block; this leaves room for arithmetic coding.
  if (header.width * header.height > bytes.length * 2 ** 17) throw cutShort();
  return header;
}

/** Skips fill bytes, and the stray ones that some cameras leave between segments. */
function nextMarker(reader: ByteReader): number {
  for (let previous = 0, byte = reader.uint8(); ; previous = byte, byte = reader.uint8()) {
    if (previous === 0xff && byte !== 0xff && byte !== 0) return byte;
  }
}

// "OpenEXR File Layout". Of a file with several parts or levels, the first is read.
import { checkImageSize, type Rectangle, type Size } from '../../../image/image';
import { ByteReader } from '../byte-reader';
import type { StatedColor } from '../color/stated';
import { damaged, unsupported } from '../errors';
import { exrColor } from './exr-color';

export const UINT = 0;
export const HALF = 1;
export const FLOAT = 2;

export interface ExrChannel {
  name: string;
  type: number;
  /** Tells lossy codecs that the values are perceptually linear. */
  isLinear: boolean;
  /** The subsampling: pixels per sample. */
  stepX: number;
  stepY: number;
}

export interface ExrHeader {
  channels: ExrChannel[];
  compression: number;
  /** The data window. */
  area: Rectangle;
  tile?: Size;
  isMultiPart: boolean;
  color: StatedColor;
}

const IS_TILED = 0x200;
const IS_DEEP = 0x800;
const IS_MULTI_PART = 0x1000;
const MAX_NAME = 255;
const MAX_CHANNELS = 1024;

/** Leaves the reader at the table of offsets. */
export function readExrHeader(reader: ByteReader): ExrHeader {
  const flags = reader.seek(4).uint32();
  const attributes = readAttributes(reader);
  const isMultiPart = Boolean(flags & IS_MULTI_PART);
  while (isMultiPart && readAttributes(reader).size > 0);
  const required = (name: string): ByteReader => {
    const value = attributes.get(name);
    if (!value) throw damaged(`its header lacks ${name}`);
    return value;
  };
  const type = isMultiPart
    ? required('type').ascii(4)
    : flags & IS_DEEP
      ? 'deep'
      : flags & IS_TILED
        ? 'tile'
        : 'scan';
  if (type === 'deep') throw unsupported('Deep OpenEXR');
  const box = required('dataWindow');
  const [x, y] = [box.int32(), box.int32()];
  const area = { x, y, width: box.int32() - x + 1, height: box.int32() - y + 1 };
  checkImageSize(area);
  const tile =
    type === 'tile' ? { width: required('tiles').uint32(), height: required('tiles').uint32() } : undefined;
  if (tile && tile.width * tile.height === 0) throw damaged('its tiles have no size');
  return {
    channels: readChannels(required('channels')),
    compression: required('compression').uint8(),
    area,
    tile,
    isMultiPart,
    color: exrColor(attributes),
  };
}

function readAttributes(reader: ByteReader): Map<string, ByteReader> {
  const attributes = new Map<string, ByteReader>();
  for (let name = reader.asciiUntil(0, MAX_NAME); name !== ''; name = reader.asciiUntil(0, MAX_NAME)) {
    reader.asciiUntil(0, MAX_NAME);
    attributes.set(name, new ByteReader(reader.take(reader.uint32()), true));
  }
  return attributes;
}

function readChannels(list: ByteReader): ExrChannel[] {
  const channels: ExrChannel[] = [];
  for (let name = list.asciiUntil(0, MAX_NAME); name !== ''; name = list.asciiUntil(0, MAX_NAME)) {
    channels.push({
      name,
      type: list.uint32(),
      isLinear: list.take(4)[0] > 0,
      stepX: list.int32(),
      stepY: list.int32(),
    });
  }
  const isSound = channels.every(({ type, stepX, stepY }) => type <= FLOAT && stepX > 0 && stepY > 0);
  if (!isSound || channels.length === 0 || channels.length > MAX_CHANNELS)
    throw damaged('its list of channels is damaged');
  return channels;
}

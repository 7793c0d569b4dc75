import { damaged } from '../damaged';
import { TextScanner } from '../text-scanner';

const TYPES = {
  char: 'Int8',
  uchar: 'Uint8',
  short: 'Int16',
  ushort: 'Uint16',
  int: 'Int32',
  uint: 'Uint32',
  float: 'Float32',
  double: 'Float64',
} as const;

export type PlyType = (typeof TYPES)[keyof typeof TYPES];

export interface PlyProperty {
  name: string;
  type: PlyType;
  /** A list has one. */
  lengthType?: PlyType;
}

export interface PlyElement {
  name: string;
  count: number;
  properties: PlyProperty[];
}

export interface PlyHeader {
  format: string;
  elements: PlyElement[];
  /** The images that MeshLab and scanners name in comments. */
  textures: string[];
  /** Where the data begins. */
  end: number;
}

export function readHeader(bytes: Uint8Array): PlyHeader {
  const scanner = new TextScanner(bytes);
  const header: PlyHeader = { format: '', elements: [], textures: [], end: 0 };
  const typeOf = (word = ''): PlyType => {
    const found = Object.entries(TYPES).find((names) => names.some((name) => name.toLowerCase() === word));
    if (!found) throw scanner.error('has a property of an unknown type');
    return found[1];
  };
  if (scanner.word() !== 'ply') throw damaged('it does not begin with "ply"');
  const endsLinesInPairs = bytes[scanner.at] === 13 && bytes[scanner.at + 1] === 10;
  for (let keyword; (keyword = scanner.word()) !== 'end_header';) {
    if (!keyword) throw damaged('its header has no end');
    const rest = scanner.restOfLine();
    const words = rest.toLowerCase().split(/\s+/);
    if (keyword === 'format') header.format = words[0];
    if (keyword === 'comment' && words[0] === 'texturefile' && words[1])
      header.textures.push(rest.slice(11).trim());
    if (keyword === 'element') {
      if (!/^\d+$/.test(words[1])) throw scanner.error('has an element without a count');
      header.elements.push({ name: words[0], count: Number(words[1]), properties: [] });
    }
    if (keyword === 'property') {
      const list = words[0] === 'list' && {
        name: words[3],
        lengthType: typeOf(words[1]),
        type: typeOf(words[2]),
      };
      header.elements.at(-1)?.properties.push(list || { name: words[1], type: typeOf(words[0]) });
    }
  }
  if (!/^(ascii|binary_(little|big)_endian)$/.test(header.format))
    throw damaged('its header names no format');
  scanner.skipLine();
  return { ...header, end: scanner.at + (endsLinesInPairs && bytes[scanner.at] === 13 ? 2 : 1) };
}

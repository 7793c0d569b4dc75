import { viewOf } from '../../../files/bytes';
import { damaged } from '../damaged';
import { NumberList } from '../number-list';
import { TextScanner } from '../text-scanner';
import type { PlyElement, PlyHeader, PlyType } from './header';

/** One property of all items of an element. A list's values follow one another. */
export interface Column {
  type: PlyType;
  values: Float32Array | Int32Array;
  lengths: Int32Array;
}

export type Columns = Map<string, Column>;

type ValueReader = (type: PlyType) => number;

/** The properties of each element that has some. */
export function readColumns(bytes: Uint8Array, header: PlyHeader): Map<string, Columns> {
  const read = header.format === 'ascii' ? textReader(bytes, header) : binaryReader(bytes, header);
  const elements = header.elements.filter(({ properties }) => properties.length > 0);
  // Every value takes a byte at least.
  const least = elements.reduce((sum, { count, properties }) => sum + count * properties.length, 0);
  if (least > bytes.length - header.end) throw damaged('it is cut short');
  return new Map(elements.map((element) => [element.name, readElement(element, read)]));
}

function readElement({ count, properties }: PlyElement, read: ValueReader): Columns {
  const columns = properties.map(({ name, type, lengthType }) => ({
    name,
    type,
    lengthType,
    values: new NumberList<Float32Array | Int32Array>(type.startsWith('Float') ? Float32Array : Int32Array),
    lengths: new NumberList(Int32Array),
  }));
  for (let item = 0; item < count; item++) {
    for (const { type, lengthType, values, lengths } of columns) {
      const length = lengthType ? read(lengthType) : 1;
      if (length >>> 0 !== length) throw damaged(`it has a list of length ${length}`);
      if (lengthType) lengths.push(length);
      for (let i = 0; i < length; i++) values.push(read(type));
    }
  }
  return new Map(
    columns.map(({ name, type, values, lengths }) => [
      name,
      { type, values: values.view(), lengths: lengths.view() },
    ]),
  );
}

function textReader(bytes: Uint8Array, { end }: PlyHeader): ValueReader {
  const scanner = new TextScanner(bytes, end);
  return () => {
    if (!scanner.hasMore()) throw damaged('it is cut short');
    return scanner.number();
  };
}

function binaryReader(bytes: Uint8Array, { end, format }: PlyHeader): ValueReader {
  const view = viewOf(bytes);
  const isLittle = format === 'binary_little_endian';
  let at = end;
  const take = (size: number): number => {
    if ((at += size) > bytes.length) throw damaged('it is cut short');
    return at - size;
  };
  return (type) => {
    switch (type) {
      case 'Float32':
        return view.getFloat32(take(4), isLittle);
      case 'Int32':
        return view.getInt32(take(4), isLittle);
      case 'Uint8':
        return view.getUint8(take(1));
      case 'Uint32':
        return view.getUint32(take(4), isLittle);
      case 'Float64':
        return view.getFloat64(take(8), isLittle);
      case 'Int8':
        return view.getInt8(take(1));
      default:
        return view[`get${type}`](take(2), isLittle);
    }
  };
}

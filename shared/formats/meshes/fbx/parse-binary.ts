import { viewOf } from '../../../files/bytes';
import { decodeText } from '../../../files/text';
import { LIMITS } from '../../../problems/limits';
import { VeneerError } from '../../../problems/problem';
import { expandZlib } from '../../images/compression/zlib';
import { damaged } from '../damaged';
import { MAX_DEPTH, type FbxNode, type FbxValue, type FbxArray } from './node';

const FIRST_RECORD = 27;

/** From this version on, offsets have 64 bits. */
const WIDE_VERSION = 7500;

const ARRAY_TYPES = {
  d: Float64Array,
  f: Float32Array,
  i: Int32Array,
  l: BigInt64Array,
  b: Uint8Array,
  c: Uint8Array,
};

export function parseBinary(bytes: Uint8Array): FbxNode {
  const view = viewOf(bytes);
  let at = FIRST_RECORD - 4;
  const take = (size: number): number => {
    if ((at += size) > bytes.length) throw damaged('it is cut short');
    return at - size;
  };
  const uint32 = (): number => view.getUint32(take(4), true);
  const run = (length: number): Uint8Array => bytes.subarray(take(length), at);
  const offset = uint32() >= WIDE_VERSION ? () => uint32() + uint32() * 2 ** 32 : uint32;

  function readValue(): FbxValue {
    const type = String.fromCharCode(bytes[take(1)]);
    if (type === 'D') return view.getFloat64(take(8), true);
    if (type === 'I') return view.getInt32(take(4), true);
    if (type === 'L') return view.getBigInt64(take(8), true);
    if (type === 'F') return view.getFloat32(take(4), true);
    if (type === 'Y') return view.getInt16(take(2), true);
    if (type === 'C' || type === 'B' || type === 'Z') return bytes[take(1)];
    if (type === 'R') return run(uint32());
    if (type === 'S') return readString(run(uint32()));
    if (!Object.hasOwn(ARRAY_TYPES, type))
      throw damaged(`it has a value of an unknown type at byte ${at - 1}`);
    const [count, isCompressed, data] = [uint32(), uint32() === 1, run(uint32())];
    return () => unpack(ARRAY_TYPES[type as keyof typeof ARRAY_TYPES], count, isCompressed, data);
  }

  function readRecords(limit: number, depth: number): FbxNode[] {
    const records: FbxNode[] = [];
    while (at < limit) {
      const [end, count] = [offset(), offset(), offset()];
      const name = String.fromCharCode(...run(bytes[take(1)]));
      if (end === 0) break;
      if (end > bytes.length) throw damaged('it is cut short');
      const values: FbxValue[] = [];
      while (values.length < count) values.push(readValue());
      if (end < at || end > limit || depth > MAX_DEPTH) throw damaged(`its record at byte ${at} is broken`);
      records.push({ name, values, children: readRecords(end, depth + 1) });
      at = end;
    }
    return records;
  }
  return { name: '', values: [], children: readRecords(bytes.length, 0) };
}

/** An object's name is stored as "name\0\1Class", which the text form writes as "Class::name". */
function readString(bytes: Uint8Array): string {
  const split = bytes.indexOf(0);
  if (split < 0) return decodeText(bytes);
  return `${decodeText(bytes.subarray(split + 2))}::${decodeText(bytes.subarray(0, split))}`;
}

function unpack(
  type: (typeof ARRAY_TYPES)[keyof typeof ARRAY_TYPES],
  count: number,
  isCompressed: boolean,
  data: Uint8Array,
): FbxArray {
  const length = count * type.BYTES_PER_ELEMENT;
  if (length > LIMITS.fileBytes) {
    throw new VeneerError('too-large', 'it has an array of more than 2 GB; decimate it or save it in parts');
  }
  const plain = isCompressed ? expandZlib(data, length) : new Uint8Array(data);
  if (plain.length < length) throw damaged('it has an array that is cut short');
  const array = new type(plain.buffer, 0, count);
  return array instanceof Uint8Array || array instanceof BigInt64Array
    ? Float64Array.from<number | bigint>(array, Number)
    : array;
}

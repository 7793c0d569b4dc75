// The Huffman code of 16-bit words that PIZ and DWA share. Its highest symbol repeats the word before.
import { ByteReader } from '../byte-reader';
import { damagedStream } from '../errors';

const MAX_CODE_BITS = 58;
const TABLE_BITS = 13;
const SHORT_ZERO_RUN = 59;
const LONG_ZERO_RUN = 63;

/** Up to 16 bits from a position in bits, highest first. Zeros follow the end. */
function bitsAt(bytes: Uint8Array, position: number, count: number): number {
  const at = position >>> 3;
  const window = (bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2];
  return (window >> (24 - count - (position & 7))) & ((1 << count) - 1);
}

export function decodeHuffman(bytes: Uint8Array, count: number): Uint16Array<ArrayBuffer> {
  const words = new Uint16Array(count);
  if (count === 0) return words;
  const header = new ByteReader(bytes, true);
  const [lowest, runSymbol, , dataBits] = Array.from({ length: 5 }, () => header.uint32());
  if (runSymbol > 65536 || lowest > runSymbol) throw damagedStream();
  const { symbolsOfLength, end } = readLengths(bytes, 8 * header.position, lowest, runSymbol);
  const { table, firstCodes } = buildTable(symbolsOfLength);
  const stop = Math.min(end + dataBits, 8 * bytes.length);

  function longEntry(position: number): number {
    for (let length = 1, code = 0; length <= MAX_CODE_BITS; length++) {
      code = 2 * code + bitsAt(bytes, position++, 1);
      const index = code - firstCodes[length];
      if (index >= 0 && index < symbolsOfLength[length].length)
        return (symbolsOfLength[length][index] << 6) | length;
    }
    throw damagedStream();
  }

  for (let position = end, to = 0; to < count;) {
    if (position >= stop) throw damagedStream();
    const entry = table[bitsAt(bytes, position, TABLE_BITS)] || longEntry(position);
    position += entry & 63;
    if (entry >> 6 === runSymbol) {
      words.fill(words[to - 1], to, (to += bitsAt(bytes, position, 8)));
      position += 8;
    } else {
      words[to++] = entry >> 6;
    }
  }
  return words;
}

function readLengths(
  bytes: Uint8Array,
  position: number,
  lowest: number,
  highest: number,
): { symbolsOfLength: number[][]; end: number } {
  const symbolsOfLength = Array.from({ length: MAX_CODE_BITS + 1 }, (): number[] => []);
  const take = (count: number): number => bitsAt(bytes, (position += count) - count, count);
  for (let symbol = lowest; symbol <= highest;) {
    if (position >= 8 * bytes.length) throw damagedStream();
    const length = take(6);
    if (length > 0 && length < SHORT_ZERO_RUN) symbolsOfLength[length].push(symbol);
    symbol +=
      length === LONG_ZERO_RUN ? take(8) + 6 : length >= SHORT_ZERO_RUN ? length - SHORT_ZERO_RUN + 2 : 1;
  }
  return { symbolsOfLength, end: Math.ceil(position / 8) * 8 };
}

/** The longest codes have the lowest numbers. An entry is `symbol << 6 | length`, or 0 for a longer code. */
function buildTable(symbolsOfLength: number[][]): { table: Int32Array; firstCodes: number[] } {
  const table = new Int32Array(2 ** TABLE_BITS);
  const firstCodes = Array<number>(MAX_CODE_BITS + 1).fill(0);
  for (let length = MAX_CODE_BITS, code = 0; length > 0; length--, code >>= 1) {
    firstCodes[length] = code;
    for (const symbol of symbolsOfLength[length]) {
      const spare = TABLE_BITS - length;
      if (spare >= 0) table.fill((symbol << 6) | length, code << spare, (code + 1) << spare);
      code++;
    }
  }
  return { table, firstCodes };
}

import { decodeText } from '../../../files/text';
import { damaged } from '../damaged';
import { NumberList } from '../number-list';
import { TextScanner } from '../text-scanner';
import { MAX_DEPTH, type FbxNode, type FbxValue } from './node';

const [QUOTE, COMMA, COLON, SEMICOLON, OPEN, CLOSE] = [...'",:;{}'].map((each) => each.charCodeAt(0));
const ENDS_WORD = new Uint8Array(256).map((_, byte) =>
  Number(byte <= 32 || '",:;{}'.includes(String.fromCharCode(byte))),
);

export function parseText(bytes: Uint8Array): FbxNode {
  const scanner = new TextScanner(bytes, 0, COMMA);
  const root: FbxNode = { name: '', values: [], children: [] };
  const open = [root];
  let node = root;
  while (scanner.hasMore()) {
    const byte = bytes[scanner.at++];
    if (byte === SEMICOLON) scanner.skipLine();
    else if (byte === QUOTE) node.values.push(readString(scanner));
    else if (byte === OPEN && open.push(node) > MAX_DEPTH) throw scanner.error('nests too deeply');
    else if (byte === CLOSE && open.pop() === root) throw scanner.error('closes a block that is not open');
    else if (!ENDS_WORD[byte]) {
      const word = readWord(scanner);
      if (bytes[scanner.at] !== COLON) node.values.push(valueOf(word));
      else {
        scanner.at++;
        node = { name: word, values: word === 'a' ? [readArray(scanner)] : [], children: [] };
        open[open.length - 1].children.push(node);
      }
    }
  }
  if (open.length > 1) throw damaged('it is cut short');
  return root;
}

/** Begins with the byte before the cursor. */
function readWord(scanner: TextScanner): string {
  const start = scanner.at - 1;
  while (!ENDS_WORD[scanner.byteAt(scanner.at)]) scanner.at++;
  return String.fromCharCode(...scanner.bytes.subarray(start, Math.min(scanner.at, start + 100)));
}

/** Object ids have 64 bits, which a number would round. */
function valueOf(word: string): FbxValue {
  if (/^-?\d{16,}$/.test(word)) return BigInt(word);
  return Number.isNaN(Number(word)) ? word : Number(word);
}

function readString(scanner: TextScanner): string {
  const end = scanner.bytes.indexOf(QUOTE, scanner.at);
  if (end < 0) throw scanner.error('has a string without an end');
  const text = decodeText(scanner.bytes.subarray(scanner.at, end));
  scanner.at = end + 1;
  return text.replaceAll('&quot;', '"');
}

function readArray(scanner: TextScanner): FbxValue {
  const numbers = new NumberList(Float64Array);
  while (scanner.hasMore() && scanner.bytes[scanner.at] !== CLOSE) {
    if (scanner.bytes[scanner.at] === COMMA) scanner.at++;
    else numbers.push(scanner.number());
  }
  const array = numbers.view().slice();
  return () => array;
}

import { decodeText, detectEncoding, encodeText } from '../../files/text';
import { toShared } from '../../jobs/shared-memory';
import { VeneerError } from '../../problems/problem';

const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** The longest statement that backslash continuations may build, which keeps parsing linear. */
export const MAX_CONTINUED = 4096;

export const LINE_FEED = 10;
export const RETURN = 13;
export const BACKSLASH = 92;
const SPACE = 32;
const PLUS = 43;
const COMMA = 44;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;

/** Text in which ASCII is one byte per character, without a byte-order mark. Only UTF-16 is converted. */
export function asSingleBytes(bytes: Uint8Array): Uint8Array {
  if (detectEncoding(bytes) !== 'utf-8') return toShared(encodeText(decodeText(bytes)));
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
}

/** Reads words and numbers straight from bytes, which is several times as fast as splitting strings. */
export class TextScanner {
  readonly bytes: Uint8Array;
  at: number;
  /** A byte that ends a number as a blank does. */
  private readonly separator: number;

  constructor(bytes: Uint8Array, at = 0, separator = SPACE) {
    this.separator = separator;
    this.bytes = bytes;
    this.at = at;
  }

  /** The byte at a position. Text ends with a line feed, whether the file does or not. */
  byteAt(at: number): number {
    return at < this.bytes.length ? this.bytes[at] : LINE_FEED;
  }

  /** Skips blanks and continued line ends, and tells whether the line has more than a comment left. */
  hasMoreOnLine(): boolean {
    for (let at = this.at; ; at++) {
      const byte = this.byteAt(at);
      if (byte === SPACE) continue;
      if (byte === BACKSLASH) {
        const next = this.afterContinuation(at);
        if (next > at) {
          at = next - 1;
          continue;
        }
      }
      if (byte < SPACE && byte !== LINE_FEED && byte !== RETURN) continue;
      this.at = at;
      return byte > SPACE && byte !== 35;
    }
  }

  /** The start of the next line if the backslash at `at` ends its own, and otherwise `at`. */
  afterContinuation(at: number): number {
    let next = at + 1;
    while (this.byteAt(next) === SPACE || this.byteAt(next) === 9) next++;
    if (this.byteAt(next) === RETURN) return this.byteAt(next + 1) === LINE_FEED ? next + 2 : next + 1;
    return this.byteAt(next) === LINE_FEED ? next + 1 : at;
  }

  /** Skips blanks and line ends, and tells whether the text goes on. */
  hasMore(): boolean {
    const { bytes } = this;
    let { at } = this;
    while (at < bytes.length && bytes[at] <= SPACE) at++;
    this.at = at;
    return at < bytes.length;
  }

  skipLine(): void {
    let { at } = this;
    for (let byte = this.byteAt(at); byte !== LINE_FEED && byte !== RETURN;) byte = this.byteAt(++at);
    this.at = at;
  }

  restOfLine(): string {
    const start = this.at;
    this.skipLine();
    return decodeText(this.bytes.subarray(start, this.at)).trim();
  }

  /** The next word, in lower case, cut to the length of any keyword. */
  word(): string {
    let word = '';
    for (this.hasMore(); this.byteAt(this.at) > SPACE; this.at++) {
      if (word.length < 32) word += String.fromCharCode(this.bytes[this.at]);
    }
    return word.toLowerCase();
  }

  /** The next number on this line. */
  nextNumber(): number {
    this.hasMoreOnLine();
    return this.number();
  }

  /** The number at the cursor. A decimal comma is taken for a point, as some exporters follow the locale. */
  number(): number {
    let { at } = this;
    let byte = this.byteAt(at);
    const sign = byte === MINUS ? -1 : 1;
    if (byte === MINUS || byte === PLUS) byte = this.byteAt(++at);
    const start = at;
    let digits = 0;
    for (; (byte - ZERO) >>> 0 < 10; byte = this.byteAt(++at)) digits = digits * 10 + (byte - ZERO);
    let count = at - start;
    let decimals = 0;
    if (
      byte === POINT ||
      (byte === COMMA && byte !== this.separator && (this.byteAt(at + 1) - ZERO) >>> 0 < 10)
    ) {
      const point = ++at;
      for (byte = this.byteAt(at); (byte - ZERO) >>> 0 < 10; byte = this.byteAt(++at)) {
        digits = digits * 10 + (byte - ZERO);
      }
      decimals = at - point;
      count += decimals;
    }
    if ((byte > SPACE && byte !== this.separator) || count === 0 || count >= POWERS_OF_TEN.length)
      return this.unusualNumber();
    this.at = at;
    return (sign * digits) / POWERS_OF_TEN[decimals];
  }

  /** Exponents, long fractions, and the ways in which C libraries print infinity and NaN. */
  private unusualNumber(): number {
    const start = this.at;
    let text = '';
    for (
      let byte;
      (byte = this.byteAt(this.at)) > SPACE &&
      byte !== BACKSLASH &&
      byte !== this.separator &&
      text.length < 400;
      this.at++
    ) {
      text += String.fromCharCode(byte);
    }
    const digits = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?(?=#|$)/i.exec(text)?.[0];
    if (/^[+-]?(nan|inf|1[.,]#(IND|INF|QNAN|SNAN))/i.test(text)) return NaN;
    this.at = start + (digits?.length ?? 0);
    if (digits) return Number(digits.replace(',', '.'));
    throw this.error(text ? `has "${text.slice(0, 20)}" where a number belongs` : 'lacks a number');
  }

  /** `clause` follows the words "line N". */
  error(clause: string): VeneerError {
    let line = 1;
    for (let at = 0; at < this.at && at < this.bytes.length; at++) {
      if (this.bytes[at] === LINE_FEED || (this.bytes[at] === RETURN && this.bytes[at + 1] !== LINE_FEED))
        line++;
    }
    return new VeneerError('damaged-file', `line ${line} ${clause}; correct it or export the mesh again`);
  }
}

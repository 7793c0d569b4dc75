import fc from 'fast-check';
import { expect, it } from 'vitest';
import { encodeText } from '@shared/files/text';
import { parseObjChunkTask } from '@shared/formats/meshes/obj/parse-obj-chunk.task';
import { parsePlainLines } from '@shared/formats/meshes/obj/plain-lines';

function parse(text: string) {
  const bytes = encodeText(text);
  try {
    return parseObjChunkTask.run({ bytes, start: 0, end: bytes.length }, { progress() {}, transfer() {} });
  } catch (error) {
    return String(error);
  }
}

/** A line that only the general parser takes, and that adds nothing. */
const UNUSUAL = '\nvp 0';

const decimal = fc
  .tuple(fc.double({ min: -1e5, max: 1e5, noNaN: true }), fc.nat(9), fc.constantFrom('', '', 'e-7', 'e-013'))
  .map(([value, digits, exponent]) => value.toFixed(digits) + exponent);
const index = fc.oneof(fc.integer({ min: 1, max: 99 }), fc.integer({ min: 1, max: 99_999_999 }));
const corner = fc
  .tuple(index, index, index, fc.nat(3))
  .map(([v, t, n, form]) => [`${v}`, `${v}/${t}`, `${v}//${n}`, `${v}/${t}/${n}`][form]);
const plainLine = fc.oneof(
  fc.tuple(fc.constantFrom('v', 'v ', 'vn', 'vt'), decimal, decimal, decimal).map((words) => words.join(' ')),
  fc.array(corner, { minLength: 3, maxLength: 6 }).map((corners) => `f ${corners.join(' ')} `),
  fc.constantFrom('', '# a note', '#MRGB ff102030', 'o Rock é', 'usemtl a b', 's off', 'l 1 2'),
);
const plainText = fc
  .tuple(fc.array(plainLine, { maxLength: 30 }), fc.constantFrom('\n', '\r\n', '\r'))
  .map(([lines, end]) => lines.join(end));

it('reads plain lines in WebAssembly just as the general parser does', () => {
  fc.assert(
    fc.property(plainText, (text) => {
      const bytes = encodeText(text + UNUSUAL);
      expect(parsePlainLines(bytes, 0, bytes.length - UNUSUAL.length)).toBeDefined();
      expect(parsePlainLines(bytes, 0, bytes.length)).toBeUndefined();
      expect(parse(text)).toEqual(parse(text + UNUSUAL));
    }),
  );
});

it('gives the same result or the same error when a character is changed', () => {
  fc.assert(
    fc.property(plainText, fc.nat(), fc.constantFrom(...'0-+./e,#\\\t \nvfVé'), (text, place, character) => {
      const at = place % (text.length + 1);
      const changed = `${text.slice(0, at)}${character}${text.slice(at + 1)}\n`;
      expect(parse(changed)).toEqual(parse(changed + UNUSUAL));
    }),
    { numRuns: 400 },
  );
});

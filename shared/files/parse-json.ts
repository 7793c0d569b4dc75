import { createScanner, findNodeAtLocation, parseTree, printParseErrorCode } from 'jsonc-parser';
import type { ParseError } from 'jsonc-parser';
import type * as z from 'zod';
import { VeneerError } from '../problems/problem';
import { decodeText } from './text';

/** Far above any real document, and far below what overflows the stack of a recursive reader. */
const MAX_NESTING = 200;

/** JSON that a person may have edited. Its errors are clauses for `cannotRead`, with a line and column. */
export interface JsonDocument {
  value: unknown;
  /** An error about the member at `path`. */
  errorAt(path: readonly PropertyKey[], message: string): VeneerError;
}

/** Decodes and parses a JSON file. A syntax error or a merge conflict throws, with its line and column. */
export function parseJson(bytes: Uint8Array): JsonDocument {
  const text = decodeText(bytes);
  if (text.trim() === '') throw new VeneerError('damaged-file', 'it is empty');
  checkEncoding(bytes, text);
  checkNesting(text);
  const mistake: JsonDocument['errorAt'] = (path, message) => {
    const where = `${lineAndColumn(text, offsetOf(text, path))}${path.length > 0 ? `, at ${dotted(path)}` : ''}`;
    return new VeneerError('invalid-document', `${where}: ${message}; correct it there`);
  };
  try {
    return { value: JSON.parse(text), errorAt: mistake };
  } catch {
    throw syntaxError(text);
  }
}

/** Checks a document against a schema. The first issue throws, with its line, column and key. */
export function validate<Schema extends z.ZodType>(json: JsonDocument, schema: Schema): z.output<Schema> {
  const result = schema.safeParse(json.value);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const path = issue.code === 'unrecognized_keys' ? [...issue.path, issue.keys[0]] : issue.path;
  throw json.errorAt(
    path,
    issue.message.replace(/^./, (initial) => initial.toLowerCase()).replace(/\.$/, ''),
  );
}

/** What other code pages, or UTF-8 with a stray byte, look like as Windows-1252, and Western text does not. */
const GARBLED = /[^\0-\x7f]{3}|[ÂÃ][^\0-\x7f]|[\x80-\x9fƒ]/;

/** Garbled names would be saved for good, so an encoding that cannot be told is refused. */
function checkEncoding(bytes: Uint8Array, text: string): void {
  // Windows-1252 alone gives one character for each byte of a text that is not all ASCII.
  const garbled = text.length === bytes.length && GARBLED.exec(text);
  if (!garbled) return;
  const cause = 'its text is in none of UTF-8, UTF-16 and Windows-1252; save it as UTF-8';
  throw new VeneerError('invalid-document', `${lineAndColumn(text, garbled.index)}: ${cause}`);
}

function checkNesting(text: string): void {
  const scanner = createScanner(text, true);
  let depth = 0;
  for (scanner.scan(); scanner.getTokenOffset() < text.length; scanner.scan()) {
    const character = text[scanner.getTokenOffset()];
    if (character === ']' || character === '}') depth = Math.max(depth - 1, 0);
    if ((character === '[' || character === '{') && ++depth > MAX_NESTING) {
      const position = lineAndColumn(text, scanner.getTokenOffset());
      throw new VeneerError(
        'too-large',
        `${position}: it nests past the limit of ${MAX_NESTING}; flatten it`,
      );
    }
  }
}

function syntaxError(text: string): VeneerError {
  const conflict = /^<{7} /m.exec(text);
  if (conflict) {
    const position = lineAndColumn(text, conflict.index);
    return new VeneerError('invalid-document', `${position}: it holds a merge conflict; resolve it`);
  }
  const errors: ParseError[] = [];
  parseTree(text, errors, { disallowComments: true });
  if (errors.length === 0) return new VeneerError('invalid-document', 'it is not valid JSON; save it again');
  const cause = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, ' $&');
  const position = lineAndColumn(text, errors[0].offset);
  return new VeneerError(
    'invalid-document',
    `${position}: it is not valid JSON (${cause.toLowerCase()}); correct it there`,
  );
}

/** The offset of the member in the text, or of its nearest parent if it is missing. */
function offsetOf(text: string, path: readonly PropertyKey[]): number {
  const root = parseTree(text);
  for (let length = path.length; root && length > 0; length--) {
    const node = findNodeAtLocation(root, path.slice(0, length) as (string | number)[]);
    if (node) return node.offset;
  }
  return 0;
}

function lineAndColumn(text: string, offset: number): string {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return `line ${lines.length}, column ${lines[lines.length - 1].length + 1}`;
}

function dotted(path: readonly PropertyKey[]): string {
  return path
    .map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`))
    .join('')
    .replace(/^\./, '');
}

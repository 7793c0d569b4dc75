type TextEncoding = 'utf-8' | 'utf-16le' | 'utf-16be';

/** Tells UTF-16 by its byte-order mark, or by the zero bytes of its first ASCII characters. */
export function detectEncoding(bytes: Uint8Array): TextEncoding {
  const [a, b, c, d] = bytes;
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0 && c > 0 && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0 && c === 0 && d > 0)) return 'utf-16be';
  return 'utf-8';
}

// Bytes 0x80 to 0x9f of Windows-1252. Some versions of Node decode that label as Latin-1, which lacks them.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Text as artists' tools save it: UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  // Browsers refuse to decode shared memory.
  const own = bytes.buffer instanceof ArrayBuffer ? bytes : new Uint8Array(bytes);
  const encoding = detectEncoding(own);
  try {
    return new TextDecoder(encoding, { fatal: encoding === 'utf-8' }).decode(own);
  } catch {
    return new TextDecoder('latin1')
      .decode(own)
      .replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]);
  }
}

/** The inverse of `decodeText`'s last resort. Undefined for text that Windows-1252 cannot hold. */
export function encodeWindows1252(text: string): Uint8Array | undefined {
  const codes = [...text].map((each) =>
    WINDOWS_1252.includes(each) ? 0x80 + WINDOWS_1252.indexOf(each) : each.charCodeAt(0),
  );
  return codes.every((code) => code < 256) ? Uint8Array.from(codes) : undefined;
}

export function encodeText(text: string): Uint8Array<ArrayBuffer> {
  return new TextEncoder().encode(text);
}

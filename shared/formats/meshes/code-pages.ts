// Text in a legacy code page does not say which. These functions read again what `decodeText` has guessed at.
import { encodeText, encodeWindows1252 } from '../../files/text';

/** In the order in which they are tried. UTF-8 is for a name in a file that mixes encodings. */
const CODE_PAGES = [
  ...['utf-8', 'shift_jis', 'gb18030', 'big5', 'euc-kr', 'euc-jp'],
  ...[1251, 1250, 1253, 1254, 1255, 1256, 1257, 1258, 874].map((number) => `windows-${number}`),
  ...['iso-8859-2', 'koi8-r', 'ibm866', 'macintosh', 'ibm437'],
];

/** Bytes 0x80 to 0xff of the code page in which legacy names in a zip are unpacked. `TextDecoder` lacks it. */
const IBM_437 =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\xa0';

const isAscii = (text: string): boolean => /^[\0-\x7f]*$/.test(text);

function decode(bytes: Uint8Array, codePage: string): string | undefined {
  if (codePage === 'ibm437')
    return Array.from(bytes, (byte) => IBM_437[byte - 0x80] ?? String.fromCharCode(byte)).join('');
  try {
    return new TextDecoder(codePage, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** The bytes that the text may have been read from. Some legacy text is valid UTF-8 by chance. */
function sourcesOf(text: string): Uint8Array[] {
  const single = encodeWindows1252(text);
  return single ? [single, encodeText(text)] : [encodeText(text)];
}

/**
 * The other ways to read a name, each with its code page. ASCII has none.
 * @example otherReadings('–Ø–Ú.png').get('木目.png') // 'shift_jis'
 */
export function otherReadings(text: string): Map<string, string> {
  const readings = new Map<string, string>();
  for (const bytes of isAscii(text) ? [] : sourcesOf(text)) {
    for (const codePage of CODE_PAGES) {
      const reading = decode(bytes, codePage);
      if (reading && reading !== text && !readings.has(reading)) readings.set(reading, codePage);
    }
  }
  return readings;
}

/** A name as it reads in a code page, or unchanged if it is not valid there. */
export function reread(text: string, codePage: string | undefined): string {
  // A match in code page 437 only shows how a zip was unpacked.
  if (!codePage || codePage === 'ibm437' || isAscii(text)) return text;
  // Legacy bytes do not form such words by chance, so the name was in UTF-8.
  if (!encodeWindows1252(text) && /[^\0-\u07ff]|\p{Script=Cyrillic}{2}|\p{Script=Greek}{2}/u.test(text))
    return text;
  // Trimming takes a final byte 0xa0 for a space, though it may be half of a character.
  const readings = [text, `${text}\xa0`].map((each) => decode(sourcesOf(each)[0], codePage));
  return readings[0] ?? readings[1] ?? text;
}

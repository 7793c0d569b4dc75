// Capitals and digits of one line, as a glass bender would shape them.

export type GlyphPoint = readonly [x: number, y: number];

export const GLYPH_WIDTH = 4;
export const GLYPH_HEIGHT = 6;

/**
 * Comma-separated strokes. A point is two digits: x from 0 to 4, and y from 0 to 6. A corner is tight, unless
 * `o` follows it, which rounds it as widely as its neighbors allow.
 */
const GLYPHS: Readonly<Record<string, string>> = {
  A: '00 06o 46o 40,02 42',
  B: '03 33 36o 06 00 40o 43o 13',
  C: '45 46o 06o 00o 40o 41',
  D: '03 06 46o 40o 00 03',
  E: '46 06 00 40,03 33',
  F: '46 06 00,03 33',
  G: '45 46o 06o 00o 40o 43 23',
  H: '00 06,40 46,03 43',
  I: '20 26,16 36,10 30',
  J: '46 40o 00o 02',
  K: '00 06,46 13 40',
  L: '06 00 40',
  M: '00 06 22 46 40',
  N: '00 06 40 46',
  O: '03 06o 46o 40o 00o 03',
  P: '00 06 46o 42o 02',
  Q: '03 06o 46o 40o 00o 03,22 40',
  R: '00 06 46o 43o 03,23 40',
  S: '45 46o 06o 03o 43o 40o 00o 01',
  T: '06 46,26 20',
  U: '06 00o 40o 46',
  V: '06 20 46',
  W: '06 10 24 30 46',
  X: '00 46,06 40',
  Y: '06 03o 43o 46,23 20',
  Z: '06 46 00 40',
  0: '03 06o 46o 40o 00o 03,12 34',
  1: '15 26 20',
  2: '05 06o 46o 43o 03o 00 40',
  3: '06 46o 43o 13,23 43o 40o 00',
  4: '30 36 02 42',
  5: '46 06 04 44o 40o 00',
  6: '36 06o 00o 40o 44o 04',
  7: '06 46 10',
  8: '23 43o 46o 06o 03o 43o 40o 00o 03o 23',
  9: '10 40o 46o 06o 02o 42',
  '-': '13 33',
  '+': '03 43,21 25',
  '/': '10 36',
  '.': '20 20',
  '!': '26 22,20 20',
  "'": '26 25',
  '?': '05 06o 46o 43o 23 22,20 20',
};

const ARC_STEPS = 8;

function toward(from: GlyphPoint, to: GlyphPoint, share: number): GlyphPoint {
  return [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];
}

/** Each corner becomes a quadratic curve. An end of the stroke leaves its whole edge to the corner beside it. */
function roundCorners(codes: string[]): GlyphPoint[] {
  const points = codes.map((code): GlyphPoint => [Number(code[0]), Number(code[1])]);
  const distance = (a: number, b: number): number =>
    Math.hypot(points[a][0] - points[b][0], points[a][1] - points[b][1]);
  const room = (at: number, other: number): number =>
    distance(at, other) / (other === 0 || other === points.length - 1 ? 1 : 2);
  return points.flatMap((corner, at) => {
    if (at === 0 || at === points.length - 1) return [corner];
    const [from, to] = [at - 1, at + 1].map((other) => {
      const reach = Math.min(codes[at].endsWith('o') ? 2.2 : 0.6, room(at, other));
      return toward(corner, points[other], reach / distance(at, other));
    });
    return Array.from({ length: ARC_STEPS + 1 }, (_, step) => {
      const t = step / ARC_STEPS;
      return toward(toward(from, corner, t), toward(corner, to, t), t);
    });
  });
}

/** Accents are dropped, and a character that the font lacks is a space. */
export function strokesOf(character: string): GlyphPoint[][] {
  const glyph = GLYPHS[character.normalize('NFD')[0].toUpperCase()];
  return glyph ? glyph.split(',').map((stroke) => roundCorners(stroke.split(' '))) : [];
}

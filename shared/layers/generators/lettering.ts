import { flag, number, text } from '../../parameters/parameters';
import { amount } from './controls';
import { abs, add, div, hypot, max, min, mul, saturate, sqrt, square, sub } from './field';
import { defineGenerator, type StampBounds } from './generator';
import { line } from './shaping';
import { GLYPH_HEIGHT, GLYPH_WIDTH, strokesOf, type GlyphPoint } from './tube-font';

const MAX_CHARACTERS = 200;
const ADVANCE = GLYPH_WIDTH + 1.8;
const LINE_HEIGHT = GLYPH_HEIGHT + 2.5;
const FRAME_MARGIN = 2.6;

function frameAround(halfWidth: number, halfHeight: number): GlyphPoint[] {
  const points = Array.from({ length: 36 }, (_, step): GlyphPoint => {
    const corner = Math.floor(step / 9);
    const angle = ((corner + (step % 9) / 8) * Math.PI) / 2;
    const [x, y] = [corner % 3 === 0 ? halfWidth : -halfWidth, corner < 2 ? halfHeight : -halfHeight];
    return [x + FRAME_MARGIN * Math.cos(angle), y + FRAME_MARGIN * Math.sin(angle)];
  });
  return [...points, points[0]];
}

/** In the font's units, around the center of the text. The frame is the last stroke. */
function layOut(words: string, slant: number): { strokes: GlyphPoint[][]; extent: number } {
  const lines = words
    .slice(0, MAX_CHARACTERS)
    .split('|')
    .map((each) => [...each.normalize('NFC')]);
  const widthOf = (characters: string[]): number => (characters.length - 1) * ADVANCE + GLYPH_WIDTH;
  const top = ((lines.length - 1) * LINE_HEIGHT + GLYPH_HEIGHT) / 2;
  const strokes = lines.flatMap((characters, row) =>
    characters.flatMap((character, column) => {
      const left = column * ADVANCE - widthOf(characters) / 2 - (slant * GLYPH_HEIGHT) / 2;
      const base = top - GLYPH_HEIGHT - row * LINE_HEIGHT;
      return strokesOf(character).map((stroke) =>
        stroke.map(([x, y]): GlyphPoint => [left + x + slant * y, base + y]),
      );
    }),
  );
  const half = Math.max(...lines.map(widthOf), 0) / 2 + (slant * GLYPH_HEIGHT) / 2;
  return { strokes: [...strokes, frameAround(half, top)], extent: 2 * (Math.max(half, top) + FRAME_MARGIN) };
}

export const lettering = defineGenerator({
  type: 'lettering',
  label: 'Tube lettering',
  help: 'Capitals and digits of one round line, for neon signs and engraving.',
  family: 'pattern',
  parameters: {
    text: text({
      label: 'Text',
      help: "Letters, digits and - + / . ! ? '. A | begins a new line.",
      default: 'OPEN',
    }),
    size: amount('Size', 'The share of the texture that the text and its frame span.', 0.8),
    weight: number({
      label: 'Weight',
      help: 'The width of the line, as a share of the height of a letter.',
      min: 0.01,
      max: 0.4,
      default: 0.11,
    }),
    slant: amount('Slant', 'How far the letters lean.', 0),
    frame: flag({ label: 'Frame', help: 'Draws a line around the text.', default: false }),
  },
  outputs: { mask: 'Mask', height: 'Height', frame: 'Mask of the frame alone' },
  generate(texels, at, settings) {
    const { strokes, extent } = layOut(settings.text, settings.slant / 2);
    const unit = settings.size / extent;
    const radius = (settings.weight * GLYPH_HEIGHT * unit) / 2 + 1e-9;
    const shapes = (): (StampBounds & { frame: number })[] =>
      strokes.slice(0, settings.frame ? undefined : -1).flatMap((stroke, index) =>
        stroke.slice(1).map(([x, y], before) => {
          const [fromX, fromY] = stroke[before];
          const middle = { u: 0.5 + (unit * (x + fromX)) / 2, v: 0.5 + (unit * (y + fromY)) / 2 };
          const halfLength = (unit * Math.hypot(x - fromX, y - fromY)) / 2 + radius;
          return {
            ...middle,
            angle: Math.atan2(y - fromY, x - fromX),
            halfLength,
            halfWidth: radius,
            frame: index === strokes.length - 1 ? 1 : 0,
          };
        }),
      );
    const bare = { distance: 1e3, frame: 0 };
    const { distance, frame } = texels.scatter(
      at,
      { settings, shapes },
      bare,
      (found, tube, along, across) => {
        const past = max(add(sub(abs(along), tube.halfLength), radius), 0);
        return { distance: min(found.distance, hypot(past, across)), frame: max(found.frame, tube.frame) };
      },
    );
    const mask = line(distance, radius, texels.texel);
    const round = sqrt(saturate(sub(1, square(div(distance, radius + 0.3 * texels.texel)))));
    return { mask, height: mul(mask, round), frame: mul(frame, mask) };
  },
});

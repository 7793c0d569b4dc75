import type { Font, PathCommand } from 'fontkit/core';
import type { Polygon } from './fill-polygons';
import { fontFor, parseFont } from './fonts';
import type { TextSettings } from './text-settings';

/** In ems. */
const LINE_HEIGHT = 1.2;
const CURVE_STEPS = 12;
const QUESTION_MARK = 0x3f;

/** De Casteljau's construction, on x, y pairs. */
function pointOnCurve(controls: number[], t: number): number[] {
  if (controls.length === 2) return controls;
  return pointOnCurve(
    controls.slice(2).map((value, index) => controls[index] + (value - controls[index]) * t),
    t,
  );
}

function flatten(commands: PathCommand[]): Polygon[] {
  const polygons: Polygon[] = [];
  for (const { command, args } of commands) {
    if (command === 'moveTo') polygons.push([]);
    const polygon = polygons[polygons.length - 1];
    if (args.length <= 2) polygon.push(...args);
    else {
      const controls = [...polygon.slice(-2), ...args];
      for (let step = 1; step <= CURVE_STEPS; step++)
        polygon.push(...pointOnCurve(controls, step / CURVE_STEPS));
    }
  }
  return polygons;
}

/** Splits a line where the font's file changes. */
async function runsOf(
  line: string,
  name: TextSettings['font'],
  ownFont: Font | undefined,
  { missing, replaced }: { missing: Set<string>; replaced: Set<string> },
): Promise<[Font, string][]> {
  const runs: [Font, string][] = [];
  for (const character of line) {
    const codePoint = character.codePointAt(0) as number;
    const own = ownFont?.hasGlyphForCodePoint(codePoint) ? ownFont : await fontFor(name, codePoint);
    if (!own) missing.add(character);
    else if (ownFont && own !== ownFont && character.trim()) replaced.add(character);
    const font = own ?? ((await fontFor(name, QUESTION_MARK)) as Font);
    if (runs.at(-1)?.[0] !== font) runs.push([font, '']);
    runs[runs.length - 1][1] += own ? character : '?';
  }
  return runs;
}

interface SetText {
  /** In ems, with y down. */
  polygons: Polygon[];
  /** The characters that no font has. They show as question marks. */
  missing: string[];
  /** Those that only the artist's own font lacks. */
  replaced: string[];
}

/** `fontBytes` is the content of the settings' file. */
export async function setText(
  { text, font: name, align }: TextSettings,
  fontBytes?: Uint8Array,
): Promise<SetText> {
  const ownFont = fontBytes && parseFont(fontBytes);
  const [missing, replaced] = [new Set<string>(), new Set<string>()];
  const polygons: Polygon[] = [];
  const lines = text
    .normalize()
    .replaceAll('\t', '    ')
    .split(/\r\n?|\n/);
  for (const [row, line] of lines.entries()) {
    const first = polygons.length;
    let pen = 0;
    for (const [font, run] of await runsOf(line, name, ownFont, { missing, replaced })) {
      const { glyphs, positions } = font.layout(run);
      const em = font.unitsPerEm;
      glyphs.forEach(({ path }, index) => {
        const { xOffset, yOffset, xAdvance } = positions[index];
        const place = (value: number, i: number): number =>
          i % 2 === 0 ? pen + (value + xOffset) / em : row * LINE_HEIGHT - (value + yOffset) / em;
        for (const polygon of flatten(path.commands)) polygons.push(polygon.map(place));
        pen += xAdvance / em;
      });
    }
    const shift = pen * { left: 0, center: 0.5, right: 1 }[align];
    for (const polygon of polygons.slice(first))
      for (let i = 0; i < polygon.length; i += 2) polygon[i] -= shift;
  }
  return { polygons, missing: [...missing], replaced: [...replaced] };
}

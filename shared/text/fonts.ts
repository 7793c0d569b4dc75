// Inter, Roboto Mono and Saira Stencil One, all under the SIL Open Font License 1.1.
import { create, registerFormat, type Font } from 'fontkit/core';
import { TrueTypeCollection } from 'fontkit/formats/TrueTypeCollection';
import { TTFFont } from 'fontkit/formats/TTFFont';
import { WOFFFont } from 'fontkit/formats/WOFFFont';
import type { TextSettings } from './text-settings';

type FontName = TextSettings['font'];

/** A font comes in one file for each script. */
const FILES: Record<FontName, (() => Promise<{ default: Uint8Array }>)[]> = {
  sans: [
    () => import('@fontsource/inter/files/inter-latin-500-normal.woff?bytes'),
    () => import('@fontsource/inter/files/inter-latin-ext-500-normal.woff?bytes'),
    () => import('@fontsource/inter/files/inter-cyrillic-500-normal.woff?bytes'),
    () => import('@fontsource/inter/files/inter-greek-500-normal.woff?bytes'),
    () => import('@fontsource/inter/files/inter-vietnamese-500-normal.woff?bytes'),
  ],
  bold: [
    () => import('@fontsource/inter/files/inter-latin-800-normal.woff?bytes'),
    () => import('@fontsource/inter/files/inter-latin-ext-800-normal.woff?bytes'),
    () => import('@fontsource/inter/files/inter-cyrillic-800-normal.woff?bytes'),
    () => import('@fontsource/inter/files/inter-greek-800-normal.woff?bytes'),
    () => import('@fontsource/inter/files/inter-vietnamese-800-normal.woff?bytes'),
  ],
  mono: [
    () => import('@fontsource/roboto-mono/files/roboto-mono-latin-500-normal.woff?bytes'),
    () => import('@fontsource/roboto-mono/files/roboto-mono-latin-ext-500-normal.woff?bytes'),
    () => import('@fontsource/roboto-mono/files/roboto-mono-cyrillic-500-normal.woff?bytes'),
    () => import('@fontsource/roboto-mono/files/roboto-mono-greek-500-normal.woff?bytes'),
  ],
  stencil: [
    () => import('@fontsource/saira-stencil-one/files/saira-stencil-one-latin-400-normal.woff?bytes'),
    () => import('@fontsource/saira-stencil-one/files/saira-stencil-one-latin-ext-400-normal.woff?bytes'),
  ],
};

for (const format of [WOFFFont, TTFFont, TrueTypeCollection]) registerFormat(format);

/** Of a collection, the first font. */
export function parseFont(bytes: Uint8Array): Font {
  // Its decoder of names refuses shared memory.
  const parsed = create(new Uint8Array(bytes));
  return 'fonts' in parsed ? parsed.fonts[0] : parsed;
}

const fonts = new Map<(typeof FILES)[FontName][number], Font>();

/** The first file that has the character. What a font lacks is taken from the bold one. */
export async function fontFor(name: FontName, codePoint: number): Promise<Font | undefined> {
  for (const load of [...FILES[name], ...FILES.bold]) {
    const font = fonts.get(load) ?? parseFont((await load()).default);
    fonts.set(load, font);
    if (font.hasGlyphForCodePoint(codePoint)) return font;
  }
  return undefined;
}

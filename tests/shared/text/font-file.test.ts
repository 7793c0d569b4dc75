import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'pathe';
import { expect, it } from 'vitest';
import { drawText } from '@shared/text/draw-text';
import { temporaryFolder, testContext } from '../../fixtures/context';

const MONO = 'node_modules/@fontsource/roboto-mono/files/roboto-mono-latin-500-normal.woff';
const STENCIL = 'node_modules/@fontsource/saira-stencil-one/files/saira-stencil-one-latin-400-normal.woff';
const drawing = { text: 'Shed 2', font: 'sans', align: 'center', size: { width: 64, height: 24 } } as const;

it('draws with a font file, and again when the file changes', async () => {
  const context = testContext();
  const file = join(temporaryFolder(), 'own.woff');
  for (const [source, font] of [
    [MONO, 'mono'],
    [STENCIL, 'stencil'],
  ] as const) {
    copyFileSync(source, file);
    const own = await drawText(context, { ...drawing, file });
    expect(own).toEqual(await drawText(context, { ...drawing, font }));
    expect(own).not.toEqual(await drawText(context, drawing));
  }
  expect(context.warnings).toEqual([]);
});

it('names the characters that the file lacks', async () => {
  const context = testContext();
  const file = join(temporaryFolder(), 'own.woff');
  copyFileSync(STENCIL, file);
  await drawText(context, { ...drawing, text: 'AЖ', file });
  expect(context.warnings).toMatchObject([{ message: expect.stringMatching(/own\.woff lacks Ж,/) }]);
});

it.each([0, 3, 60, 2000])('names a font that is cut after %i bytes', async (length) => {
  const file = join(temporaryFolder(), 'cut.woff');
  writeFileSync(file, readFileSync(MONO).subarray(0, length));
  await expect(drawText(testContext(), { ...drawing, file })).rejects.toThrow(/cut\.woff: it is damaged/);
});

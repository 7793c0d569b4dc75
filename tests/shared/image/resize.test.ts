import fc from 'fast-check';
import { expect, test } from 'vitest';
import { resize, resizeImage } from '@shared/image/resize';
import { testContext } from '../../fixtures/context';
import { difference, paint, pattern } from '../../fixtures/images';

const side = fc.integer({ min: 1, max: 90 });

test('a flat image stays exactly flat at any size, depth and filter', () => {
  const options = fc.record({
    filter: fc.constantFrom('box', 'kaiser'),
    content: fc.constantFrom('color', 'data'),
  });
  fc.assert(
    fc.property(
      side,
      side,
      side,
      side,
      fc.constantFrom(8, 16),
      fc.integer({ min: 1, max: 4 }),
      options,
      (w, h, width, height, bits, channels, each) => {
        const texel = () => [0.2, 0.4, 0.6, 0.8].slice(0, channels);
        const resized = resize(paint(w, h, bits, texel), { width, height }, each);
        expect(difference(resized, paint(width, height, bits, texel)).largest).toBe(0);
      },
    ),
  );
});

test('the box filter averages by area, and enlarges by linear interpolation', () => {
  const row = (...data: number[]) => ({
    width: data.length,
    height: 1,
    channels: 1 as const,
    data: Uint8Array.from(data),
  });
  expect([...resize(row(0, 90, 240), { width: 2, height: 1 }).data]).toEqual([30, 190]);
  expect([...resize(row(0, 200), { width: 4, height: 1 }).data]).toEqual([0, 50, 150, 200]);
  expect([...resize(row(0, 200), { width: 4, height: 1 }, { wrap: 'repeat' }).data]).toEqual([
    50, 50, 150, 150,
  ]);
});

test('bands give the same texels as one piece', async () => {
  const image = pattern(1100, 600, 2, 8);
  const [size, options] = [
    { width: 333, height: 211 },
    { content: 'color', filter: 'kaiser' },
  ] as const;
  expect(
    difference(await resizeImage(testContext(), image, size, options), resize(image, size, options)).largest,
  ).toBe(0);
});

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createImage } from '@shared/image/image';
import { padImages } from '@shared/image/pad';
import { createInlinePool } from '@shared/jobs/pool';
import { testContext } from '../../fixtures/context';

const [WIDTH, HEIGHT] = [23, 17];
const UNTOUCHED = 65535;

/** Pads an image whose covered texels hold their own coordinates. */
async function padCoordinates(covered: number[], distance: number, threads = 1) {
  const image = createImage({ width: WIDTH, height: HEIGHT }, 2, 16);
  const coverage = new Uint8Array(WIDTH * HEIGHT);
  image.data.fill(UNTOUCHED);
  for (const texel of covered) {
    coverage[texel] = 1;
    image.data.set([texel % WIDTH, Math.floor(texel / WIDTH)], 2 * texel);
  }
  await padImages(testContext({ pool: { ...createInlinePool(), threads } }), [image], coverage, distance);
  return image.data;
}

describe('padding', () => {
  const islands = fc.array(fc.nat(WIDTH * HEIGHT - 1), { maxLength: 60, size: 'max' });
  const distances = fc.constantFrom(0, 1, 2, 5, Infinity);

  it('gives each texel within reach the nearest covered one, and leaves the rest', () =>
    fc.assert(
      fc.asyncProperty(islands, distances, async (covered, distance) => {
        const data = await padCoordinates(covered, distance);
        const found: number[] = [];
        const nearest: number[] = [];
        for (let texel = 0; texel < WIDTH * HEIGHT; texel++) {
          const squared = (x: number, y: number) =>
            (x - (texel % WIDTH)) ** 2 + (y - Math.floor(texel / WIDTH)) ** 2;
          const least = Math.min(...covered.map((each) => squared(each % WIDTH, Math.floor(each / WIDTH))));
          nearest.push(least <= distance ** 2 ? least : Infinity);
          found.push(
            data[2 * texel] === UNTOUCHED ? Infinity : squared(data[2 * texel], data[2 * texel + 1]),
          );
        }
        expect(found).toEqual(nearest);
      }),
    ));

  it('breaks ties alike for any thread count', () =>
    fc.assert(
      fc.asyncProperty(islands, distances, async (covered, distance) => {
        expect(await padCoordinates(covered, distance, 5)).toEqual(await padCoordinates(covered, distance));
      }),
    ));
});

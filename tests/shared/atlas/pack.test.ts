import fc from 'fast-check';
import { MaxRectsPacker, Rectangle as PeerRectangle } from 'maxrects-packer/dist/maxrects-packer.mjs';
import { describe, expect, it } from 'vitest';
import { packRectangles, type PackOptions } from '@shared/atlas/pack';
import type { Size } from '@shared/image/image';

const TIGHT: PackOptions = { maxSize: 4096, rotate: false, powerOfTwo: false, alignment: 1 };
const area = (sizes: Size[]) => sizes.reduce((sum, { width, height }) => sum + width * height, 0);

function mixedRectangles(seed: number) {
  const side = fc.noBias(fc.oneof(fc.integer({ min: 4, max: 48 }), fc.integer({ min: 16, max: 200 })));
  return fc.sample(fc.record({ width: side, height: side }), { seed, numRuns: 200 });
}

describe('packRectangles', () => {
  it('keeps every rectangle on its page, aligned and clear of the others', () => {
    const side = fc.integer({ min: 1, max: 64 });
    const options = fc.record({
      maxSize: fc.integer({ min: 64, max: 200 }),
      rotate: fc.boolean(),
      powerOfTwo: fc.boolean(),
      alignment: fc.constantFrom(1, 4, 32),
    });
    const sizes = fc.array(fc.record({ width: side, height: side }), { maxLength: 30, size: 'max' });
    fc.assert(
      fc.property(sizes, options, (sizes, options) => {
        const { pages, placements } = packRectangles(sizes, options);
        const up = (side: number) => Math.ceil(side / options.alignment) * options.alignment;
        placements.forEach((a, index) => {
          const { width, height } = sizes[index];
          expect([a.width, a.height]).toEqual((a.rotated ? [height, width] : [width, height]).map(up));
          expect([a.x, a.y]).toEqual([up(a.x), up(a.y)]);
          expect(a.rotated && !options.rotate).toBe(false);
          expect(a.x + a.width <= pages[a.page].width && a.y + a.height <= pages[a.page].height).toBe(true);
          const met = placements.filter(
            (b) =>
              b.page === a.page &&
              Math.max(a.x, b.x) < Math.min(a.x + a.width, b.x + b.width) &&
              Math.max(a.y, b.y) < Math.min(a.y + a.height, b.y + b.height),
          );
          expect(met).toEqual([a]);
        });
        for (const side of pages.flatMap(({ width, height }) => [width, height])) {
          expect(side).toBeLessThanOrEqual(options.maxSize);
          if (options.powerOfTwo) expect(Math.log2(side) % 1).toBe(0);
        }
      }),
    );
  });

  it('lays equal tiles in a square', () => {
    const tiles = Array.from({ length: 16 }, () => ({ width: 36, height: 36 }));
    expect(packRectangles(tiles, TIGHT).pages).toEqual([{ width: 144, height: 144 }]);
  });

  it.for([
    { seed: 1, maxSize: 4096, rotate: false, powerOfTwo: false },
    { seed: 2, maxSize: 4096, rotate: true, powerOfTwo: false },
    { seed: 3, maxSize: 512, rotate: false, powerOfTwo: false },
    { seed: 4, maxSize: 512, rotate: true, powerOfTwo: true },
    { seed: 5, maxSize: 2048, rotate: false, powerOfTwo: true },
  ])('packs 200 mixed rectangles at least as tightly as maxrects-packer: %o', ({ seed, ...options }) => {
    const sizes = mixedRectangles(seed);
    const { maxSize, rotate: allowRotation, powerOfTwo: pot } = options;
    const peer = new MaxRectsPacker(maxSize, maxSize, 0, { smart: true, pot, square: false, allowRotation });
    peer.addArray(sizes.map(({ width, height }) => new PeerRectangle(width, height)));
    const { pages } = packRectangles(sizes, { ...options, alignment: 1 });
    expect(area(pages)).toBeLessThanOrEqual(area(peer.bins));
    expect(pages.length).toBeLessThanOrEqual(peer.bins.length);
  });
});

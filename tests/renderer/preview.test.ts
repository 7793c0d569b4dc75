import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { isAlike } from '../../renderer/preview/alike';
import { DraftSizer } from '../../renderer/preview/draft-size';
import { sidesWithin } from '../../renderer/preview/tile-budget';
import { line, paintLayer, pass } from '../fixtures/paint';

describe('the size of drafts', () => {
  /** After an evaluation at 2048 that took this long. */
  function sizerAfter(milliseconds: number) {
    const sizer = new DraftSizer();
    sizer.note(2048, milliseconds);
    return sizer;
  }

  it.for([
    [20_000, 128],
    [900, 256],
    [900 / 8, 1024],
    [25, 2048],
  ])('follows the speed: %d ms at full size give %d', ([milliseconds, side]) => {
    expect(sizerAfter(milliseconds).choose(2048, 1, false)).toBe(side);
  });

  it('is shared among the tiles of a material', () => {
    expect(sizerAfter(900 / 8).choose(2048, 16, false)).toBe(256);
  });

  it('shrinks during a drag that turns out slow, and grows only after it', () => {
    const sizer = sizerAfter(100);
    expect(sizer.choose(2048, 1, false)).toBe(1024);
    for (let step = 0; step < 2; step++) sizer.note(1024, 400);
    expect(sizer.choose(2048, 1, true)).toBe(256);
    for (let step = 0; step < 3; step++) sizer.note(256, 1);
    expect([sizer.choose(2048, 1, true), sizer.choose(2048, 1, false)]).toEqual([256, 1024]);
  });
});

describe('the sides of UDIM tiles', () => {
  const BYTES = 40 * 2048 ** 2;
  const tileOf = (needed: number, held?: number) => ({ full: 2048, bytes: BYTES, needed, held });

  it('are full where all fit, and else what the views need', () => {
    expect(sidesWithin(2 * BYTES, [tileOf(0), tileOf(100)])).toEqual([2048, 2048]);
    expect(sidesWithin(2 * BYTES, [tileOf(0), tileOf(600), tileOf(9000)])).toEqual([256, 1024, 2048]);
  });

  it('stay large out of view, until a tile in view wants the memory', () => {
    expect(sidesWithin(1.5 * BYTES, [tileOf(0, 2048), tileOf(500)])).toEqual([2048, 512]);
    expect(sidesWithin(1.5 * BYTES, [tileOf(0, 2048), tileOf(2000)])).toEqual([1024, 2048]);
  });

  it('never exceed the budget together', () => {
    const tiles = fc.array(fc.tuple(fc.nat(5000), fc.nat(2048)), {
      minLength: 1,
      maxLength: 100,
      size: 'max',
    });
    fc.assert(
      fc.property(tiles, (all) => {
        const sides = sidesWithin(
          2.4 * BYTES,
          all.map(([needed, held]) => tileOf(needed, held)),
        );
        expect(sides.reduce((sum, side) => sum + (side / 2048) ** 2, 0)).toBeLessThanOrEqual(2.4);
      }),
    );
  });
});

it('an edit leaves a tile alike only if it is a stroke that misses it', () => {
  const box = [0.2, -0.5, 0, 0.5, 0.5, 0];
  const [near, far] = [0.3, -0.4].map((x) => line([x, 0], [x, 0.1]));
  const layerOf = (strokes: string[], brush = {}) => paintLayer([pass(strokes, { size: 0.05, ...brush })]);
  expect(isAlike(layerOf([near]), layerOf([near, far]), box)).toBe(true);
  expect(isAlike(layerOf([near, far]), layerOf([near]), box)).toBe(true);
  expect(isAlike(layerOf([near]), layerOf([near, far]))).toBe(false);
  expect(isAlike(layerOf([far]), layerOf([far, near]), box)).toBe(false);
  expect(isAlike(layerOf([near]), layerOf([near], { hardness: 0 }), box)).toBe(false);
  expect(isAlike(layerOf([]), layerOf([far], { mirror: 'x' }), box)).toBe(false);
  expect(isAlike(layerOf([far]), { ...layerOf([far]), opacity: 0.5 }, box)).toBe(false);
});

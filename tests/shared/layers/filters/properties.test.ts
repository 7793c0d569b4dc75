import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { FloatImage } from '@shared/image/image';
import { withChannels } from '@shared/image/convert';
import { resize } from '@shared/image/resize';
import { FILTERS, filterSchema, planFilters, type FilterInput } from '@shared/layers/filters';
import type { Filter } from '@shared/layers/filters/filter';
import { differences, field, texelOf } from '../../../fixtures/fields';
import { filtered, hills, steps } from '../../../fixtures/filtering';

/** Settings under which each filter changes something. */
const SETTINGS: Record<string, object> = {
  levels: { black: 0.2, gamma: 1.4 },
  curves: {
    points: [
      [0, 0],
      [0.4, 0.6],
      [1, 1],
    ],
  },
  'hue-saturation': { hue: 40 },
  blur: { radius: 0.03 },
  sharpen: { radius: 0.03 },
  shuffle: { red: 'blue' },
  'even-lighting': { tiles: true },
  'height-to-normal': { blur: 0.02, method: 'sobel' },
};

const settingsOf = ({ type }: Filter) => ({ type, ...SETTINGS[type] }) as FilterInput;

function inputFor({ reads, kinds }: Filter, size: number | [number, number], [du, dv] = [0, 0]) {
  const kind = reads ?? (kinds.includes('scalar') ? 'scalar' : kinds[0]);
  return field(size, (u, v) => {
    if (kind === 'vector') return hills.normal(u + du, v + dv, 0.05);
    const value = hills.at(u + du, v + dv);
    return kind === 'color' ? [value, 0.3, 1 - value] : value;
  });
}

/** These have a pattern or a grid of their own, which does not move with the picture. */
const ANCHORED = ['warp', 'slope-blur', 'make-seamless', 'even-lighting'];

describe.for(FILTERS.filter(({ files }) => !files))('$type', (filter) => {
  const settings = settingsOf(filter);

  test('leaves no seam in a texture that tiles', () => {
    fc.assert(
      fc.property(fc.nat(47), fc.nat(35), (x, y) => {
        const moved = filtered(inputFor(filter, [48, 36], [x / 48, -y / 36]), settings);
        const { across, within } = steps(moved);
        expect(across).toBeLessThanOrEqual(1.25 * within);
        if (ANCHORED.includes(filter.type)) return;
        // What lay across the edge lies within the image once it is moved.
        const unmoved = filtered(inputFor(filter, [48, 36]), settings);
        const expected = field([48, 36], (u, v) =>
          texelOf(unmoved, (Math.floor(48 * u) + x) % 48, (Math.floor(36 * (1 - v)) + y) % 36),
        );
        expect(differences(moved, expected).max).toBeLessThan(1e-4);
      }),
      { numRuns: 4 },
    );
  });

  test('gives at 512 what it gives at 2048, reduced', () => {
    // A strip keeps the test quick.
    const large = filtered(inputFor(filter, [2048, 256]), settings);
    const small = filtered(inputFor(filter, [512, 64]), settings);
    expect(differences(small, resize(large, small) as FloatImage).mean).toBeLessThan(0.5 / 255);
  });

  test.for([
    [1, 1],
    [9, 1],
    [1, 7],
    [2, 3],
  ] as [number, number][])('keeps alpha and stays finite at %i x %i', (size) => {
    const plain = inputFor(filter, size);
    const input = withChannels(plain, plain.channels === 1 ? 2 : 4);
    for (let i = input.channels - 1; i < input.data.length; i += input.channels) input.data[i] = 0.25;
    for (const wraps of [true, false]) {
      const result = filtered(input, settings, { wraps });
      expect(result.data.every(Number.isFinite)).toBe(true);
      expect(texelOf(result, 0, 0).at(-1)).toBeCloseTo(0.25, 6);
    }
  });
});

test('a photo that does not tile is made to', () => {
  const photo = field([96, 64], (u, v) => 0.2 + 0.5 * u * v + 0.1 * Math.sin(17 * u + 11 * v));
  expect(steps(photo).across).toBeGreaterThan(10 * steps(photo).within);
  const { across, within } = steps(filtered(photo, { type: 'make-seamless' }));
  expect(across).toBeLessThan(1.5 * steps(photo).within);
  expect(within).toBeLessThan(0.5 * steps(photo).across);
});

test('a plan reads the source as its first converting filter takes it, and skips what does not fit', () => {
  const types = ['levels', 'hue-saturation', 'height-to-normal', 'blur'];
  const filters = types.map((type) => filterSchema.parse({ type, channels: ['normal'] }));
  const { reads, steps, onSource } = planFilters(filters, 'normal');
  expect(reads).toBe('scalar');
  expect(steps.map(({ filter, kind }) => `${filter.type} ${kind}`)).toEqual([
    'levels scalar',
    'height-to-normal vector',
    'blur vector',
  ]);
  expect(onSource).toBe(2);
});

import { expect, test } from 'vitest';
import { withBits } from '@shared/image/convert';
import { linearFromSrgb } from '@shared/math/color';

test.each(['srgb', 'linear'] as const)(
  'floats round to the nearest %s byte on both sides of every step',
  (encoding) => {
    const stored = Array.from({ length: 255 }, (_, byte) => [byte + 0.499, byte + 0.501]).flat();
    const linear = stored.map((value) => (encoding === 'srgb' ? linearFromSrgb(value / 255) : value / 255));
    const data = Float32Array.of(...linear, NaN, -1, 0, 1, Infinity);
    const bytes = withBits({ width: data.length, height: 1, channels: 1, data }, 8, { encoding });
    expect([...bytes.data]).toEqual([...stored.map(Math.round), 0, 0, 0, 255, 255]);
  },
);

import { expect, test } from 'vitest';
import type { FloatImage } from '@shared/image/image';
import { leanMapsOf } from '@shared/shading/texels';
import { imageOf } from '../../fixtures/layers';

test('a band of the LEAN maps has the rows of the whole, where the bump is smaller than the normals', () => {
  const normal = imageOf({ width: 9, height: 7 }, 3, 32, (x, y) => [x / 20, y / 20, 0.9]) as FloatImage;
  const bump = imageOf({ width: 4, height: 3 }, 1, 32, (x, y) => [Math.sin(x + 2 * y)]) as FloatImage;
  const wraps = { wrapU: 'repeat', wrapV: 'repeat' } as const;
  const whole = leanMapsOf({ normal, bump }, 0.1, wraps);
  const band = leanMapsOf({ normal, bump }, 0.1, wraps, { top: 2, bottom: 5 });
  expect([...band.moments.data]).toEqual([...whole.moments.data.subarray(4 * 18, 4 * 45)]);
  expect([...band.products.data]).toEqual([...whole.products.data.subarray(18, 45)]);
});

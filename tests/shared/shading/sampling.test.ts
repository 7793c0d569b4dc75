import { expect, test } from 'vitest';
import { samplingSchema, type Sampling } from '@shared/appearance/sampling';
import type { Texel } from '@shared/shading/appearance';
import { borderWeight, Footprint, sampleTexture, withMips } from '@shared/shading/software/texture';
import { testContext } from '../../fixtures/context';
import { byteOf, centerOf, draw, exampleProject, field } from '../../fixtures/shading';

/** Four columns, with the values 0 to 3. */
const COLUMNS = field(4, (u) => [Math.floor(4 * u)]);

const footprint = (at: Partial<Footprint>) =>
  Object.assign(new Footprint(), { dudx: 0, dvdx: 0, dudy: 0, dvdy: 0 }, at);

async function sample(settings: Partial<Sampling>, at: Partial<Footprint>) {
  const texel: Texel = [0, 0, 0, 0];
  sampleTexture(await withMips(testContext(), COLUMNS), samplingSchema.parse(settings), footprint(at), texel);
  return texel[0];
}

test.for([
  ['repeat', 1],
  ['mirror', 2],
  ['clamp', 3],
] as const)('past the edge, %s reads column %i', async ([wrapU, column]) => {
  expect(await sample({ wrapU }, { u: 1.375 })).toBe(column);
});

test('a border lies past the edges of its own axis only', () => {
  const sampling = samplingSchema.parse({ wrapU: 'border' });
  expect([{ u: 1.2 }, { u: -0.1 }, { v: 1.2 }].map((at) => borderWeight(sampling, footprint(at)))).toEqual([
    1, 1, 0,
  ]);
});

test('magnifying mixes the neighbors, or takes the nearest', async () => {
  expect(await sample({ magnify: 'linear' }, { u: 0.3125 })).toBe(0.75);
  expect(await sample({ magnify: 'nearest' }, { u: 0.3125 })).toBe(1);
});

// At level 0.75, where level 0 reads 0.75 or 1, and level 1 reads 0.75 or 0.5.
test.for([
  ['nearest', 1],
  ['linear', 0.75],
  ['nearest-mip-nearest', 0.5],
  ['linear-mip-nearest', 0.75],
  ['nearest-mip-linear', 0.625],
  ['linear-mip-linear', 0.75],
] as const)('minifying with %s gives %f', async ([minify, value]) => {
  const step = 2 ** 0.75 / 4;
  expect(await sample({ minify }, { u: 0.3125, dudx: step, dvdy: step })).toBeCloseTo(value, 6);
});

test('anisotropy keeps the detail that lies across a slanted pixel', async () => {
  const slanted = { u: 0.125, dudx: 0.25, dvdy: 1 };
  expect(await sample({ anisotropy: 4 }, slanted)).toBeCloseTo(0, 6);
  expect(await sample({ anisotropy: 1 }, slanted)).toBeCloseTo(1.5, 6);
});

test('a distant black and white checker shows as 188, not 128', async () => {
  const diffuse = field(256, (u, v) => [...Array(3).fill(Math.floor(256 * u + Math.floor(256 * v)) % 2), 1]);
  const image = await draw(testContext(), exampleProject({ shading: { combine: 'replace' } }), { diffuse });
  expect(byteOf(centerOf(image)[0])).toBe(188);
});

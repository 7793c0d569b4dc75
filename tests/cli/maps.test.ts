import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { loadImage } from '@shared/formats/images/load-image';
import { saveImage } from '@shared/formats/images/save-image';
import { toFloat } from '@shared/image/convert';
import { bitsOf, type FloatImage } from '@shared/image/image';
import { parseFilterChain } from '@shared/map-tools/filter-chain';
import { filterFile } from '@shared/map-tools/filter-file';
import { normalsFromStored, storedFromNormals } from '@shared/normal-math/stored';
import { diskFiles } from '../../electron/files/disk-files';
import { veneer } from '../fixtures/cli';
import { temporaryFolder, testContext } from '../fixtures/context';
import { anglesBetween, differences, field, texelOf, unit } from '../fixtures/fields';
import { hills } from '../fixtures/filtering';
import { near } from '../fixtures/near';

function workspace() {
  const folder = temporaryFolder();
  const path = (name: string) => `${folder}/${name}`;
  return {
    path,
    async write(name: string, image: FloatImage, encoding: 'srgb' | 'linear' = 'linear') {
      await saveImage(testContext(), path(name), image, { bits: 16, encoding });
      return path(name);
    },
    read: (name: string) => loadImage(testContext(), path(name)),
  };
}

async function succeed(...args: string[]) {
  const result = await veneer(...args);
  expect(result, result.stderr).toMatchObject({ status: 0 });
  return result;
}

const chain = (words: string) => parseFilterChain(words.split(' '), (path) => path);

test('a height map becomes a DirectX normal map, and that the height again', async () => {
  const { path, write, read } = workspace();
  const input = await write('hills.png', field(128, hills.at));
  await succeed(
    'normal',
    'from-height',
    input,
    '-o',
    path('out/n.png'),
    '--height',
    '0.1',
    '--green',
    'down',
  );
  const stored = await read('out/n.png');
  const expected = field(128, (u, v) => hills.normal(u, v, 0.1));
  expect(bitsOf(stored)).toBe(16);
  expect(anglesBetween(normalsFromStored(stored, 'down'), expected).max).toBeLessThan(0.1);
  const { stderr } = await succeed(
    'normal',
    'to-height',
    path('out/n.png'),
    '-o',
    path('h.png'),
    '--green',
    'down',
  );
  expect(Number(/lies ([\d.]+)/.exec(stderr)![1])).toBeCloseTo(0.08, 3);
  const stretched = field(128, (u, v) => (hills.at(u, v) - 0.1) / 0.8);
  expect(differences(toFloat(await read('h.png')), stretched).max).toBeLessThan(0.002);
});

test('flipping green changes green alone, exactly', async () => {
  const { path, write, read } = workspace();
  const input = await write(
    'n.png',
    field(8, (u, v) => [u, v, 0.9, u * v]),
  );
  await succeed('normal', 'convert', input, '-o', path('dx.png'), '--green', 'down');
  const expected = (await read('n.png')).data.map((value, i) => (i % 4 === 1 ? 65535 - value : value));
  expect([...(await read('dx.png')).data]).toEqual([...expected]);
});

test('converting for a mesh writes object space, and warns of stacked UVs', async () => {
  const { path, write, read } = workspace();
  const obj =
    'v 0 0 0\nv 0 0 -1\nv 0 1 0\nv 1 0 0\nvt 0 0\nvt 1 0\nvt 0 1\nvn 1 0 0\nvn 0 0 1\nf 1/1/1 2/2/1 3/3/1\nf 1/1/2 4/2/2 3/3/2\n';
  await diskFiles.write(path('corner.obj'), new TextEncoder().encode(obj));
  const input = await write(
    'n.png',
    storedFromNormals(
      field(8, () => [0, 0.6, 0.8]),
      'down',
    ),
  );
  const flags = ['--mesh', path('corner.obj'), '--to', 'object', '--green', 'down'];
  const { stderr } = await succeed('normal', 'convert', input, '-o', path('o.png'), ...flags);
  expect(stderr).toMatch(/^warning: .*corner\.obj: 100% of the UV layout is stacked/);
  expect(texelOf(normalsFromStored(await read('o.png')), 1, 6)).toEqual(near([0.8, 0.6, 0], 3));
});

test('photos named for their lights give normals and albedo', async () => {
  const { path, write, read } = workspace();
  const lights = { left: unit(-1, 0, 1), top: unit(0, 1, 1), bottom: unit(0, -1, 1) };
  const photos = Object.entries(lights).map(([side, light]) => {
    const shade = (u: number, v: number) =>
      hills.normal(u, v, 0.1).reduce((sum, n, i) => sum + n * light[i], 0);
    return write(
      `tile_${side}.png`,
      field(32, (u, v) => 0.5 * shade(u, v)),
      'srgb',
    );
  });
  await succeed(
    'normal',
    'from-photos',
    ...(await Promise.all(photos)),
    '-o',
    path('n.png'),
    '--albedo',
    path('a.png'),
  );
  const expected = field(32, (u, v) => hills.normal(u, v, 0.1));
  expect(anglesBetween(normalsFromStored(await read('n.png')), expected).max).toBeLessThan(0.02);
  expect(texelOf(toFloat(await read('a.png'), 'srgb'), 5, 9)).toEqual(near([0.5, 0.5, 0.5], 3));
});

test('filters run in the order given', async () => {
  const { path, write, read } = workspace();
  const input = await write(
    'gray.png',
    field(2, () => 0.2),
  );
  await succeed('filter', input, '-o', path('out.png'), 'levels', 'white=0.5', 'invert', '--bits', '8');
  expect([...(await read('out.png')).data]).toEqual([153, 153, 153, 153]);
});

test('color is blurred in linear light, and data as it is stored', async () => {
  const { path, write, read } = workspace();
  const checker = field([2, 1], (u) => (u < 0.5 ? [1, 0, 0] : [0, 0, 1]));
  for (const [name, expected] of [
    ['wall_diff.png', 188],
    ['wall_orm.png', 128],
  ] as const) {
    const options = { output: path('out.png'), wraps: true, bits: 8 } as const;
    await filterFile(
      testContext(),
      await write(name, checker),
      chain('blur radius=0.5 blur radius=0.5'),
      options,
    );
    expect(Math.abs((await read('out.png')).data[0] - expected)).toBeLessThanOrEqual(1);
  }
});

test('an output never replaces its input', async () => {
  const input = await workspace().write(
    'a.png',
    field(2, () => 0.2),
  );
  const writing = filterFile(testContext(), input, chain('invert'), { output: input, wraps: true });
  await expect(writing).rejects.toThrow(/also an input/);
});

test.for([
  ['smudge', /"smudge" is not a filter; use levels/],
  ['radius=1', /belongs to no filter/],
  ['blur size=1', /blur has no setting "size"; use radius/],
  ['blur constructor=1', /no setting/],
  ['blur radius=', /radius of blur is not valid; give a number from 0 to 0.5/],
  ['levels output=0,0.5,1', /Low,High/],
  ['curves points=0,0,1', /X,Y/],
  ['height-to-normal invert=maybe', /true or false/],
] as const)('"%s" is refused with what to give', ([words, message]) => {
  expect(() => chain(words)).toThrow(message);
});

test('wrong usage exits with 2 and writes nothing', async () => {
  const { path, write } = workspace();
  const input = await write(
    'n.png',
    field(2, () => [0.5, 0.5, 1]),
  );
  expect((await veneer('normal', 'convert', input, '-o', path('o.png'), '--to', 'object')).status).toBe(2);
  expect((await veneer('filter', input, '-o', path('o.png'), 'smudge')).status).toBe(2);
  expect(existsSync(path('o.png'))).toBe(false);
});

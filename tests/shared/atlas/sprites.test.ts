import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { basename, join } from 'pathe';
import { expect, it } from 'vitest';
import { planAtlas } from '@shared/atlas/plan-atlas';
import { writeOutput } from '@shared/export/output/output';
import { loadImage } from '@shared/formats/images/load-image';
import { saveImage } from '@shared/formats/images/save-image';
import type { Image } from '@shared/image/image';
import { buildMips } from '@shared/image/mips';
import { atlasSettingsSchema } from '@shared/project/settings/atlas-settings';
import { temporaryFolder, testContext } from '../../fixtures/context';
import { pixelsOf } from '../../fixtures/export';
import { imageOf } from '../../fixtures/layers';

async function atlasOf(images: Record<string, Image>, settings: object = {}) {
  const [context, folder] = [testContext(), temporaryFolder()];
  const inputs = Object.keys(images).map((name) => ({ file: join(context.scratch, name) }));
  for (const [name, image] of Object.entries(images))
    await saveImage(context, join(context.scratch, name), image);
  const paths = await writeOutput(
    context,
    folder,
    await planAtlas(context, atlasSettingsSchema.parse({ inputs, ...settings })),
  );
  const sheets = paths
    .filter((path) => path.endsWith('.json'))
    .map((path) => JSON.parse(readFileSync(path, 'utf8')));
  return { context, folder, sheets, names: paths.map((path) => basename(path)) };
}

const plain = (width: number, height: number, color: number[]) =>
  imageOf({ width, height }, 3, 8, () => color);

it('gives every image back from its frame, with its edge repeated in the gutter', async () => {
  const sprite = fc.record({
    width: fc.integer({ min: 1, max: 20 }),
    height: fc.integer({ min: 1, max: 20 }),
    margin: fc.nat(3),
  });
  const options = fc.record({
    trim: fc.boolean(),
    rotate: fc.boolean(),
    padding: fc.nat(2),
    maxSize: fc.constantFrom(32, 128),
  });
  const seen = new Set<string>();
  const property = fc.asyncProperty(
    fc.array(sprite, { minLength: 3, maxLength: 6 }),
    options,
    async (sprites, settings) => {
      const texel = (index: number, x: number, y: number) =>
        Math.min(x, y) < sprites[index].margin ? [0, 0, 0, 0] : [index, x, y, 200];
      const images = sprites.map(({ width, height, margin }, index) => [
        `${index}.png`,
        imageOf({ width: width + margin, height: height + margin }, 4, 8, (x, y) => texel(index, x, y)),
      ]);
      const { sheets, folder } = await atlasOf(Object.fromEntries(images), settings);
      expect(sheets.flatMap(({ frames }) => Object.keys(frames)).sort()).toEqual(
        images.map(([name]) => name),
      );
      for (const { frames, meta } of sheets) {
        const page = await pixelsOf(join(folder, meta.image));
        expect(meta.size).toEqual({ w: page.width, h: page.height });
        for (const name of Object.keys(frames)) {
          const { frame, rotated, trimmed, spriteSourceSize: kept } = frames[name];
          seen
            .add(`${rotated ? 'rotated' : 'upright'}`)
            .add(trimmed ? 'trimmed' : 'whole')
            .add(sheets.length > 1 ? 'pages' : 'page');
          expect(kept.x).toBe(settings.trim ? sprites[parseInt(name)].margin : 0);
          const [found, wanted] = [[] as number[], [] as number[]];
          for (let y = -settings.padding; y < frame.h + settings.padding; y++) {
            for (let x = -settings.padding; x < frame.w + settings.padding; x++) {
              found.push(
                ...(rotated
                  ? page.at(frame.x + frame.h - 1 - y, frame.y + x)
                  : page.at(frame.x + x, frame.y + y)),
              );
              wanted.push(
                ...texel(
                  parseInt(name),
                  kept.x + Math.min(Math.max(x, 0), frame.w - 1),
                  kept.y + Math.min(Math.max(y, 0), frame.h - 1),
                ),
              );
            }
          }
          expect(found.join()).toBe(wanted.join());
        }
      }
    },
  );
  await fc.assert(property, { numRuns: 12 });
  expect(seen.size).toBe(6);
});

it('shows no blue in a red tile beside a blue one at the promised level', async () => {
  async function bluestInRed(settings: object) {
    const { context, folder, sheets } = await atlasOf(
      { 'blue.png': plain(41, 41, [0, 0, 255]), 'red.png': plain(37, 37, [255, 0, 0]) },
      settings,
    );
    const level = (await buildMips(context, await loadImage(context, join(folder, 'atlas.png')), 'color'))[3];
    const { frame } = sheets[0].frames['red.png'];
    const reach = (start: number, length: number, side: number) => [
      Math.max(Math.floor(start / 8 - 0.5), 0),
      Math.min(Math.ceil((start + length) / 8 - 0.5), side - 1),
    ];
    const [[left, right], [top, bottom]] = [
      reach(frame.x, frame.w, level.width),
      reach(frame.y, frame.h, level.height),
    ];
    let bluest = 0;
    for (let y = top; y <= bottom; y++)
      for (let x = left; x <= right; x++)
        bluest = Math.max(bluest, level.data[4 * (y * level.width + x) + 2]);
    return bluest;
  }
  expect(await bluestInRed({ mipLevel: '3' })).toBe(0);
  expect(await bluestInRed({})).toBeGreaterThan(0);
});

it('keeps 16 bits, and tells images of one name apart by their folders', async () => {
  const deep = imageOf({ width: 2, height: 2 }, 1, 16, () => [12345]);
  const { context, folder, sheets } = await atlasOf(
    { 'a/x.png': deep, 'b/x.png': plain(1, 1, [1, 2, 3]) },
    { name: '../CON' },
  );
  const page = await loadImage(context, join(folder, sheets[0].meta.image));
  const colorOf = ({ frame }: { frame: { x: number; y: number } }) => [
    ...page.data.subarray(4 * (frame.y * page.width + frame.x)).subarray(0, 4),
  ];
  expect(colorOf(sheets[0].frames['a/x.png'])).toEqual([12345, 12345, 12345, 65535]);
  expect(colorOf(sheets[0].frames['b/x.png'])).toEqual([257, 514, 771, 65535]);
});

it('links several pages to each other', async () => {
  const { names, sheets } = await atlasOf(
    { 'a.png': plain(20, 20, [0, 0, 0]), 'b.png': plain(20, 20, [0, 0, 0]) },
    { maxSize: 32 },
  );
  expect(names).toEqual(['atlas-0.png', 'atlas-0.json', 'atlas-1.png', 'atlas-1.json']);
  expect(sheets[0].meta.related_multi_packs).toEqual(['atlas-1.json']);
});

it('names an image that is larger than a page', async () => {
  await expect(atlasOf({ 'wide.png': plain(30, 2, [0, 0, 0]) }, { maxSize: 32 })).rejects.toThrow(
    /wide\.png: with its gutter it needs 34 px/,
  );
});

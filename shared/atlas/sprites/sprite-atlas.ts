import { checkFormat, storedDepth } from '../../export/maps/file-format';
import { safeFileName } from '../../files/file-name';
import { formatJson } from '../../files/format-json';
import { encodeText } from '../../files/text';
import { isGpuExtension } from '../../formats/images/gpu/codecs';
import { loadMap, MAP_READINGS } from '../../formats/images/load-map';
import { encodeImage, type EncodeOptions } from '../../formats/images/save-image';
import { sharedImage } from '../../image/convert';
import { createImage, type Bits, type Image } from '../../image/image';
import { runTask, step, type Context } from '../../jobs/context';
import { VeneerError } from '../../problems/problem';
import type { AtlasSettings } from '../../project/settings/atlas-settings';
import { spacingFor, type Atlas, type AtlasPiece } from '../atlas';
import { packRectangles, usableSide, type PackOptions } from '../pack';
import { drawSpriteTask } from './draw-sprite.task';
import { measureSprites, type Sprite } from './sprite';
import { spriteSheet, type PlacedSprite } from './sprite-sheet';

/** Images on as few pages as hold them, each page with its JSON. Texels are copied, never resampled. */
export async function planSpriteAtlas(
  context: Context,
  files: string[],
  settings: AtlasSettings,
): Promise<Atlas> {
  const measured = await measureSprites(context, files, settings.trim);
  const deepest = measured.reduce<Bits>((most, { bits }) => (bits > most ? bits : most), 8);
  const asked = settings.bits === 'preset' ? undefined : (Number(settings.bits) as Bits);
  const format = settings.format !== 'preset' ? settings.format : (asked ?? deepest) === 32 ? 'exr' : 'png';
  checkFormat(format, settings);
  const bits = storedDepth(format, asked, deepest);
  const isForGpu = isGpuExtension(format);
  const { gutter, alignment } = spacingFor(
    settings,
    settings.mipLevel !== 'auto' ? Number(settings.mipLevel) : isForGpu ? 0 : undefined,
  );
  const options = { ...settings, alignment };
  const sizes = measured.map(({ kept }) => ({
    width: kept.width + 2 * gutter,
    height: kept.height + 2 * gutter,
  }));
  measured.forEach((sprite) => checkFits(sprite, gutter, options));
  const { pages, placements } = packRectangles(sizes, options);
  const sprites = measured.map((sprite, index): PlacedSprite => ({ ...sprite, cell: placements[index] }));
  const onPage = (page: number): PlacedSprite[] => sprites.filter(({ cell }) => cell.page === page);
  const name = safeFileName(settings.name);
  const stems = pages.map((_, page) => (pages.length === 1 ? name : `${name}-${page}`));
  const codec = settings.codec !== 'auto' ? settings.codec : bits === 16 ? 'half' : undefined;
  const encoding: EncodeOptions = isForGpu
    ? { content: 'color', codec, mips: { filter: 'box' } }
    : { bits, encoding: 'srgb', content: 'color' };

  async function drawPage(own: Context, index: number): Promise<Image> {
    const page = createImage(pages[index], 4, deepest);
    for (const [done, { file, kept, cell }] of onPage(index).entries()) {
      const quiet = step(own, done / sprites.length, done / sprites.length);
      await runTask(quiet, drawSpriteTask, {
        image: sharedImage(await loadMap(quiet, file, MAP_READINGS.color)),
        kept,
        page,
        cell,
        gutter,
      });
    }
    return page;
  }

  return {
    layout: { pages, pieces: sprites.map((sprite) => pieceOf(sprite, gutter)) },
    drawPage,
    inputs: files,
    paths: stems.flatMap((stem) => [`${stem}.${format}`, `${stem}.json`]),
    async produce(whole, take) {
      for (const [page, stem] of stems.entries()) {
        const image = `${stem}.${format}`;
        const own = step(whole, page / pages.length, (page + 1) / pages.length, image);
        await take({
          path: image,
          bytes: await encodeImage(
            step(own, 0.4, 1),
            await drawPage(step(own, 0, 0.4), page),
            format,
            encoding,
          ),
        });
        const related = stems.filter((other) => other !== stem).map((other) => `${other}.json`);
        const sheet = spriteSheet({ sprites: onPage(page), gutter, image, size: pages[page], bits, related });
        await take({ path: `${stem}.json`, bytes: encodeText(formatJson(sheet)) });
      }
    },
  };
}

function checkFits({ file, kept }: Sprite, gutter: number, options: PackOptions): void {
  const needed = Math.max(kept.width, kept.height) + 2 * gutter;
  if (needed <= usableSide(options)) return;
  throw new VeneerError(
    'too-large',
    `Cannot pack ${file}: with its gutter it needs ${needed} px, and a page has ${usableSide(options)}; raise the largest side or scale the image down.`,
  );
}

function pieceOf({ name, file, size, kept, cell }: PlacedSprite, gutter: number): AtlasPiece {
  const [width, height] = cell.rotated ? [kept.height, kept.width] : [kept.width, kept.height];
  const isTrimmed = kept.width < size.width || kept.height < size.height;
  return {
    name,
    file,
    page: cell.page,
    rectangle: { x: cell.x + gutter, y: cell.y + gutter, width, height },
    notes: [...(isTrimmed ? ['trimmed'] : []), ...(cell.rotated ? ['rotated'] : [])],
  };
}

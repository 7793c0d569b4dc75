// TexturePacker's "JSON (Hash)" format, which Phaser, PixiJS and many engine plug-ins read.
import type { Bits, Size } from '../../image/image';
import type { PackedRectangle } from '../pack';
import type { Sprite } from './sprite';

export interface PlacedSprite extends Sprite {
  cell: PackedRectangle;
}

interface Sheet {
  sprites: PlacedSprite[];
  gutter: number;
  image: string;
  size: Size;
  bits: Bits;
  /** The JSON files of the other pages. */
  related: string[];
}

export function spriteSheet({ sprites, gutter, image, size, bits, related }: Sheet): object {
  const frames = sprites.map(({ name, size: whole, kept, cell }) => [
    name,
    {
      // Its width and height are those from before any rotation.
      frame: { x: cell.x + gutter, y: cell.y + gutter, w: kept.width, h: kept.height },
      rotated: cell.rotated,
      trimmed: kept.width < whole.width || kept.height < whole.height,
      spriteSourceSize: { x: kept.x, y: kept.y, w: kept.width, h: kept.height },
      sourceSize: { w: whole.width, h: whole.height },
    },
  ]);
  return {
    frames: Object.fromEntries(frames),
    meta: {
      app: 'Veneer',
      version: '1.0',
      image,
      format: `RGBA${String(bits).repeat(4)}`,
      size: { w: size.width, h: size.height },
      scale: '1',
      related_multi_packs: related.length > 0 ? related : undefined,
    },
  };
}

import type { ExportOutput } from '../export/output/output';
import type { Image, Rectangle, Size } from '../image/image';
import type { Context } from '../jobs/context';
import type { AtlasSettings } from '../project/settings/atlas-settings';

export interface AtlasPiece {
  /** The image's name, or the material's. */
  name: string;
  /** The input that it comes from. */
  file: string;
  page: number;
  /** Without its gutter. */
  rectangle: Rectangle;
  /** What was done to it, such as "rotated" or "at 50%". */
  notes: string[];
}

export interface AtlasLayout {
  pages: Size[];
  pieces: AtlasPiece[];
}

export interface Atlas extends ExportOutput {
  layout: AtlasLayout;
  /** A page's color, as sRGB or as linear floats. */
  drawPage(context: Context, page: number): Promise<Image>;
}

export interface Spacing {
  gutter: number;
  alignment: number;
}

const BLOCK_SIDE = 4;

/**
 * A box-filtered texel of level n spans 2^n texels, and a compression block there four of those. Pieces that are
 * aligned to such blocks never mix, and a gutter of one such texel holds all that a bilinear read reaches.
 */
export function spacingFor({ padding }: AtlasSettings, mipLevel: number | undefined): Spacing {
  if (mipLevel === undefined) return { gutter: padding, alignment: 1 };
  return { gutter: Math.max(padding, 2 ** mipLevel), alignment: BLOCK_SIDE * 2 ** mipLevel };
}

// The tiles of one UDIM material on one page. Each is made by itself and copied there, texel for texel.
import { withChannels } from '../../image/convert';
import { createImage, type FloatImage, type Size } from '../../image/image';
import type { Context } from '../../jobs/context';
import { sizeFor } from '../../layers/evaluate-material';
import { clamp } from '../../math/scalar';
import type { Mesh } from '../../mesh/mesh';
import { withCornerValues } from '../../mesh/weld';
import { SIGNALS, type Signal } from '../../project/settings/export-signals';
import type { AtlasPiece, ExportMaterial } from '../inputs/export-material';
import { copyPiece } from '../maps/copy-piece';

/** On each side of a tile, in texels. It keeps the tiles apart down to the fourth mip level. */
const GUTTER = 8;

export interface PageLayout {
  page: Size;
  gutter: number;
  /** Where each tile's own texels go. */
  cells: (Size & { x: number; y: number })[];
}

/** In rows, the tallest first, and of the row lengths that are possible the one that gives the shortest longer side. */
function shelve(sizes: readonly Size[], gutter: number): PageLayout {
  const order = [...sizes.keys()].sort((a, b) => sizes[b].height - sizes[a].height || a - b);
  function inRowsOf(most: number): PageLayout {
    const cells = sizes.map((size) => ({ ...size, x: 0, y: 0 }));
    const page = { width: 0, height: 0 };
    let [x, y] = [0, 0];
    for (const cell of order.map((index) => cells[index])) {
      if (x > 0 && x + cell.width + 2 * gutter > most) [x, y] = [0, page.height];
      Object.assign(cell, { x: x + gutter, y: y + gutter });
      x += cell.width + 2 * gutter;
      page.width = Math.max(page.width, x);
      page.height = Math.max(page.height, y + cell.height + 2 * gutter);
    }
    return { page, gutter, cells };
  }
  let length = 0;
  return order
    .map((index) => inRowsOf((length += sizes[index].width + 2 * gutter)))
    .reduce((best, each) => (longerSide(each.page) < longerSide(best.page) ? each : best));
}

export const longerSide = ({ width, height }: Size): number => Math.max(width, height);

/**
 * The tiles keep their sizes if they fit `maxSide`, and are otherwise scaled down. With `side`, they are scaled so
 * that the page's longer side is just that. Undefined if not even one texel of each fits.
 */
export function layOutTiles(sizes: readonly Size[], maxSide: number, side?: number): PageLayout | undefined {
  const natural = shelve(sizes, GUTTER);
  if (side === undefined && longerSide(natural.page) <= maxSide) return natural;
  const most = side ?? maxSide;
  const gutter = Math.min(GUTTER, Math.ceil(most / 256));
  const scaled = (scale: number): PageLayout =>
    shelve(
      sizes.map((size) => sizeFor(size, Math.max(Math.floor(scale * longerSide(size)), 1))),
      gutter,
    );
  let [low, high] = [0, most / Math.max(...sizes.map(longerSide))];
  for (let round = 0; round < 20; round++) {
    const middle = (low + high) / 2;
    if (longerSide(scaled(middle).page) <= most) low = middle;
    else high = middle;
  }
  const layout = scaled(low);
  const { width, height } = layout.page;
  if (Math.max(width, height) > most) return undefined;
  return {
    ...layout,
    page: { width: width >= height ? most : width, height: height >= width ? most : height },
  };
}

/** One material for all the tiles, which have the sizes of their cells. */
export function atlasOfTiles(
  tiles: readonly ExportMaterial[],
  { page, gutter, cells }: PageLayout,
): ExportMaterial {
  const [first] = tiles;
  const pieces = tiles.map((material, at): AtlasPiece => ({
    material,
    x: cells[at].x,
    y: cells[at].y,
    gutter,
  }));
  const signals = SIGNALS.map((signal) => [
    signal,
    {
      inUse: tiles.some((tile) => tile.signals[signal].inUse),
      isUntouched: tiles.every((tile) => tile.signals[signal].isUntouched),
      read: (context: Context) => drawPage(context, pieces, page, signal),
      async bits(context: Context) {
        let deepest = 8;
        for (const tile of tiles) deepest = Math.max(deepest, await tile.signals[signal].bits(context));
        return deepest;
      },
    },
  ]);
  const atlas: ExportMaterial = {
    ...first,
    ...page,
    id: first.tileOf?.material,
    pieces,
    tile: undefined,
    tileOf: undefined,
    slots: tiles.flatMap(({ slots }) => slots),
    signals: Object.fromEntries(signals) as ExportMaterial['signals'],
    // Heights are in widths of the texture, of which a tile is now a part.
    shading: { ...first.shading, bumpHeight: (first.shading.bumpHeight * first.width) / page.width },
  };
  return { ...atlas, mesh: movedOntoPages(first.mesh, [atlas]) };
}

/** It is one texel if every tile is the same constant. */
async function drawPage(
  context: Context,
  pieces: AtlasPiece[],
  size: Size,
  signal: Signal,
): Promise<FloatImage> {
  const images: FloatImage[] = [];
  for (const { material } of pieces) images.push(await material.signals[signal].read(context));
  const [first] = images;
  const isSame = ({ width, height, data }: FloatImage): boolean =>
    width * height === 1 && data.join() === first.data.join();
  if (images.every(isSame)) return first;
  const page = createImage(size, Math.max(...images.map(({ channels }) => channels)) as 1, 32);
  pieces.forEach((piece, at) => copyPiece(withChannels(images[at], page.channels), page, piece));
  return page;
}

/** Moves the UVs of the slots that lie on the materials' pages. Tiles are not turned, so tangents stay right. */
export function movedOntoPages(mesh: Mesh, materials: readonly ExportMaterial[]): Mesh {
  const places = new Map(
    materials.flatMap((page) =>
      (page.pieces ?? []).flatMap((piece) =>
        piece.material.slots.map((slot) => [piece.material.mesh.slots[slot], { piece, page }] as const),
      ),
    ),
  );
  const { uvs, indices } = mesh;
  if (!uvs || places.size === 0) return mesh;
  const moved = new Float32Array(2 * indices.length);
  for (const { slot, firstTriangle, triangleCount } of mesh.parts) {
    const place = places.get(mesh.slots[slot]);
    for (let corner = 3 * firstTriangle; corner < 3 * (firstTriangle + triangleCount); corner++) {
      moved[2 * corner] = uvs[2 * indices[corner]];
      moved[2 * corner + 1] = uvs[2 * indices[corner] + 1];
      if (!place) continue;
      const { piece, page } = place;
      // What overhangs its tile stays in the gutter, which repeats the tile's edge.
      const within = (share: number, side: number): number =>
        clamp(share * side, -piece.gutter, side + piece.gutter);
      moved[2 * corner] = (piece.x + within(moved[2 * corner], piece.material.width)) / page.width;
      moved[2 * corner + 1] =
        1 - (piece.y + within(1 - moved[2 * corner + 1], piece.material.height)) / page.height;
    }
  }
  return withCornerValues(mesh, 'uvs', moved);
}

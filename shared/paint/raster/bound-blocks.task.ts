import { defineTask } from '../../jobs/task';
import { BLOCK_SIDE, BLOCK_TEXELS, BOX_FLOATS, emptyBox, growBox } from './blocks';
import { SHEET_FLOATS, SheetReader, WIDTH_PLANE, type TexelMap } from './sheets';

const MAX_BOXES = 12;
/** In texels: how far the kernel widens a dab, at most. */
const MARGIN = 1.25;

function isNear(box: number[], x: number, y: number, z: number, gap: number): boolean {
  return (
    x > box[0] - gap &&
    x < box[3] + gap &&
    y > box[1] - gap &&
    y < box[4] + gap &&
    z > box[2] - gap &&
    z < box[5] + gap
  );
}

/** A block that holds parts of several islands gets a box for each, since one around all would span the mesh. */
function boxesOf({ planes, triangles }: SheetReader, sheets: number): number[][] {
  const boxes: number[][] = [];
  let box = emptyBox();
  for (let sheet = 0; sheet < sheets; sheet++) {
    for (let texel = 0, at = sheet * SHEET_FLOATS; texel < BLOCK_TEXELS; texel++, at++) {
      if (triangles[sheet * BLOCK_TEXELS + texel] < 0) continue;
      const x = planes[at];
      const y = planes[at + BLOCK_TEXELS];
      const z = planes[at + 2 * BLOCK_TEXELS];
      const width = planes[at + WIDTH_PLANE];
      if (!isNear(box, x, y, z, BLOCK_SIDE * width)) {
        let index = 0;
        while (index < boxes.length && !isNear(boxes[index], x, y, z, BLOCK_SIDE * width)) index++;
        box = boxes[Math.min(index, MAX_BOXES - 1)] ??= emptyBox();
      }
      growBox(box, x, y, z, MARGIN * width);
    }
  }
  return boxes;
}

/** Boxes that hold the surface under a run of blocks, and how many of them each block has. */
export const boundBlocksTask = defineTask(
  'bound-blocks',
  ({ map, first, end }: { map: TexelMap; first: number; end: number }) => {
    const reader = new SheetReader(map);
    const counts = new Uint8Array(end - first);
    const floats: number[] = [];
    for (let block = first; block < end; block++) {
      const before = floats.length;
      for (const box of boxesOf(reader, reader.read(block))) floats.push(...box);
      counts[block - first] = (floats.length - before) / BOX_FLOATS;
    }
    return { counts, boxes: new Float32Array(floats) };
  },
);

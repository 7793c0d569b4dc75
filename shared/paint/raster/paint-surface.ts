import type { Image, Size } from '../../image/image';
import { padImages } from '../../image/pad';
import { runTask, runTasks, step, type Context } from '../../jobs/context';
import { allocateShared } from '../../jobs/shared-memory';
import { framed, type FramedMesh, type MeshFrame } from '../mesh-frame';
import { DAB_MARGIN } from '../wrap';
import { BLOCK_SIDE, blockGrid, BOX_FLOATS } from './blocks';
import { boundBlocksTask } from './bound-blocks.task';
import { texelsTask, type TexelLayout } from './paint-texels.task';
import type { TexelMap } from './runs';

/** Boxes around what lies under each block. */
export interface BlockBounds {
  /** Those of block n run from `firstBoxes[n]` up to `firstBoxes[n + 1]`. */
  boxes: Float32Array;
  firstBoxes: Uint32Array;
}

/** A texel map, with what finds the blocks under a dab. */
export interface IndexedMap extends TexelMap, BlockBounds {
  /** For strokes that wrap. */
  flat: BlockBounds;
  /** For each block, the least and the greatest of its triangles. */
  ranges: Int32Array;
}

/** A mesh, ready to be painted at one size. */
export interface PaintSurface extends FramedMesh {
  map: IndexedMap;
}

const BLOCKS_PER_TASK = 2048;

/** The default frame is that of the mesh's bounds. */
export async function preparePaintSurface(
  context: Context,
  layout: TexelLayout,
  { center, side }: MeshFrame = framed(layout.mesh),
): Promise<PaintSurface> {
  const { mesh, size, uvSet, origin = [0, 0] } = layout;
  const { topSpans, spans, depths } = await runTask(step(context, 0, 0.4), texelsTask, layout);
  // Padding only copies samples, and so serves any kind of array. It is why a seam shows no gap under filtering.
  const image = { ...size, channels: 1, data: topSpans } as unknown as Image;
  await padImages(step(context, 0.4, 0.7), [image], depths, Infinity);

  const { positions, normals, indices } = mesh;
  const uvs = (uvSet === 1 && mesh.uvs2) || mesh.uvs || new Float32Array();
  const map: TexelMap = { size, origin, center, side, positions, normals, uvs, indices, topSpans, spans };
  return { mesh, center, side, map: { ...map, ...(await boundBlocks(step(context, 0.7, 1), map)) } };
}

async function boundBlocks(context: Context, map: TexelMap): Promise<Omit<IndexedMap, keyof TexelMap>> {
  const { columns, rows } = blockGrid(map.size);
  const runs = Array.from({ length: Math.ceil((columns * rows) / BLOCKS_PER_TASK) }, (_, run) => ({
    map,
    first: run * BLOCKS_PER_TASK,
    end: Math.min((run + 1) * BLOCKS_PER_TASK, columns * rows),
  }));
  const parts = await runTasks(context, boundBlocksTask, runs);
  const boxes = allocateShared(
    Float32Array,
    parts.reduce((sum, part) => sum + part.boxes.length, 0),
  );
  const firstBoxes = allocateShared(Uint32Array, columns * rows + 1);
  const ranges = allocateShared(Int32Array, 2 * columns * rows);
  let block = 0;
  for (const part of parts) {
    ranges.set(part.ranges, 2 * block);
    boxes.set(part.boxes, BOX_FLOATS * firstBoxes[block]);
    for (const count of part.counts) firstBoxes[block + 1] = firstBoxes[block++] + count;
  }
  return { boxes, firstBoxes, ranges, flat: boundFlat(map.size) };
}

function boundFlat(size: Size): BlockBounds {
  const { columns, rows } = blockGrid(size);
  const boxes = allocateShared(Float32Array, BOX_FLOATS * columns * rows);
  const firstBoxes = allocateShared(Uint32Array, columns * rows + 1);
  const texel = 1 / Math.max(size.width, size.height);
  const side = (BLOCK_SIDE + 2 * DAB_MARGIN) * texel;
  for (let block = 0, at = 0; block < columns * rows; at += BOX_FLOATS) {
    boxes[at] = ((block % columns) * BLOCK_SIDE - DAB_MARGIN - size.width / 2) * texel;
    boxes[at + 4] = (size.height / 2 + DAB_MARGIN - Math.floor(block / columns) * BLOCK_SIDE) * texel;
    boxes[at + 3] = boxes[at] + side;
    boxes[at + 1] = boxes[at + 4] - side;
    firstBoxes[++block] = block;
  }
  return { boxes, firstBoxes };
}

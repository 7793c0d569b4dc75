import type { Image } from '../../image/image';
import { padImages } from '../../image/pad';
import { runTask, runTasks, step, type Context } from '../../jobs/context';
import { allocateShared } from '../../jobs/shared-memory';
import { framed, type FramedMesh, type MeshFrame } from '../mesh-frame';
import { blockGrid, BOX_FLOATS } from './blocks';
import { boundBlocksTask } from './bound-blocks.task';
import { texelsTask, type TexelLayout } from './paint-texels.task';
import type { TexelMap } from './runs';

/** A texel map, with what finds the blocks under a dab. */
export interface IndexedMap extends TexelMap {
  /** Those of block n run from `firstBoxes[n]` up to `firstBoxes[n + 1]`. */
  boxes: Float32Array;
  firstBoxes: Uint32Array;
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
  const { mesh, size, uvSet } = layout;
  const { topSpans, spans, depths } = await runTask(step(context, 0, 0.4), texelsTask, layout);
  // Padding only copies samples, and so serves any kind of array. It is why a seam shows no gap under filtering.
  const image = { ...size, channels: 1, data: topSpans } as unknown as Image;
  await padImages(step(context, 0.4, 0.7), [image], depths, Infinity);

  const { positions, normals, indices } = mesh;
  const uvs = (uvSet === 1 && mesh.uvs2) || mesh.uvs || new Float32Array();
  const map: TexelMap = { size, center, side, positions, normals, uvs, indices, topSpans, spans };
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
  return { boxes, firstBoxes, ranges };
}

// Builds a tree with four children a node, top down, reordering the triangles in place.
import { splat } from '../simd/float4';
import { boundNode, boundTriangles, fitDisc, storeBox } from './bounds';
import {
  BUILD_FRAMES,
  CHILDREN,
  discOffset,
  LEAF_TRIANGLES,
  leafReference,
  NODE_BYTES,
  NODE_COUNTER,
  TRIANGLE_BYTES,
  triangles,
  workspace,
} from './layout';
import { lowerArea, split, upperArea } from './split';

/** Below this depth runs are halved, which bounds the stacks whatever the mesh. */
const MAX_HEURISTIC_DEPTH: u32 = 40;
/** First triangle, end, area, and the node of a run that is left for another call. */
const RUN_BYTES: u32 = 16;

/** Splits the run of the greatest area until there are four, and gives their count. */
function splitIntoRuns(runs: u32, first: u32, end: u32, evenly: bool): u32 {
  v128.store(runs, i32x4(first, end, 0, 0));
  let count: u32 = 1;
  for (; count < 4; count++) {
    const added = runs + count * RUN_BYTES;
    let largest: u32 = 0;
    for (let run = runs; run < added; run += RUN_BYTES) {
      if (load<u32>(run, 4) - load<u32>(run) <= LEAF_TRIANGLES) continue;
      if (!largest || load<f32>(run, 8) > load<f32>(largest, 8)) largest = run;
    }
    if (!largest) break;
    const middle = split(load<u32>(largest), load<u32>(largest, 4), evenly);
    v128.store(added, i32x4(middle, load<u32>(largest, 4), reinterpret<u32>(upperArea), 0));
    store<u32>(largest, middle, 4);
    store<f32>(largest, lowerArea, 8);
  }
  return count;
}

/**
 * Fills the node for the triangles from `first` to `end`, and the whole tree under it unless it is `shallow`.
 * Gives the address of its runs: those that name a node are still to be built.
 */
export function buildNode(node: u32, first: u32, end: u32, depth: u32, shallow: bool): u32 {
  const runs = workspace + BUILD_FRAMES + depth * 4 * RUN_BYTES;
  const count = splitIntoRuns(runs, first, end, depth > MAX_HEURISTIC_DEPTH);
  for (let index: u32 = 0; index < 4; index++) {
    const child = node + 4 * index;
    const run = runs + index * RUN_BYTES;
    if (index < count) {
      buildChild(child, run, depth, shallow);
    } else {
      store<u32>(run, 0, 12);
      store<u32>(child, leafReference(0, 0), CHILDREN);
      storeBox(child, splat(Infinity), splat(-Infinity));
    }
  }
  return runs;
}

function buildChild(child: u32, run: u32, depth: u32, shallow: bool): void {
  const first = load<u32>(run);
  const end = load<u32>(run, 4);
  const from = triangles + first * TRIANGLE_BYTES;
  const to = triangles + end * TRIANGLE_BYTES;
  if (end - first <= LEAF_TRIANGLES) {
    store<u32>(child, leafReference(first, end - first), CHILDREN);
    boundTriangles(child, from, to);
  } else {
    const node = allocateNode();
    store<u32>(child, node, CHILDREN);
    if (shallow) {
      store<u32>(run, node, 12);
      boundTriangles(child, from, to);
    } else {
      buildNode(node, first, end, depth + 1, false);
      boundNode(child, node);
    }
  }
  if (discOffset) fitDisc(child, from, to);
}

/** Threads take nodes in blocks, so that they seldom meet at the counter and a subtree lies together. */
const BLOCK_BYTES: u32 = 32 * NODE_BYTES;
let nextNode: u32 = 0;
let blockEnd: u32 = 0;

function allocateNode(): u32 {
  if (nextNode === blockEnd) {
    nextNode = atomic.add<u32>(NODE_COUNTER, BLOCK_BYTES);
    blockEnd = nextNode + BLOCK_BYTES;
  }
  nextNode += NODE_BYTES;
  return nextNode - NODE_BYTES;
}

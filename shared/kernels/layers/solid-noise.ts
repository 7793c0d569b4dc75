// The noise of noise.ts in space, where it does not repeat. Four texels mostly lie in the same cells as the four above
// them, so the gradients are kept from row to row, and only those of other cells are hashed.
import { add, dot, lerp, mul, sub } from '../simd/float4';
import {
  FIRST_FACTOR,
  heldFloat,
  heldInteger,
  keyOf,
  PRIME_X,
  PRIME_Y,
  PRIME_Z,
  scrambleBy,
  SECOND_FACTOR,
  signedOf,
  TO_LOW_BITS,
  UNIT,
} from './lattice';
import { BATCH, batchEnd, NEEDED, neededEnd, SCRATCH } from './needed';
import { addOctave, fadeOf, shiftOf } from './noise';

// A batch holds each texel's place in its cell.
const X: usize = 0;
const Y: usize = BATCH;
const Z: usize = 2 * BATCH;
/** From a place to its fade. */
const FADE: usize = 3 * BATCH;
/** The addresses of the columns whose cells have changed. */
const CHANGED: usize = SCRATCH + 6 * BATCH;
/** For each axis: its frequency, its shift and its prime. The registers would not hold them all. */
const AXES: usize = SCRATCH + 7 * BATCH;
const AXIS_BYTES: usize = 48;
/** The noise along four edges of one vector's cells. */
const EDGES: usize = AXES + 3 * AXIS_BYTES;

/** The bytes of a block's row in a plane. Under another width the result is the same, and only slower. */
const ROW_BYTES: usize = 1024;
/** The x, y and z of a gradient. */
const CORNER_BYTES: usize = 48;
/** A column of four texels holds the gradients at the eight corners of their cells, and then the cells' keys. */
const CELL_KEYS: usize = 8 * CORNER_BYTES;
const COLUMN_BYTES: usize = CELL_KEYS + 16;
const COLUMNS = memory.data(<i32>((ROW_BYTES >> 4) * COLUMN_BYTES), 64);
let hasGradients = false;

function setAxis(index: usize, frequency: f32, shift: v128, prime: i32): void {
  const axis = AXES + index * AXIS_BYTES;
  v128.store(axis, f32x4.splat(frequency));
  v128.store(axis, shift, 16);
  v128.store(axis, i32x4.splat(prime), 32);
}

function columnOf(entry: usize): usize {
  return COLUMNS + ((load<usize>(entry) & (ROW_BYTES - 1)) >> 4) * COLUMN_BYTES;
}

/** The end of a batch in which no column comes twice. */
function endWithinRow(first: usize): usize {
  let last = first + ((batchEnd(first) - SCRATCH) >> 2) - 4;
  while (load<usize>(last) - load<usize>(first) >= ROW_BYTES) last -= 4;
  return SCRATCH + ((last + 4 - first) << 2);
}

function storeGradient(corner: usize, hash: v128): void {
  v128.store(corner, signedOf(hash, 0));
  v128.store(corner, signedOf(hash, 8), 16);
  v128.store(corner, signedOf(hash, 16), 32);
}

/** For each changed column, the four corners of the face whose keys are `offset` from the cell's. */
function hashFace(offset: i32, corner: usize, end: usize): void {
  const first = heldInteger(FIRST_FACTOR);
  const second = heldInteger(SECOND_FACTOR);
  const face = heldInteger(offset);
  const right = heldInteger(PRIME_X);
  const up = heldInteger(PRIME_Y);
  for (let at = CHANGED; at < end; at += 4) {
    const to = load<usize>(at) + corner;
    const low = i32x4.add(v128.load(load<usize>(at), CELL_KEYS), face);
    const high = i32x4.add(low, up);
    const lowLeft = inline.always(scrambleBy(low, first, second));
    const lowRight = inline.always(scrambleBy(i32x4.add(low, right), first, second));
    const highLeft = inline.always(scrambleBy(high, first, second));
    const highRight = inline.always(scrambleBy(i32x4.add(high, right), first, second));
    inline.always(storeGradient(to, lowLeft));
    inline.always(storeGradient(to + CORNER_BYTES, lowRight));
    inline.always(storeGradient(to + 2 * CORNER_BYTES, highLeft));
    inline.always(storeGradient(to + 3 * CORNER_BYTES, highRight));
  }
}

function hashChanged(end: usize): void {
  hashFace(0, 0, end);
  hashFace(PRIME_Z, 4 * CORNER_BYTES, end);
}

/** The keys start out as 0, and the gradients have to match them. */
function hashAllColumns(): void {
  for (let index: usize = 0; index < ROW_BYTES >> 4; index++)
    store<usize>(CHANGED + 4 * index, COLUMNS + index * COLUMN_BYTES);
  hashChanged(CHANGED + (ROW_BYTES >> 2));
  hasGradients = true;
}

/** Writes the place along an axis and its fade, and gives the cell's key. */
function locate(
  to: usize,
  from: usize,
  axis: usize,
  toLowBits: v128,
  six: v128,
  fifteen: v128,
  ten: v128,
): v128 {
  const scaled = add(mul(v128.load(from), v128.load(axis)), v128.load(axis, 16));
  const cell = f32x4.floor(scaled);
  const place = sub(scaled, cell);
  v128.store(to, place);
  v128.store(to, inline.always(fadeOf(place, six, fifteen, ten)), FADE);
  return keyOf(cell, toLowBits, v128.load(axis, 32));
}

/** Fills the batch, and gives the end of `CHANGED`. */
function locateAll(first: usize, end: usize, atX: usize, atY: usize, atZ: usize, seed: i32): usize {
  const toLowBits = heldFloat(TO_LOW_BITS);
  const six = heldFloat(6);
  const fifteen = heldFloat(15);
  const ten = heldFloat(10);
  const salt = heldInteger(seed);
  let changed = CHANGED;
  for (let at = SCRATCH, entry = first; at < end; at += 16, entry += 4) {
    const i = load<usize>(entry);
    const x = inline.always(locate(at + X, atX + i, AXES, toLowBits, six, fifteen, ten));
    const y = inline.always(locate(at + Y, atY + i, AXES + AXIS_BYTES, toLowBits, six, fifteen, ten));
    const z = inline.always(locate(at + Z, atZ + i, AXES + 2 * AXIS_BYTES, toLowBits, six, fifteen, ten));
    const keys = i32x4.add(i32x4.add(salt, x), i32x4.add(y, z));
    const column = inline.always(columnOf(entry));
    store<usize>(changed, column);
    changed += (<usize>v128.any_true(v128.xor(keys, v128.load(column, CELL_KEYS)))) << 2;
    v128.store(column, keys, CELL_KEYS);
  }
  return changed;
}

/** Writes the noise along the edge from a corner to the next. Without a store between them, V8 loads all corners first. */
function crossEdge(edge: usize, column: usize, x: v128, fromRight: v128, y: v128, z: v128, fade: v128): void {
  const at = column + 2 * edge * CORNER_BYTES;
  const left = dot(v128.load(at), v128.load(at, 16), v128.load(at, 32), x, y, z);
  const right = dot(v128.load(at, 48), v128.load(at, 64), v128.load(at, 80), fromRight, y, z);
  v128.store(EDGES + 16 * edge, lerp(left, right, fade));
}

function noiseAt(at: usize, column: usize, one: v128): v128 {
  const x = v128.load(at, X);
  const y = v128.load(at, Y);
  const z = v128.load(at, Z);
  const across = v128.load(at, X + FADE);
  const fromRight = sub(x, one);
  const fromTop = sub(y, one);
  const fromBack = sub(z, one);
  inline.always(crossEdge(0, column, x, fromRight, y, z, across));
  inline.always(crossEdge(1, column, x, fromRight, fromTop, z, across));
  inline.always(crossEdge(2, column, x, fromRight, y, fromBack, across));
  inline.always(crossEdge(3, column, x, fromRight, fromTop, fromBack, across));
  const up = v128.load(at, Y + FADE);
  const near = lerp(v128.load(EDGES), v128.load(EDGES, 16), up);
  return lerp(near, lerp(v128.load(EDGES, 32), v128.load(EDGES, 48), up), v128.load(at, Z + FADE));
}

export function addSolidNoise(
  out: usize,
  atX: usize,
  atY: usize,
  atZ: usize,
  frequencyX: f32,
  frequencyY: f32,
  frequencyZ: f32,
  seed: i32,
  plain: f32,
  folded: f32,
  _count: usize,
): void {
  setAxis(0, frequencyX, shiftOf(seed, 0), PRIME_X);
  setAxis(1, frequencyY, shiftOf(seed, 8), PRIME_Y);
  setAxis(2, frequencyZ, shiftOf(seed, 16), PRIME_Z);
  if (!hasGradients) hashAllColumns();
  for (let first = NEEDED; first < neededEnd;) {
    const end = endWithinRow(first);
    hashChanged(locateAll(first, end, atX, atY, atZ, seed));
    const one = heldFloat(1);
    const plains = heldFloat(plain * UNIT);
    const foldeds = heldFloat(folded * UNIT);
    for (let at = SCRATCH; at < end; at += 16, first += 4) {
      const noise = inline.always(noiseAt(at, inline.always(columnOf(first)), one));
      inline.always(addOctave(out + load<usize>(first), noise, plains, foldeds));
    }
  }
}

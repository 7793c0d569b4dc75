// PNG's row filters. Every row needs 16 zero bytes before it and 16 spare bytes after it.
const NONE = 0;
const SUB = 1;
const UP = 2;
const AVERAGE = 3;
const PAETH = 4;

/** The Paeth predictor on eight bytes, each in a 16-bit lane. */
function paeth(left: v128, above: v128, corner: v128): v128 {
  const down = i16x8.sub(above, corner);
  const across = i16x8.sub(left, corner);
  const toLeft = i16x8.abs(down);
  const toAbove = i16x8.abs(across);
  const toCorner = i16x8.abs(i16x8.add(down, across));
  const other = v128.bitselect(corner, above, i16x8.gt_s(toAbove, toCorner));
  return v128.bitselect(other, left, i16x8.gt_s(toLeft, i16x8.min_s(toAbove, toCorner)));
}

function predict(filter: i32, row: usize, above: usize, pixelBytes: usize): v128 {
  if (filter === SUB) return v128.load(row - pixelBytes);
  if (filter === UP) return v128.load(above);
  const left = row - pixelBytes;
  const corner = above - pixelBytes;
  return i8x16.narrow_i16x8_u(
    inline.always(paeth(v128.load8x8_u(left), v128.load8x8_u(above), v128.load8x8_u(corner))),
    inline.always(paeth(v128.load8x8_u(left, 8), v128.load8x8_u(above, 8), v128.load8x8_u(corner, 8))),
  );
}

/** Estimates a filter's cost from every eighth run of 16 bytes. Large residuals cost about alike, so are capped. */
function costOf(filter: i32, row: usize, above: usize, length: usize, pixelBytes: usize): i32 {
  let sums = i32x4.splat(0);
  for (let at: usize = 0; at + 16 <= length; at += 128) {
    const residual = i8x16.sub(v128.load(row + at), predict(filter, row + at, above + at, pixelBytes));
    const size = i8x16.min_u(i8x16.abs(residual), i8x16.splat(16));
    sums = i32x4.add(sums, i32x4.extadd_pairwise_i16x8_u(i16x8.extadd_pairwise_i8x16_u(size)));
  }
  const low = i32x4.extract_lane(sums, 0) + i32x4.extract_lane(sums, 1);
  return low + i32x4.extract_lane(sums, 2) + i32x4.extract_lane(sums, 3);
}

/** Writes the cheapest filter's number and then the filtered row. */
export function filterRow(row: usize, above: usize, out: usize, length: usize, pixelBytes: usize): void {
  const up = costOf(UP, row, above, length, pixelBytes);
  const sub = costOf(SUB, row, above, length, pixelBytes);
  const filter = costOf(PAETH, row, above, length, pixelBytes) < min(up, sub) ? PAETH : sub < up ? SUB : UP;
  store<u8>(out, filter);
  for (let at: usize = 0; at < length; at += 16) {
    const predicted = inline.always(predict(filter, row + at, above + at, pixelBytes));
    v128.store(out + at, i8x16.sub(v128.load(row + at), predicted), 1);
  }
}

/** Undoes the filter whose number stands first at `filtered`. False if there is no such filter. */
export function unfilterRow(
  filtered: usize,
  above: usize,
  row: usize,
  length: usize,
  pixelBytes: usize,
): bool {
  const filter = <i32>load<u8>(filtered++);
  if (filter === NONE) {
    memory.copy(row, filtered, length);
  } else if (filter === UP) {
    for (let at: usize = 0; at < length; at += 16) {
      v128.store(row + at, i8x16.add(v128.load(filtered + at), v128.load(above + at)));
    }
  } else {
    // One pixel per step. The lanes past the pixel hold garbage, which the next step overwrites.
    let left = i16x8.splat(0);
    let corner = left;
    for (let at: usize = 0; at < length; at += pixelBytes) {
      const up = v128.load8x8_u(above + at);
      if (filter === PAETH) left = inline.always(paeth(left, up, corner));
      else if (filter === AVERAGE) left = i16x8.shr_u(i16x8.add(left, up), 1);
      left = i8x16.add(left, v128.load8x8_u(filtered + at));
      corner = up;
      v128.store64_lane(row + at, i8x16.narrow_i16x8_u(left, left), 0);
    }
  }
  return filter <= PAETH;
}

/** Between big- and little-endian 16-bit samples. */
export function swapBytes(from: usize, to: usize, length: usize): void {
  for (let at: usize = 0; at < length; at += 16) {
    const samples = v128.load(from + at);
    v128.store(to + at, v128.or(i16x8.shl(samples, 8), i16x8.shr_u(samples, 8)));
  }
}

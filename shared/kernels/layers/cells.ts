// Distances to scattered points, one in each cell (Worley 1996, "A Cellular Texture Basis Function").
import { add, splat, fract, least, most, mul, pick, sub } from '../simd/float4';
import { keyOf, PRIME_X, PRIME_Y, PRIME_Z, scramble, signedOf, wrapCell } from './lattice';

/** From the texel to each of the nine points around it: x, then y. */
const OFFSETS = memory.data(9 * 32, 16);

function randomOf(hash: v128): v128 {
  return fract(signedOf(scramble(hash), 0));
}

/** The distance to the nearest bisector between the cell's point and another, by a smooth minimum. */
function borderDistance(ownX: v128, ownY: v128, rounding: f32): v128 {
  const radius = splat(max<f32>(rounding, 1e-6));
  let border = splat(8);
  for (let at: usize = OFFSETS; at < OFFSETS + 9 * 32; at += 32) {
    const x = v128.load(at);
    const y = v128.load(at, 16);
    const apartX = sub(x, ownX);
    const apartY = sub(y, ownY);
    const apart = add(mul(apartX, apartX), mul(apartY, apartY));
    const along = mul(splat(0.5), add(mul(add(x, ownX), apartX), mul(add(y, ownY), apartY)));
    const distance = pick(f32x4.gt(apart, splat(1e-10)), f32x4.div(along, f32x4.sqrt(apart)), splat(16));
    const overlap = most(sub(radius, f32x4.abs(sub(border, distance))), splat(0));
    border = sub(least(border, distance), f32x4.div(mul(overlap, overlap), mul(radius, splat(4))));
  }
  return border;
}

/** It repeats at every whole u and v. */
export function cells(
  nearest: usize,
  random: usize,
  border: usize,
  offsetU: usize,
  offsetV: usize,
  u: usize,
  v: usize,
  cellsU: f32,
  cellsV: f32,
  seed: i32,
  jitter: f32,
  rounding: f32,
  count: usize,
): void {
  const reach = splat(0.5 * jitter);
  for (let i: usize = 0; i < count << 2; i += 16) {
    const placeX = mul(fract(v128.load(u + i)), splat(cellsU));
    const placeY = mul(fract(v128.load(v + i)), splat(cellsV));
    const column = wrapCell(f32x4.floor(placeX), splat(cellsU));
    const row = wrapCell(f32x4.floor(placeY), splat(cellsV));
    let best = splat(64);
    let ownX = best;
    let ownY = best;
    let ownHash = best;
    let at: usize = OFFSETS;
    for (let stepY: f32 = -1; stepY <= 1; stepY++) {
      const rowKey = keyOf(wrapCell(add(row, splat(stepY)), splat(cellsV)), PRIME_Y);
      for (let stepX: f32 = -1; stepX <= 1; stepX++, at += 32) {
        const columnKey = keyOf(wrapCell(add(column, splat(stepX)), splat(cellsU)), PRIME_X);
        const hash = scramble(i32x4.add(i32x4.add(rowKey, columnKey), i32x4.splat(seed)));
        const x = add(sub(splat(stepX + 0.5), fract(placeX)), mul(signedOf(hash, 0), reach));
        const y = add(sub(splat(stepY + 0.5), fract(placeY)), mul(signedOf(hash, 10), reach));
        v128.store(at, x);
        v128.store(at, y, 16);
        const squared = add(mul(x, x), mul(y, y));
        const isNearer = f32x4.lt(squared, best);
        best = least(best, squared);
        ownX = pick(isNearer, x, ownX);
        ownY = pick(isNearer, y, ownY);
        ownHash = pick(isNearer, hash, ownHash);
      }
    }
    v128.store(nearest + i, f32x4.sqrt(best));
    v128.store(random + i, randomOf(ownHash));
    v128.store(border + i, borderDistance(ownX, ownY, rounding));
    v128.store(offsetU + i, f32x4.neg(ownX));
    v128.store(offsetV + i, f32x4.neg(ownY));
  }
}

export function solidCells(
  nearest: usize,
  second: usize,
  random: usize,
  secondRandom: usize,
  atX: usize,
  atY: usize,
  atZ: usize,
  frequency: f32,
  seed: i32,
  jitter: f32,
  count: usize,
): void {
  const reach = splat(0.5 * jitter);
  for (let i: usize = 0; i < count << 2; i += 16) {
    const placeX = mul(v128.load(atX + i), splat(frequency));
    const placeY = mul(v128.load(atY + i), splat(frequency));
    const placeZ = mul(v128.load(atZ + i), splat(frequency));
    const key = i32x4.add(
      i32x4.add(keyOf(f32x4.floor(placeX), PRIME_X), keyOf(f32x4.floor(placeY), PRIME_Y)),
      i32x4.add(keyOf(f32x4.floor(placeZ), PRIME_Z), i32x4.splat(seed)),
    );
    let best = splat(64);
    let next = best;
    let ownHash = best;
    let nextHash = best;
    for (let stepZ = -1; stepZ <= 1; stepZ++) {
      const centerZ = sub(splat(<f32>stepZ + 0.5), fract(placeZ));
      for (let stepY = -1; stepY <= 1; stepY++) {
        const centerY = sub(splat(<f32>stepY + 0.5), fract(placeY));
        for (let stepX = -1; stepX <= 1; stepX++) {
          const hash = scramble(
            i32x4.add(key, i32x4.splat(stepX * PRIME_X + stepY * PRIME_Y + stepZ * PRIME_Z)),
          );
          const x = add(sub(splat(<f32>stepX + 0.5), fract(placeX)), mul(signedOf(hash, 0), reach));
          const y = add(centerY, mul(signedOf(hash, 8), reach));
          const z = add(centerZ, mul(signedOf(hash, 16), reach));
          const squared = add(add(mul(x, x), mul(y, y)), mul(z, z));
          const isNearest = f32x4.lt(squared, best);
          nextHash = pick(isNearest, ownHash, pick(f32x4.lt(squared, next), hash, nextHash));
          ownHash = pick(isNearest, hash, ownHash);
          next = least(next, most(best, squared));
          best = least(best, squared);
        }
      }
    }
    v128.store(nearest + i, f32x4.sqrt(best));
    v128.store(second + i, f32x4.sqrt(next));
    v128.store(random + i, randomOf(ownHash));
    v128.store(secondRandom + i, randomOf(nextHash));
  }
}

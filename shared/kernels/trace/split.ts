// The binned surface area heuristic (Wald 2007, "On fast Construction of SAH-based Bounding Volume Hierarchies").
// A large run is judged by a sample of its triangles, which finds nearly the same plane.
import { add, least, most, mul, splat, sub, sum3 } from '../simd/float4';
import { BUILD_BINS, TRIANGLE_BYTES, triangles, workspace } from './layout';

const MAX_BINS: u32 = 16;
const MAX_SAMPLES: u32 = 96;
/** A run of fewer triangles tries only its longest axis. */
const FEW: u32 = 48;
/** Least corner, greatest corner, count, and the area and cost of all bins from this one on. */
const BIN_BYTES: u32 = 48;

/** About the surface areas of the halves of the last split. */
export let lowerArea: f32 = 0;
export let upperArea: f32 = 0;

let bestCost: f32 = 0;
let bestAxis: u32 = 0;
let bestPlane: f32 = 0;

/** Three times the centroid, along the axis that the address is offset by. */
function centroid(at: u32): f32 {
  return load<f32>(at) + load<f32>(at, 16) + load<f32>(at, 32);
}

function halfArea(low: v128, high: v128): f32 {
  const size = sub(high, low);
  return sum3(mul(size, f32x4.shuffle(size, size, 1, 2, 0, 3)));
}

/** Triangles are tested four at a time. */
function costOf(area: f32, count: u32): f32 {
  return area * <f32>((count + 3) >> 2);
}

function fillBins(from: u32, to: u32, stride: u32, axis: u32, start: f32, scale: f32, bins: u32): void {
  const base = workspace + BUILD_BINS;
  for (let bin = base; bin < base + bins * BIN_BYTES; bin += BIN_BYTES) {
    v128.store(bin, splat(Infinity));
    v128.store(bin, splat(-Infinity), 16);
    store<u32>(bin, 0, 32);
  }
  for (let at = from; at < to; at += stride) {
    const bin = base + min(<u32>(<i32>((centroid(at + 4 * axis) - start) * scale)), bins - 1) * BIN_BYTES;
    const a = v128.load(at);
    const b = v128.load(at, 16);
    const c = v128.load(at, 32);
    v128.store(bin, least(v128.load(bin), least(least(a, b), c)));
    v128.store(bin, most(v128.load(bin, 16), most(most(a, b), c)), 16);
    store<u32>(bin, load<u32>(bin, 32) + 1, 32);
  }
}

/** The first and the last bin are never empty, since they hold the extreme centroids. */
function sweepBins(axis: u32, start: f32, width: f32, bins: u32): void {
  const base = workspace + BUILD_BINS;
  let low = splat(Infinity);
  let high = splat(-Infinity);
  let count: u32 = 0;
  for (let bin = base + (bins - 1) * BIN_BYTES; bin > base; bin -= BIN_BYTES) {
    low = least(low, v128.load(bin));
    high = most(high, v128.load(bin, 16));
    count += load<u32>(bin, 32);
    const area = halfArea(low, high);
    store<f32>(bin, area, 36);
    store<f32>(bin, costOf(area, count), 40);
  }
  low = splat(Infinity);
  high = splat(-Infinity);
  count = 0;
  for (let index: u32 = 1, bin = base; index < bins; index++, bin += BIN_BYTES) {
    low = least(low, v128.load(bin));
    high = most(high, v128.load(bin, 16));
    count += load<u32>(bin, 32);
    const area = halfArea(low, high);
    const cost = costOf(area, count) + load<f32>(bin + BIN_BYTES, 40);
    if (!(cost < bestCost)) continue;
    bestCost = cost;
    bestAxis = axis;
    bestPlane = start + <f32>index * width;
    lowerArea = area;
    upperArea = load<f32>(bin + BIN_BYTES, 36);
  }
}

function choosePlane(from: u32, to: u32, count: u32): void {
  const stride = ((count / MAX_SAMPLES) | 1) * TRIANGLE_BYTES;
  let low = splat(Infinity);
  let high = splat(-Infinity);
  for (let at = from; at < to; at += stride) {
    const center = add(add(v128.load(at), v128.load(at, 16)), v128.load(at, 32));
    low = least(low, center);
    high = most(high, center);
  }
  const extents = workspace + BUILD_BINS + MAX_BINS * BIN_BYTES;
  v128.store(extents, low);
  v128.store(extents, sub(high, low), 16);
  const longest = max(max(load<f32>(extents, 16), load<f32>(extents, 20)), load<f32>(extents, 24));
  const bins = count < FEW ? MAX_BINS / 2 : MAX_BINS;
  for (let axis: u32 = 0; axis < 3; axis++) {
    const start = load<f32>(extents + 4 * axis);
    const extent = load<f32>(extents + 4 * axis, 16);
    if (!(extent > 1e-30) || extent < (count < FEW ? longest : longest * 0.3)) continue;
    fillBins(from, to, stride, axis, start, <f32>bins / extent, bins);
    sweepBins(axis, start, extent / <f32>bins, bins);
  }
}

/** Gives the address of the first triangle above the plane. */
function partition(from: u32, to: u32, offset: u32, plane: f32): u32 {
  while (true) {
    while (from < to && centroid(from + offset) < plane) from += TRIANGLE_BYTES;
    while (from < to && !(centroid(to - TRIANGLE_BYTES + offset) < plane)) to -= TRIANGLE_BYTES;
    if (from >= to) return from;
    to -= TRIANGLE_BYTES;
    const a = v128.load(from);
    const b = v128.load(from, 16);
    const c = v128.load(from, 32);
    v128.store(from, v128.load(to));
    v128.store(from, v128.load(to, 16), 16);
    v128.store(from, v128.load(to, 32), 32);
    v128.store(to, a);
    v128.store(to, b, 16);
    v128.store(to, c, 32);
    from += TRIANGLE_BYTES;
  }
}

/** Reorders a run of triangles into two halves, neither empty, and gives the first triangle of the second. */
export function split(first: u32, end: u32, evenly: bool): u32 {
  const from = triangles + first * TRIANGLE_BYTES;
  const to = triangles + end * TRIANGLE_BYTES;
  bestCost = Infinity;
  if (!evenly) choosePlane(from, to, end - first);
  const middle = bestCost < Infinity ? partition(from, to, 4 * bestAxis, bestPlane) : from;
  if (middle > from && middle < to) return (middle - triangles) / TRIANGLE_BYTES;
  lowerArea = upperArea = <f32>(end - first);
  return (first + end) >> 1;
}

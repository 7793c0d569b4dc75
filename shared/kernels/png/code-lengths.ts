// Huffman code lengths by the two-queue method (van Leeuwen 1976).
const LEAVES = memory.data(288 * 4, 4);
const WEIGHTS = memory.data(2 * 288 * 4, 4);
const PARENTS = memory.data(2 * 288 * 4, 4);

/** Lists the symbols in use as `count << 9 | symbol`, rarest first. A code needs at least two. */
function sortLeaves(counts: usize, symbols: i32): i32 {
  let used = 0;
  for (let symbol = 0; symbol < symbols; symbol++) {
    const count = load<i32>(counts + 4 * symbol);
    if (count === 0 && used + symbols - symbol > 2) continue;
    const leaf = (count << 9) | symbol;
    let slot = LEAVES + 4 * used++;
    for (; slot > LEAVES && load<i32>(slot - 4) > leaf; slot -= 4) store<i32>(slot, load<i32>(slot - 4));
    store<i32>(slot, leaf);
  }
  return used;
}

/** Leaves each node's depth in WEIGHTS. No leaf weighs less than `floor`. */
function buildTree(leaves: i32, floor: i32): void {
  for (let leaf = 0; leaf < leaves; leaf++) {
    store<i32>(WEIGHTS + 4 * leaf, max(load<i32>(LEAVES + 4 * leaf) >> 9, floor));
  }
  const root = 2 * leaves - 2;
  for (let node = leaves, leaf = 0, branch = leaves; node <= root; node++) {
    let weight = 0;
    for (let side = 0; side < 2; side++) {
      const isLeaf =
        leaf < leaves &&
        (branch === node || load<i32>(WEIGHTS + 4 * leaf) <= load<i32>(WEIGHTS + 4 * branch));
      const child = isLeaf ? leaf++ : branch++;
      weight += load<i32>(WEIGHTS + 4 * child);
      store<i32>(PARENTS + 4 * child, node);
    }
    store<i32>(WEIGHTS + 4 * node, weight);
  }
  store<i32>(WEIGHTS + 4 * root, 0);
  for (let node = root - 1; node >= 0; node--) {
    store<i32>(WEIGHTS + 4 * node, load<i32>(WEIGHTS + 4 * load<i32>(PARENTS + 4 * node)) + 1);
  }
}

/** Rare symbols are made heavier until the rarest, which lies deepest, fits the limit. */
export function chooseLengths(counts: usize, symbols: i32, limit: i32, lengths: usize): void {
  const leaves = sortLeaves(counts, symbols);
  let floor = 1;
  do {
    buildTree(leaves, floor);
    floor *= 2;
  } while (load<i32>(WEIGHTS) > limit);
  memory.fill(lengths, 0, symbols);
  for (let leaf = 0; leaf < leaves; leaf++) {
    store<u8>(lengths + (load<i32>(LEAVES + 4 * leaf) & 511), load<i32>(WEIGHTS + 4 * leaf));
  }
}

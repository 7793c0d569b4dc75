/** One value for each texel of a block, top row first, in the kernel's memory. It may be longer than the block. */
export type Plane = Float32Array;

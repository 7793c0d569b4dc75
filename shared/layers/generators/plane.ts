/** One value for each texel of a block, top row first, in the kernel's memory. It may be longer than the block. */
export type Plane = Float32Array;

export type Flat = readonly [u: Plane, v: Plane];
export type Solid = readonly [x: Plane, y: Plane, z: Plane];

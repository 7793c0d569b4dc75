import type * as z from 'zod';
import type { BakeMapName } from '../../channels/baked-maps';
import type { Flat, Plane, Solid } from './plane';

export interface Octaves {
  seed: number;
  /** Each one has twice the frequency of the last. Those finer than a texel fade out. */
  octaves?: number;
  /** The amplitude of each octave over the last. */
  roughness?: number;
  /** Billows and ridges fold each octave at zero. */
  shape?: 'smooth' | 'billows' | 'ridges';
}

/** Distances are in cells. */
interface Cells {
  nearest: Plane;
  /** From 0 to 1, the same all over a cell. */
  random: Plane;
}

interface SolidCells extends Cells {
  /** Those of the second nearest point. */
  second: Plane;
  secondRandom: Plane;
}

interface FlatCells extends Cells {
  /** To the cell's border, whose corners are rounded. */
  border: Plane;
  /** From the cell's point to the texel. */
  offsetU: Plane;
  offsetV: Plane;
}

interface CellOptions {
  seed: number;
  /** From 0, a regular grid, to 1. */
  jitter: number;
  /** The radius of the corners of `border`, in cells. */
  rounding?: number;
}

/** A block's worth of texels, and the SIMD kernels that work on them. Planes last until the generator returns. */
export interface GeneratorBlock {
  count: number;
  /** The width of a texel, in the units of the coordinates. Detail below it is to be averaged away. */
  texel: number;
  /** Uninitialized. */
  plane(): Plane;
  /** Noise of mean 0.5, from 0 to 1, with a whole number of cells across each unit, where it repeats. */
  noise(at: Flat, cells: readonly [number, number], octaves: Octaves): Plane;
  /** The same in space, where it does not repeat. */
  solidNoise(at: Solid, frequency: number | readonly [number, number, number], octaves: Octaves): Plane;
  cells(at: Flat, cells: readonly [number, number], options: CellOptions): FlatCells;
  solidCells(at: Solid, frequency: number, options: CellOptions): SolidCells;
}

/** What each family of generator is given. */
export interface GeneratorInputs {
  /** One repeat runs from 0 to 1, with v up. Coordinates may lie in any repeat. */
  pattern: Flat;
  /** In mesh sizes. */
  solid: Solid;
  smart: {
    /** In mesh sizes, times `repeats`. */
    position: Solid;
    /** The layer's tiling, which scales noise but not the width of edges. */
    repeats: number;
    /** The planes of the baked maps, in the order of `maps`. A color has three, and so has a vector, as (v + 1) / 2. */
    maps: Plane[];
    /** From 0 to 1: how near the texel is to the features that the generator asked for. */
    proximity: Plane;
  };
}

/** The edges or creases that a smart mask follows. */
export interface Features {
  /** 1 for convex edges and ridges, and -1 for creases and hollows. */
  sign: 1 | -1;
  /** In mesh sizes. */
  width: number;
  /** Whether those of the mesh count. They then take the place of the curvature map, which is not loaded. */
  ofMesh: boolean;
  /** Whether those in the bump and normal channels of the layers below count. */
  ofLayersBelow: boolean;
}

export type Family = keyof GeneratorInputs;

/** A pattern must repeat at every whole u and v. Nothing may depend on the resolution, except through `texel`. */
export interface Generator<
  Type extends string = string,
  Shape extends z.ZodRawShape = z.ZodRawShape,
  Output extends string = string,
  F extends Family = Family,
> {
  type: Type;
  label: string;
  help: string;
  family: F;
  parameters: Shape;
  /** The label of each output. All run from 0 to 1, and the first is the default. */
  outputs: Readonly<Record<Output, string>>;
  maps?: readonly BakeMapName[];
  features?(parameters: z.output<z.ZodObject<Shape>>): Features;
  generate(
    texels: GeneratorBlock,
    at: GeneratorInputs[F],
    parameters: z.output<z.ZodObject<Shape>>,
  ): Record<Output, Plane>;
}

export function defineGenerator<
  const Type extends string,
  Shape extends z.ZodRawShape,
  Output extends string,
  F extends Family,
>(generator: Generator<Type, Shape, Output, F>): Generator<Type, Shape, Output, F> {
  return generator;
}

import type * as z from 'zod';
import type { BakeMapName } from '../../channels/baked-maps';
import type { Field, Flat, Solid } from './field';

/** A field for each member. */
export type Fields<T> = Record<keyof T, Field>;

export interface Octaves {
  seed: number;
  /** Each one has twice the frequency of the last. Those finer than a texel fade out. */
  octaves?: number;
  /** The amplitude of each octave over the last. */
  roughness?: number;
  /** Billows and ridges fold each octave at zero. */
  shape?: 'smooth' | 'billows' | 'ridges';
  /** Where this is 0, the noise is not needed, and may be anything from 0 to 1. */
  where?: Field;
}

/** Distances are in cells. */
interface Cells {
  nearest: Field;
  /** From 0 to 1, the same all over a cell. */
  random: Field;
}

interface SolidCells extends Cells {
  /** Those of the second nearest point. */
  second: Field;
  secondRandom: Field;
}

interface FlatCells extends Cells {
  /** To the cell's border, whose corners are rounded. */
  border: Field;
  /** From the cell's point to the texel. */
  offsetU: Field;
  offsetV: Field;
}

interface CellOptions {
  seed: number;
  /** From 0, a regular grid, to 1. */
  jitter: number;
  /** The radius of the corners of `border`, in cells. */
  rounding?: number;
}

/** A turned box around a shape, in texture widths. It may reach past the edges, where it repeats. */
export interface StampBounds {
  u: number;
  v: number;
  /** Counter-clockwise, in radians. */
  angle: number;
  halfLength: number;
  halfWidth: number;
}

export interface Scattering<Shape> {
  /** The shapes are made once for each of these. */
  settings: object;
  /** All members of a shape are numbers. */
  shapes(): Shape[];
}

/** One repeat of a pattern, in squares of up to four values from 0 to 1. */
export interface PatternTable {
  /** Stands for all that `at` depends on. */
  key: string;
  /** Squares along each side: 128 at most. */
  side: number;
  at(column: number, row: number): number[];
}

/** The texels that a generator fills, and the kernels that it can call on them. */
export interface Texels {
  /** The width of a texel, in the units of the coordinates. Detail below it is to be averaged away. */
  texel: number;
  /** Noise of mean 0.5, from 0 to 1, with a whole number of cells across each unit, where it repeats. */
  noise(at: Flat, cells: readonly [number, number], octaves: Octaves): Field;
  /** The same in space, where it does not repeat. */
  solidNoise(at: Solid, frequency: number | readonly [number, number, number], octaves: Octaves): Field;
  cells(at: Flat, cells: readonly [number, number], options: CellOptions): FlatCells;
  solidCells(at: Solid, frequency: number, options: CellOptions): SolidCells;
  /**
   * Starts from `bare`, and applies `stamp` for each shape whose box lies within a texel, in their order. It gets the
   * place along and across the box, and may use only arithmetic on its arguments.
   */
  scatter<Shape extends StampBounds, State extends Record<string, number>>(
    at: Flat,
    scattering: Scattering<Shape>,
    bare: State,
    stamp: (under: Fields<State>, shape: Fields<Shape>, along: Field, across: Field) => Fields<State>,
  ): Fields<State>;
  /** The mean of each of the table's values over a square of this width. The table repeats at every whole u and v. */
  average(table: PatternTable, at: Flat, width: number): Field[];
  /** Slow, and so only for the few texels where `where` is not 0. The others get 0. */
  inDoubles(at: Flat, where: Field, compute: (u: number, v: number) => number): Field;
  /** The value at a whole index, which is kept within the list. */
  lookUp(values: Float32Array, index: Field): Field;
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
    /** The components of the baked maps, in the order of `maps`. A color has three, and so has a vector, as (v + 1) / 2. */
    maps: Field[];
    /** From 0 to 1: how near the texel is to the features that the generator asked for. */
    proximity: Field;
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
  /** Describes the outputs. Only those in use are computed, with the kernels that they depend on. */
  generate(
    texels: Texels,
    at: GeneratorInputs[F],
    parameters: z.output<z.ZodObject<Shape>>,
  ): Record<Output, Field>;
}

export function defineGenerator<
  const Type extends string,
  Shape extends z.ZodRawShape,
  Output extends string,
  F extends Family,
>(generator: Generator<Type, Shape, Output, F>): Generator<Type, Shape, Output, F> {
  return generator;
}

import type { Sampling } from '../../appearance/sampling';
import type { Shading } from '../../appearance/shading';
import type { Channel } from '../../channels/channels';
import type { WrapMode } from '../../image/wrap';
import type { Context } from '../../jobs/context';
import type { Color } from '../../math/color';
import type { Mesh } from '../../mesh/mesh';
import type { Problem } from '../../problems/problem';

/** An image as a mesh file gives it: by name, or embedded. */
export interface ModelImage {
  /** As written in the file. For an embedded image, a file name to extract it under. */
  reference: string;
  /** Other spellings that the file offers, tried in order. */
  alternatives?: string[];
  bytes?: Uint8Array;
  /** Where `loadModel` found it, or else expected it. */
  file?: string;
  missing?: boolean;
}

/** Maps (u, v) to (a u + c v + e, b u + d v + f). */
export type UvTransform = [a: number, b: number, c: number, d: number, e: number, f: number];

export interface ModelMap {
  channel: Channel;
  image: ModelImage;
  component?: 'rgb' | 'r' | 'g' | 'b' | 'a';
  invert?: boolean;
  green?: 'up' | 'down';
  tint?: Color;
  strength?: number;
  /** How much of the map shows over the material's constant, or else the channel's base value. */
  opacity?: number;
  secondUvSet?: boolean;
  /** From the mesh's UVs to the image's. */
  transform?: UvTransform;
  wrap?: [WrapMode, WrapMode];
  /** The format leaves the meaning to the image and its name: height or normals in a bump map, gray or alpha in a mask. */
  ambiguous?: boolean;
}

export interface ModelMaterial {
  /** The name of the slot that it covers. */
  name: string;
  /** Linear values. A map of the same channel overrides its constant. */
  constants: Partial<Record<Channel, number | Color>>;
  maps: ModelMap[];
  shading: Partial<Shading>;
  sampling?: Partial<Sampling>;
}

export interface Model {
  /** It has tangents only if the file does. */
  mesh: Mesh;
  /** One for each slot of the mesh, in order. */
  materials: ModelMaterial[];
  problems: Problem[];
  /** The other files that were read, such as an MTL or a glTF's buffers. */
  sideFiles: string[];
}

/** What a format reads from the mesh's file. Slots may lack a material, and images are not yet looked for. */
export interface ParsedModel extends Partial<Model> {
  mesh: Mesh;
  /** The MTL files that an OBJ names. They are read afresh each time, unlike the geometry. */
  libraries?: string[];
}

/** The input of a task that reads a format in one go. `name` is the fallback for unnamed objects. */
export interface WholeFile {
  bytes: Uint8Array;
  name: string;
}

export type ModelReader = (context: Context, bytes: Uint8Array, path: string) => Promise<ParsedModel>;

export function emptyMaterial(name: string): ModelMaterial {
  return { name, constants: {}, maps: [], shading: {} };
}

import type { Sampling } from '../../appearance/sampling';
import type { Shading } from '../../appearance/shading';
import type { Channel } from '../../channels/channels';
import type { WrapMode } from '../../image/wrap';
import type { Context } from '../../jobs/context';
import type { Color } from '../../math/color';
import type { Mesh } from '../../mesh/mesh';
import type { UvTransform } from '../../mesh/uv-transform';
import type { Problem } from '../../problems/problem';
import type { SceneSummary } from './scene-features';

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
  /** The legacy code page in which the reference names that file. */
  codePage?: string;
}

export interface ModelMap {
  channel: Channel;
  image: ModelImage;
  component?: 'rgb' | 'r' | 'g' | 'b' | 'a';
  invert?: boolean;
  green?: 'up' | 'down';
  /** Where the format fixes it, whatever the image says. */
  colorSpace?: 'srgb' | 'linear';
  tint?: Color;
  strength?: number;
  /** How much of the map shows over the material's constant, or else the channel's base value. */
  opacity?: number;
  /** Red and green hold a direction in tangent space, which is then turned by `turns`. The channel wants its angle. */
  directions?: { turns: number };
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
  /** The name to show, where the slot's was read in the wrong code page. */
  label?: string;
  /** `specular`: the gloss channel holds the reflectance at normal incidence, and there is no metalness. */
  workflow?: 'specular';
  /** Linear values. A map of the same channel overrides its constant. */
  constants: Partial<Record<Channel, number | Color>>;
  maps: ModelMap[];
  shading: Partial<Shading>;
  sampling?: Partial<Sampling>;
  /** A texture transform that all maps shared, and that the mesh's first UV set now includes. */
  foldedTransform?: UvTransform;
}

export interface Model {
  /** It has tangents only if the file does. */
  mesh: Mesh;
  /** One for each slot of the mesh, in order. */
  materials: ModelMaterial[];
  problems: Problem[];
  /** The other files that were read, such as an MTL or a glTF's buffers. */
  sideFiles: string[];
  /** Set for the formats that hold a node hierarchy. */
  scene?: SceneSummary;
  /** The legacy code page that the files on disk show the names to be in. Slots and objects are not decoded with it. */
  codePage?: string;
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

// What the programs behind each kind of material file can read. docs/engines.md cites the sources.
import { FORMAT_LABELS } from '../../formats/images/extensions';
import { codecsOf, type GpuCodec } from '../../formats/images/gpu/codecs';
import { LIMITS } from '../../problems/limits';

export type TextureFormat = keyof typeof FORMAT_LABELS;

export interface TargetFacts {
  /** The files that it writes beside the textures. */
  label: string;
  /** The program that reads them, as the subject of a message. */
  reader: string;
  formats: readonly TextureFormat[];
  /** What goes wrong with a format that the reader does open, as a clause. */
  faults?: Partial<Record<TextureFormat, string>>;
  codecs: readonly GpuCodec[];
  maxSide: number;
  /** It gets one tile of a tiling texture, and the tiling as a transform. */
  keepsTiling?: boolean;
  /** Its material finds a numbered file for each UDIM tile. */
  readsTiles?: boolean;
  /** It has no transmission of its own, and gets it as opacity. */
  blendsGlass?: boolean;
  /** Its textures also serve materials that are built by hand, so they may hold what its own file cannot use. */
  hasLooseTextures?: boolean;
}

const UNITY = {
  reader: 'Unity',
  formats: ['png', 'tga', 'tif', 'jpg', 'exr', 'hdr'],
  faults: { dds: 'takes DDS past its importer, where no map can be marked as normals' },
  codecs: [],
  maxSide: 16384,
  blendsGlass: true,
  hasLooseTextures: true,
} as const;

const FACTS = {
  none: {
    label: 'None',
    reader: 'The target',
    readsTiles: true,
    formats: Object.keys(FORMAT_LABELS) as TextureFormat[],
    codecs: [...codecsOf('dds'), ...codecsOf('ktx2')],
    maxSide: LIMITS.imageSide,
    hasLooseTextures: true,
  },
  godot: {
    label: 'Godot .tres',
    reader: 'Godot',
    formats: ['png', 'tga', 'jpg', 'webp', 'exr', 'hdr', 'dds'],
    faults: { ktx2: 'decodes the sRGB of KTX2 twice, which darkens colors' },
    codecs: codecsOf('dds'),
    maxSide: 16384,
    keepsTiling: true,
    blendsGlass: true,
  },
  gltf: {
    label: 'GLB with the mesh',
    reader: 'A reader of glTF',
    formats: ['png', 'jpg', 'webp', 'ktx2'],
    codecs: codecsOf('ktx2'),
    maxSide: LIMITS.imageSide,
    keepsTiling: true,
  },
  obj: {
    label: 'OBJ and MTL',
    reader: "three.js's OBJ loader",
    formats: ['png', 'jpg', 'webp'],
    codecs: [],
    maxSide: LIMITS.imageSide,
    keepsTiling: true,
  },
  'unity-urp': { ...UNITY, label: 'Unity .mat for URP' },
  'unity-hdrp': { ...UNITY, label: 'Unity .mat for HDRP' },
  unreal: {
    label: 'Unreal Python script',
    reader: 'Unreal',
    readsTiles: true,
    formats: ['png', 'tga', 'tif', 'jpg', 'exr', 'dds'],
    faults: { hdr: 'imports Radiance HDR as a cube map' },
    codecs: ['rgba8', 'half'],
    maxSide: 8192,
    hasLooseTextures: true,
  },
  materialx: {
    label: 'MaterialX .mtlx',
    reader: 'A reader of MaterialX',
    readsTiles: true,
    formats: ['png', 'tga', 'jpg', 'exr', 'hdr'],
    codecs: [],
    maxSide: LIMITS.imageSide,
    keepsTiling: true,
  },
} as const satisfies Record<string, TargetFacts>;

/** A kind of material file. */
export type Target = keyof typeof FACTS;

export const TARGETS: Readonly<Record<Target, TargetFacts>> = FACTS;

import type { Channel } from './channels';

interface BakeMapInfo {
  label: string;
  help: string;
  /**
   * How an image holds it. A `vector` is (v + 1) / 2. A `color` is sRGB in 8 or 16 bits, and linear in float.
   * A `scalar` has one channel and `data` has three; both are stored as they are.
   */
  kind: 'scalar' | 'vector' | 'color' | 'data';
  /** The material's channel that it feeds. */
  feeds?: Channel;
  /** Whether it casts rays from the surface, and so depends on what lies around. */
  castsRays?: boolean;
}

const SURFACE_MAPS = {
  normal: {
    label: 'Normal',
    help: "The high-poly's normal in the low-poly's tangent space.",
    kind: 'vector',
    feeds: 'normal',
  },
  'object-normal': {
    label: 'Object normal',
    help: "The normal in the mesh file's own axes.",
    kind: 'vector',
  },
  height: {
    label: 'Height',
    help: 'How far the high-poly stands over the low-poly. Middle gray is level.',
    kind: 'scalar',
  },
  ao: {
    label: 'Ambient occlusion',
    help: 'The share of ambient light that reaches the surface.',
    kind: 'scalar',
    feeds: 'occlusion',
    castsRays: true,
  },
  'bent-normal': {
    label: 'Bent normal',
    help: 'The mean direction that ambient light comes from.',
    kind: 'vector',
    castsRays: true,
  },
  curvature: {
    label: 'Curvature',
    help: 'White on convex edges, black in creases, and middle gray where flat.',
    kind: 'scalar',
    castsRays: true,
  },
  thickness: {
    label: 'Thickness',
    help: 'Black where thin, and white where thick.',
    kind: 'scalar',
    castsRays: true,
  },
  position: {
    label: 'Position',
    help: 'X, Y and Z, each from 0 to 1 across the bounds of the meshes.',
    kind: 'data',
  },
  id: { label: 'ID', help: 'A flat color for each material or object.', kind: 'color' },
  'vertex-color': { label: 'Vertex color', help: "The high-poly's vertex colors.", kind: 'color' },
  lightmap: {
    label: 'Light map',
    help: "The scene's lights and environment, with shadows and bounces, in high dynamic range.",
    kind: 'color',
    feeds: 'lightmap',
    castsRays: true,
  },
} as const satisfies Record<string, BakeMapInfo>;

/** The channels of the high-poly's materials that a bake transfers, each as a map of the same name. */
export const TRANSFERRED_CHANNELS = ['diffuse', 'gloss', 'roughness', 'metallic', 'alpha', 'glow'] as const;

export type TransferredChannel = (typeof TRANSFERRED_CHANNELS)[number];
export type BakeMapName = keyof typeof SURFACE_MAPS | TransferredChannel;

export function isTransferred(map: BakeMapName): map is TransferredChannel {
  return (TRANSFERRED_CHANNELS as readonly string[]).includes(map);
}

function transferred(feeds: TransferredChannel, kind: BakeMapInfo['kind']): BakeMapInfo {
  return { label: `High-poly ${feeds}`, help: `The ${feeds} of the high-poly's materials.`, kind, feeds };
}

export const BAKE_MAP_INFO: Readonly<Record<BakeMapName, BakeMapInfo>> = {
  ...SURFACE_MAPS,
  diffuse: transferred('diffuse', 'color'),
  gloss: transferred('gloss', 'color'),
  roughness: transferred('roughness', 'scalar'),
  metallic: transferred('metallic', 'scalar'),
  alpha: transferred('alpha', 'scalar'),
  glow: transferred('glow', 'color'),
};

export const BAKE_MAP_NAMES = Object.keys(BAKE_MAP_INFO) as BakeMapName[];

export const BAKE_MAP_LABELS = Object.fromEntries(
  BAKE_MAP_NAMES.map((name) => [name, BAKE_MAP_INFO[name].label]),
) as Record<BakeMapName, string>;

export const MAX_SUPERSAMPLE = 8;
export const MAX_SAMPLES = 16384;

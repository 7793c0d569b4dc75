// The channels of a material. Everything else iterates over this table and asks a channel's properties, so a new
// channel is one entry here, and its shading. See docs/development/channels.md.
import type { Color } from '../math/color';

/** The optional parts of a surface, as glTF's material extensions define them. Each is named after its main channel. */
export const LOBES = ['coat', 'sheen', 'transmission', 'anisotropy'] as const;

export type Lobe = (typeof LOBES)[number];

export interface ChannelInfo {
  label: string;
  /** Three letters, for the switches in the layer stack. */
  abbreviation: string;
  help: string;
  /** An 8- or 16-bit file holds a color as sRGB, a scalar as it is, and a vector as (v + 1) / 2. */
  kind: 'color' | 'scalar' | 'vector';
  /** The value under the lowest layer. A scalar repeats it three times. */
  base: Color;
  /** The constant that a layer starts with, for a channel whose base value would show no change. */
  initial?: number | Color;
  /** A color that is an amount of light, and so may exceed 1. */
  isLight?: boolean;
  /** A scalar that is a height. The renderers filter its slopes along with it. */
  isHeight?: boolean;
  /** A scalar that is the direction of a line, in turns. The renderers filter it as a direction. */
  isAngle?: boolean;
  /** It still has an effect when the material is unlit. */
  showsUnlit?: boolean;
  /** It describes the mesh as much as the material, so a library material does not cover it. */
  describesMesh?: boolean;
  /** It has an effect only while the lobe's main channel is in use. */
  lobe?: Lobe;
  /** A slot for a channel of the artist's own. No renderer shades it, and the material gives it its name. */
  isOwn?: boolean;
}

type ChannelEntry = Omit<ChannelInfo, 'base'> & { base: number | Color };

function ownChannel(label: string, abbreviation: string, kind: 'scalar' | 'color'): ChannelEntry {
  const help = 'A channel of your own, for an export preset to pack. It does not change the shading.';
  return {
    label,
    abbreviation,
    help,
    kind,
    base: 0,
    initial: kind === 'color' ? [1, 1, 1] : 1,
    showsUnlit: true,
    isOwn: true,
  };
}

/** Keys are saved in projects and presets, and name exported files. The order is that of every list in the editor. */
const ENTRIES = {
  diffuse: {
    label: 'Diffuse',
    abbreviation: 'Dif',
    help: 'The color of the surface.',
    kind: 'color',
    base: 0.5,
    showsUnlit: true,
  },
  gloss: {
    label: 'Gloss',
    abbreviation: 'Gls',
    help: 'The color and strength of the highlight.',
    kind: 'color',
    base: 1,
  },
  roughness: {
    label: 'Roughness',
    abbreviation: 'Rgh',
    help: 'The width of the highlight.',
    kind: 'scalar',
    base: 0.5,
  },
  metallic: {
    label: 'Metallic',
    abbreviation: 'Met',
    help: 'Whether the surface is metal.',
    kind: 'scalar',
    base: 0,
    initial: 1,
  },
  alpha: { label: 'Alpha', abbreviation: 'Alp', help: 'Opacity.', kind: 'scalar', base: 1, showsUnlit: true },
  bump: { label: 'Bump', abbreviation: 'Bmp', help: 'Height.', kind: 'scalar', base: 0.5, isHeight: true },
  normal: {
    label: 'Normal',
    abbreviation: 'Nrm',
    help: 'The direction that the surface faces.',
    kind: 'vector',
    base: [0, 0, 1],
    describesMesh: true,
  },
  environment: {
    label: 'Environment',
    abbreviation: 'Env',
    help: 'The strength of the reflected environment.',
    kind: 'scalar',
    base: 0,
    initial: 1,
  },
  lightmap: {
    label: 'Light map',
    abbreviation: 'Lit',
    help: 'Precomputed light.',
    kind: 'color',
    base: 1,
    isLight: true,
    describesMesh: true,
  },
  glow: {
    label: 'Glow',
    abbreviation: 'Glw',
    help: 'Emitted light.',
    kind: 'color',
    base: 0,
    initial: [1, 0.35, 0.05],
    isLight: true,
  },
  occlusion: {
    label: 'Occlusion',
    abbreviation: 'Occ',
    help: 'How much ambient light reaches the surface.',
    kind: 'scalar',
    base: 1,
  },
  coat: {
    label: 'Coat',
    abbreviation: 'Cot',
    help: 'The strength of a clear layer over the surface, such as lacquer.',
    kind: 'scalar',
    base: 0,
    initial: 1,
    lobe: 'coat',
  },
  coatRoughness: {
    label: 'Coat roughness',
    abbreviation: 'CRg',
    help: "The width of the clear coat's highlight.",
    kind: 'scalar',
    base: 0,
    initial: 0.1,
    lobe: 'coat',
  },
  coatNormal: {
    label: 'Coat normal',
    abbreviation: 'CNr',
    help: 'The direction that the clear coat faces, in tangent space. Without it the coat is as smooth as the mesh.',
    kind: 'vector',
    base: [0, 0, 1],
    lobe: 'coat',
  },
  sheen: {
    label: 'Sheen',
    abbreviation: 'Shn',
    help: 'The color of the fuzz on cloth, which catches light at the edges.',
    kind: 'color',
    base: 0,
    initial: [0.5, 0.5, 0.5],
    lobe: 'sheen',
  },
  sheenRoughness: {
    label: 'Sheen roughness',
    abbreviation: 'SRg',
    help: 'How far the sheen spreads inward from the edges.',
    kind: 'scalar',
    base: 0.5,
    lobe: 'sheen',
  },
  transmission: {
    label: 'Transmission',
    abbreviation: 'Trn',
    help: 'How much light passes through, as through thin glass. Diffuse tints it, and roughness blurs it.',
    kind: 'scalar',
    base: 0,
    initial: 1,
    lobe: 'transmission',
  },
  anisotropy: {
    label: 'Anisotropy',
    abbreviation: 'Ani',
    help: 'How far the highlight is stretched, as on brushed metal.',
    kind: 'scalar',
    base: 0,
    initial: 0.7,
    lobe: 'anisotropy',
  },
  anisotropyAngle: {
    label: 'Anisotropy angle',
    abbreviation: 'Ang',
    help: 'The direction in which the highlight is stretched, in turns counter-clockwise from U: 0.25 is along V.',
    kind: 'scalar',
    base: 0,
    initial: 0.25,
    isAngle: true,
    lobe: 'anisotropy',
  },
  user1: ownChannel('User 1', 'Us1', 'scalar'),
  user2: ownChannel('User 2', 'Us2', 'scalar'),
  user3: ownChannel('User 3', 'Us3', 'scalar'),
  user4: ownChannel('User 4', 'Us4', 'scalar'),
  user5: ownChannel('User 5', 'Us5', 'scalar'),
  user6: ownChannel('User 6', 'Us6', 'scalar'),
  userColor1: ownChannel('User color 1', 'UC1', 'color'),
  userColor2: ownChannel('User color 2', 'UC2', 'color'),
} satisfies Record<string, ChannelEntry>;

export type Channel = keyof typeof ENTRIES;

export const CHANNELS = Object.keys(ENTRIES) as readonly Channel[] as readonly [Channel, ...Channel[]];

/**
 * A record with a value for each channel.
 * @example const labels = mapChannels((channel) => CHANNEL_INFO[channel].label);
 */
export function mapChannels<Value>(valueOf: (channel: Channel) => Value): Record<Channel, Value> {
  return Object.fromEntries(CHANNELS.map((channel) => [channel, valueOf(channel)])) as Record<Channel, Value>;
}

export const CHANNEL_INFO: Readonly<Record<Channel, ChannelInfo>> = mapChannels((channel): ChannelInfo => {
  const { base, ...entry }: ChannelEntry = ENTRIES[channel];
  return { ...entry, base: typeof base === 'number' ? [base, base, base] : base };
});

/** A channel's base value as a constant source stores it: a number, linear RGB, or (v + 1) / 2 for a vector. */
export function baseConstantOf(channel: Channel): number | Color {
  const { kind, base } = CHANNEL_INFO[channel];
  if (kind === 'vector') return base.map((component) => (component + 1) / 2) as Color;
  return kind === 'scalar' ? base[0] : base;
}

/** The constant that a channel gets when it is first switched on in a layer or a brush. */
export function initialConstantOf(channel: Channel): number | Color {
  return CHANNEL_INFO[channel].initial ?? baseConstantOf(channel);
}

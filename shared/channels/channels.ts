// The channels of a material. Everything else iterates over this table and asks a channel's properties, so a new
// channel is one entry here, and its shading. See docs/development/channels.md.
import type { Color } from '../math/color';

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
  /** It still has an effect when the material is unlit. */
  showsUnlit?: boolean;
  /** It describes the mesh as much as the material, so a library material does not cover it. */
  describesMesh?: boolean;
}

type ChannelEntry = Omit<ChannelInfo, 'base'> & { base: number | Color };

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

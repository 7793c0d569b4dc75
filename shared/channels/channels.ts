import type { Color } from '../math/color';

export const CHANNELS = [
  'diffuse',
  'gloss',
  'roughness',
  'metallic',
  'alpha',
  'bump',
  'normal',
  'environment',
  'lightmap',
  'glow',
  'occlusion',
] as const;

export type Channel = (typeof CHANNELS)[number];

export interface ChannelInfo {
  label: string;
  help: string;
  /** An 8- or 16-bit file holds a color as sRGB, a scalar as it is, and a vector as (v + 1) / 2. */
  kind: 'color' | 'scalar' | 'vector';
  /** What lies under the lowest layer. A scalar repeats its value. */
  base: Color;
}

function channel(label: string, kind: ChannelInfo['kind'], base: number | Color, help: string): ChannelInfo {
  return { label, help, kind, base: typeof base === 'number' ? [base, base, base] : base };
}

export const CHANNEL_INFO: Readonly<Record<Channel, ChannelInfo>> = {
  diffuse: channel('Diffuse', 'color', 0.5, 'The color of the surface.'),
  gloss: channel('Gloss', 'color', 1, 'The color and strength of the highlight.'),
  roughness: channel('Roughness', 'scalar', 0.5, 'The width of the highlight.'),
  metallic: channel('Metallic', 'scalar', 0, 'Whether the surface is metal.'),
  alpha: channel('Alpha', 'scalar', 1, 'Opacity.'),
  bump: channel('Bump', 'scalar', 0.5, 'Height.'),
  normal: channel('Normal', 'vector', [0, 0, 1], 'The direction that the surface faces.'),
  environment: channel('Environment', 'scalar', 0, 'The strength of the reflected environment.'),
  lightmap: channel('Light map', 'color', 1, 'Light that was computed ahead.'),
  glow: channel('Glow', 'color', 0, 'Emitted light.'),
  occlusion: channel('Occlusion', 'scalar', 1, 'How much ambient light reaches the surface.'),
};

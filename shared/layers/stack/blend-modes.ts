/** In menu order. */
export const BLEND_MODES = {
  normal: 'Normal',
  darken: 'Darken',
  multiply: 'Multiply',
  'color-burn': 'Color burn',
  'linear-burn': 'Linear burn',
  lighten: 'Lighten',
  screen: 'Screen',
  'color-dodge': 'Color dodge',
  add: 'Add (linear dodge)',
  overlay: 'Overlay',
  'soft-light': 'Soft light',
  'hard-light': 'Hard light',
  'vivid-light': 'Vivid light',
  'linear-light': 'Linear light',
  'pin-light': 'Pin light',
  'hard-mix': 'Hard mix',
  difference: 'Difference',
  exclusion: 'Exclusion',
  subtract: 'Subtract',
  divide: 'Divide',
  'add-signed': 'Add around gray',
  hue: 'Hue',
  saturation: 'Saturation',
  color: 'Color',
  luminosity: 'Luminosity',
  reoriented: 'Reoriented normals',
} as const;

export type BlendMode = keyof typeof BLEND_MODES;

export const COLOR_MODES: readonly BlendMode[] = ['hue', 'saturation', 'color', 'luminosity'];

/** The modes that are worth offering for a kind of value. */
export function blendModesFor(kind: 'color' | 'scalar' | 'vector'): BlendMode[] {
  if (kind === 'vector') return ['normal', 'reoriented', 'overlay'];
  const modes = (Object.keys(BLEND_MODES) as BlendMode[]).filter((mode) => mode !== 'reoriented');
  return kind === 'color' ? modes : modes.filter((mode) => !COLOR_MODES.includes(mode));
}

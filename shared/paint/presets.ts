import { colorFromHex } from '../math/color';
import { brushSchema, type Brush, type Values } from './paint';

export interface BrushPreset {
  label: string;
  help: string;
  /** What differs from the default brush. */
  brush: Partial<Brush>;
  /** For one that stands for a thing, such as a bolt. The others paint what the artist has chosen. */
  values?: Values;
}

const STEEL: Values = { diffuse: colorFromHex('#a9abad'), roughness: 0.38, metallic: 1, bump: 1 };
const HEIGHT: Values = { bump: 1 };
/** One click is one stamp, and a stroke is a row of them. */
const STAMP = { pressure: 'none', spacing: 2.5 } as const;

export const BRUSH_PRESETS = {
  round: { label: 'Round', help: 'The plain brush.', brush: {} },
  soft: {
    label: 'Soft',
    help: 'An airbrush that builds up.',
    brush: { tip: 'soft', size: 0.16, flow: 0.25, pressure: 'opacity' },
  },
  chalk: {
    label: 'Chalk',
    help: 'A dry, grainy line.',
    brush: { tip: 'chalk', size: 0.07, spacing: 0.22, angleJitter: 180, sizeJitter: 0.2, flowJitter: 0.5 },
  },
  scratches: {
    label: 'Scratches',
    help: 'Fine marks along the stroke. Paint them in a mask to show what lies under a coat.',
    brush: {
      tip: 'scratches',
      size: 0.2,
      spacing: 0.5,
      follow: true,
      angleJitter: 20,
      sizeJitter: 0.5,
      positionJitter: 0.15,
      flowJitter: 0.4,
    },
  },
  spatter: {
    label: 'Spatter',
    help: 'Thrown drops of mud, paint or rust.',
    brush: {
      tip: 'spatter',
      size: 0.22,
      spacing: 0.4,
      angleJitter: 180,
      sizeJitter: 0.6,
      positionJitter: 0.25,
    },
  },
  cracks: {
    label: 'Cracks',
    help: 'Branching cracks, dark and sunk.',
    brush: { tip: 'cracks', size: 0.25, spacing: 0.55, angleJitter: 180, sizeJitter: 0.35, pressure: 'none' },
    values: { diffuse: colorFromHex('#1c1916'), roughness: 0.9, bump: 0.1 },
  },
  panelLine: {
    label: 'Panel line',
    help: 'A groove between plates. Best on a path.',
    brush: { size: 0.006, hardness: 0.3, pressure: 'none' },
    values: { diffuse: colorFromHex('#1a1b1d'), roughness: 0.8, bump: 0 },
  },
  stitches: {
    label: 'Stitches',
    help: 'A saddle stitch. Best on a path.',
    brush: { tip: 'stitch', size: 0.04, spacing: 1, follow: true, angleJitter: 3, pressure: 'none' },
    values: { diffuse: colorFromHex('#dcc9a0'), roughness: 0.8, metallic: 0, bump: 1 },
  },
  weld: {
    label: 'Weld',
    help: 'A rippled bead. Best on a path.',
    brush: {
      tip: 'weld',
      size: 0.025,
      spacing: 0.24,
      follow: true,
      sizeJitter: 0.12,
      positionJitter: 0.04,
      pressure: 'none',
    },
    values: { ...STEEL, diffuse: colorFromHex('#8b8683') },
  },
  rivets: {
    label: 'Rivets',
    help: 'Round heads, as height alone.',
    brush: { ...STAMP, tip: 'rivet', size: 0.015 },
    values: HEIGHT,
  },
  bolt: {
    label: 'Bolt',
    help: 'A steel hexagon head on a washer.',
    brush: { ...STAMP, tip: 'bolt', size: 0.05, angleJitter: 30 },
    values: STEEL,
  },
  screw: {
    label: 'Screw',
    help: 'A countersunk steel cross head.',
    brush: { ...STAMP, tip: 'screw', size: 0.035, angleJitter: 45 },
    values: STEEL,
  },
  vent: {
    label: 'Vent',
    help: 'Louvers in a frame.',
    brush: { ...STAMP, tip: 'vent', size: 0.18, spacing: 1.1 },
    values: { ...STEEL, diffuse: colorFromHex('#6f7377') },
  },
  grille: {
    label: 'Grille',
    help: 'A round plate with holes.',
    brush: { ...STAMP, tip: 'grille', size: 0.14, spacing: 1.2 },
    values: { ...STEEL, diffuse: colorFromHex('#6f7377') },
  },
  hatch: {
    label: 'Hatch',
    help: 'An access panel, as height alone.',
    brush: { ...STAMP, tip: 'hatch', size: 0.22, spacing: 1.1 },
    values: HEIGHT,
  },
} satisfies Record<string, BrushPreset>;

export type PresetName = keyof typeof BRUSH_PRESETS;

/** The preset's brush, with the symmetry of the one that was held before. */
export function brushOfPreset(
  name: PresetName,
  { mirror, radial, radialAxis, wrap }: Partial<Brush> = {},
): Brush {
  return brushSchema.parse({ ...BRUSH_PRESETS[name].brush, mirror, radial, radialAxis, wrap });
}

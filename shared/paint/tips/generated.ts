import type { FloatImage } from '../../image/image';
import { drawField, inside } from './drawing';
import { bolt, grille, hatch, rivet, screw, stitch, vent, weld, type Stamp } from './stamps';
import { chalk, cracks, scratches, soft, spatter } from './textured';
import { levelsOf, type Tip } from './tip';

const TIPS = {
  soft: { label: 'Soft', shape: soft },
  chalk: { label: 'Chalk', shape: chalk },
  scratches: { label: 'Scratches', shape: scratches },
  spatter: { label: 'Spatter', shape: spatter },
  cracks: { label: 'Cracks', shape: cracks },
  rivet: { label: 'Rivet', shape: rivet },
  bolt: { label: 'Bolt', shape: bolt },
  screw: { label: 'Screw', shape: screw },
  vent: { label: 'Vent', shape: vent },
  grille: { label: 'Grille', shape: grille },
  hatch: { label: 'Hatch', shape: hatch },
  stitch: { label: 'Stitch', shape: stitch },
  weld: { label: 'Weld', shape: weld },
} satisfies Record<string, { label: string; shape: Stamp | (() => FloatImage) }>;

export type TipName = 'round' | keyof typeof TIPS;

export const TIP_LABELS = {
  round: 'Round',
  ...Object.fromEntries(Object.entries(TIPS).map(([name, { label }]) => [name, label])),
} as Record<TipName, string>;

const drawn: Partial<Record<TipName, Tip>> = {};

/** Undefined for the round tip, which needs no image. The same name gives the same tip. */
export function generatedTip(name: TipName): Tip | undefined {
  if (name === 'round') return undefined;
  const { shape } = TIPS[name];
  return (drawn[name] ??=
    typeof shape === 'function'
      ? { coverage: levelsOf(shape()) }
      : {
          coverage: levelsOf(drawField((x, y) => inside(shape.outline(x, y)))),
          relief: levelsOf(drawField(shape.relief)),
        });
}

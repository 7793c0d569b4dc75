import type { Context } from '../../jobs/context';
import type { Color } from '../../math/color';
import { toDigits } from '../../math/rounding';
import type { Signal } from '../../project/settings/export-signals';
import type { ExportMaterial } from '../inputs/export-material';
import type { PlannedMap } from '../maps/plan-maps';

export interface FinishedMap extends PlannedMap {
  /** Relative to the export folder. */
  path: string;
  peak: number;
  /** Set where the material file holds the texture itself. */
  bytes?: Uint8Array;
}

/** What a material file is written from. */
export interface FinishedMaterial {
  material: ExportMaterial;
  /** Safe as a file name, and unlike that of any other material. */
  stem: string;
  maps: FinishedMap[];
}

/** A file that refers to the textures, and so is made after them. */
export interface Document {
  path: string;
  /** `folder` is where the export goes. A preview has none. */
  make(context: Context, folder?: string): Promise<Uint8Array>;
}

/** For targets whose textures also serve materials that are built by hand. */
export function warnOfGlowStrength(context: Context, { material: { name }, maps }: FinishedMaterial): void {
  for (const { path, peak } of maps.filter((map) => map.peak > 1)) {
    const message = `${name}: its glow is divided by ${peak} to fit ${path}; the exported material makes up for that, and one that you built needs a glow strength of ${peak}.`;
    context.warn({ code: 'glow-scaled', message, material: name });
  }
}

/** The signal's average, which stands in where a material has no texture for it. A scalar repeats its value. */
export async function meanOf(context: Context, { signals }: ExportMaterial, signal: Signal): Promise<Color> {
  const { data, channels } = await signals[signal].read(context);
  return [0, 1, 2].map((part) => {
    let sum = 0;
    for (let at = Math.min(part, channels - 1); at < data.length; at += channels) sum += data[at];
    return toDigits((sum * channels) / data.length, 6);
  }) as Color;
}

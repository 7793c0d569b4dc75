// Parameters that several nodes declare alike.
import type * as z from 'zod';
import { number } from '../../../parameters/parameters';

type NumberParameter = z.ZodDefault<z.ZodNumber>;

export const ANY_NUMBER = { min: -1e9, max: 1e9, slider: [0, 1] as [number, number] };

/** What an input is without a wire. */
export function operand(label: string, initial: number, when?: Record<string, string[]>): NumberParameter {
  return number({ ...ANY_NUMBER, label, help: 'Its value without a wire.', default: initial, when });
}

export function angle(label: string, help: string, initial = 0): NumberParameter {
  return number({ label, help, min: -360, max: 360, slider: [-180, 180], unit: '°', default: initial });
}

export function angleVariation(help: string, initial: number): NumberParameter {
  return number({ label: 'Random turn', help, min: 0, max: 180, unit: '°', default: initial });
}

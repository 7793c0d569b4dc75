import { toDigits, toDecimals } from '@shared/math/rounding';
import { clamp } from '@shared/math/scalar';

export interface NumberRange {
  min: number;
  max: number;
  /** The span that one drag across the field covers, where the valid one is too wide. */
  slider?: readonly [number, number];
  integer?: boolean;
  logarithmic?: boolean;
}

function spanOf({ min, max, slider, logarithmic }: NumberRange): [number, number] {
  const [low, high] = slider ?? [min, max];
  return [logarithmic && low <= 0 ? high / 1e4 : low, high];
}

/** A value's position on the slider: 0 to 1 within the slider's span, and not clamped. */
export function fractionOf(value: number, range: NumberRange): number {
  const [low, high] = spanOf(range);
  if (!range.logarithmic) return (value - low) / (high - low);
  return value > 0 ? Math.log(value / low) / Math.log(high / low) : 0;
}

/** The value at a position on the slider, rounded to the resolution of a drag. */
export function valueAt(fraction: number, range: NumberRange): number {
  const [low, high] = spanOf(range);
  if (range.logarithmic) return constrain(toDigits(low * (high / low) ** fraction, 3), range);
  const decimals = Math.max(0, Math.ceil(-Math.log10((high - low) / 1000) - 1e-9));
  return constrain(toDecimals(low + fraction * (high - low), decimals), range);
}

/** The value after presses of an arrow key. */
export function stepped(value: number, steps: number, range: NumberRange): number {
  if (range.integer) return constrain(value + steps, range);
  if (range.logarithmic) return valueAt(fractionOf(value, range) + steps / 100, range);
  const [low, high] = spanOf(range);
  const step = 10 ** Math.floor(Math.log10((high - low) / 100) + 1e-9);
  return constrain(toDigits(value + steps * step, 12), range);
}

export function constrain(value: number, { min, max, integer }: NumberRange): number {
  return clamp(integer ? Math.round(value) : value, min, max);
}

/** Takes a decimal comma, a typographic minus and a unit after the number. NaN if there is no number. */
export function parseNumber(text: string): number {
  const plain = text.replaceAll('−', '-').replace(/\s/g, '');
  const grouped = /^[+-]?[1-9]\d{0,2}((,\d{3}){2,}|(,\d{3})+\.\d*)$/.test(plain);
  const match = /^([+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?)[^\d.]*$/i.exec(
    plain.replaceAll(',', grouped ? '' : '.'),
  );
  return match ? Number(match[1]) : NaN;
}

export function formatNumber(value: number): string {
  return String(Math.abs(value) >= 1000 ? toDecimals(value, 1) : toDigits(value, 4));
}

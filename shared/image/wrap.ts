export const WRAP_LABELS = { repeat: 'Repeat', mirror: 'Mirror', clamp: 'Clamp', border: 'Border' } as const;
export type WrapMode = keyof typeof WRAP_LABELS;

/** The texel that an index outside 0 to size - 1 reads, or -1 for the border. */
export function wrapIndex(index: number, size: number, mode: WrapMode): number {
  if (index >= 0 && index < size) return index;
  if (mode === 'border') return -1;
  if (mode === 'clamp') return index < 0 ? 0 : size - 1;
  const period = mode === 'mirror' ? 2 * size : size;
  const inPeriod = ((index % period) + period) % period;
  return inPeriod < size ? inPeriod : period - 1 - inPeriod;
}

import { toDigits } from '@shared/math/rounding';

export function formatBytes(count: number): string {
  if (count < 1000) return `${count} B`;
  const [unit, size] = count < 999_500 ? ['kB', 1e3] : count < 999_500_000 ? ['MB', 1e6] : ['GB', 1e9];
  return `${toDigits(count / size, 3)} ${unit}`;
}

// For numbers that a person reads, or that a project stores. Neither returns -0.

export function toDecimals(value: number, decimals: number): number {
  return Number(value.toFixed(decimals)) + 0;
}

/** Rounds to significant digits. */
export function toDigits(value: number, digits: number): number {
  return Number(value.toPrecision(digits)) + 0;
}

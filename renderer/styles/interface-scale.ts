// The interface scale multiplies lengths, where page zoom would also change the meaning of pointer coordinates, and
// cannot be set from a browser's page. scripts/vite/interface-scale.mjs does it for the style sheets.

export function setInterfaceScale(scale: number): void {
  document.documentElement.style.setProperty('--scale', String(scale));
}

/** A length for an inline style. */
export function scaled(pixels: number | undefined): string | undefined {
  return pixels === undefined ? undefined : `calc(${pixels}px * var(--scale))`;
}

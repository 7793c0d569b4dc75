/**
 * On Windows and Linux, releasing Alt focuses the menu bar unless another key was pressed meanwhile, and a drag
 * does not count as one. This marks the release as handled after Alt was used with the pointer, in either view.
 */
export function keepAltFromMenuBar(signal: AbortSignal): void {
  let wasUsed = false;
  const options = { signal, capture: true };
  for (const name of ['pointerdown', 'wheel'] as const)
    addEventListener(name, ({ altKey }) => void (wasUsed ||= altKey), { ...options, passive: true });
  addEventListener('keydown', ({ key, repeat }) => void (wasUsed &&= key !== 'Alt' || repeat), options);
  addEventListener('keyup', (event) => event.key === 'Alt' && wasUsed && event.preventDefault(), options);
}

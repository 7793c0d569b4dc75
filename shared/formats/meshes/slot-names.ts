import { DEFAULT_SLOT } from '../../mesh/polygons';

/** Distinct slot names for a file's materials, which may have equal names or none. */
export function slotNames(names: readonly string[]): string[] {
  const given = new Set(names);
  const taken = new Set<string>();
  const counts = new Map<string, number>();
  return names.map((name, index) => {
    const stem = name || (names.length > 1 ? `${DEFAULT_SLOT}-${index + 1}` : DEFAULT_SLOT);
    let slot = stem;
    while (taken.has(slot) || (slot !== name && given.has(slot))) {
      counts.set(stem, (counts.get(stem) ?? 1) + 1);
      slot = `${stem}-${counts.get(stem)}`;
    }
    taken.add(slot);
    return slot;
  });
}

import { foldName } from './map-name';
import { wordsOf } from './name-words';

/** Leading zeros are dropped, so that `Wall_01` is `Wall 1`. */
function partsOf(name: string): string[] {
  return wordsOf(name.normalize('NFC')).map(({ text }) => text.replace(/^0+(?=\d)/, ''));
}

/** Whether `part` is a run of whole words of `name`, whatever the separators. */
function hasWords(name: string[], part: string[], atEnd: boolean): boolean {
  const wanted = part.join('');
  return name.some((_, start) =>
    name.some(
      (_, last) =>
        last >= start &&
        (!atEnd || last === name.length - 1) &&
        name.slice(start, last + 1).join('') === wanted,
    ),
  );
}

export function endsInWords(name: string, end: string): boolean {
  return hasWords(partsOf(name), partsOf(end), true);
}

/** Without the affixes that programs and studios give to materials. */
function coreOf(material: string): string {
  return material
    .replace(/^.*:/, '')
    .replace(/\.\d{3}$/, '')
    .replace(/^(m|mi|mat)_|_?(mat|material|mtl|sg)$/gi, '');
}

/**
 * The indices of the materials that a set is named for, and how closely: rank 0 is the same name. A set's name may
 * end in its material's, as Substance's `Mesh_Material` does, and one set `Wall` may serve `Wall_01` and `Wall_02`.
 */
export function matchMaterials(
  set: string,
  materials: readonly string[],
): { indices: number[]; rank: number } {
  const own = partsOf(set);
  const tests: ((material: string) => boolean)[] = [
    (material) => partsOf(material).join() === own.join() || foldName(material) === foldName(set),
    (material) => hasWords(own, partsOf(material), true),
    (material) => hasWords(own, partsOf(coreOf(material)), true),
    (material) => foldName(coreOf(material)).length > 2 && hasWords(own, partsOf(coreOf(material)), false),
    (material) => /^\D{4,}$/.test(coreOf(material)) && foldName(set).endsWith(foldName(coreOf(material))),
  ];
  const fitting = (test: (material: string) => boolean): number[] =>
    materials.flatMap((material, index) =>
      own.length > 0 && foldName(material) && test(material) ? [index] : [],
    );
  for (const [rank, test] of tests.entries()) {
    const longestFirst = fitting(test).sort((a, b) => materials[b].length - materials[a].length);
    if (longestFirst.length > 0) return { indices: longestFirst.slice(0, 1), rank };
  }
  return { indices: fitting((material) => hasWords(partsOf(material), own, false)), rank: tests.length };
}

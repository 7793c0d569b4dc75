// Which parts of the mesh the 3D view leaves out. Like the diagnostics, this is neither saved nor undone.
import { create } from 'zustand';
import type { Mesh } from '@shared/mesh/mesh';
import { keyOfPart, partVisibilityOf, type PartName, type PartVisibility } from '@shared/paint/visibility';
import { preference, setPreference } from '../host/preferences';
import { useDocument } from '../store/document';

export const useHiddenParts = create<{ names: readonly PartName[] }>(() => ({ names: [] }));

/** The outliner lies over the view, and the view's toolbar opens it. */
export const useOutlinerToggle = create<{ isOpen: boolean }>(() => ({
  isOpen: preference('outliner', false),
}));

useOutlinerToggle.subscribe(({ isOpen }) => setPreference('outliner', isOpen));
useDocument.subscribe(({ id }, previous) => id !== previous.id && showAllParts());

export function showAllParts(): void {
  if (useHiddenParts.getState().names.length > 0) useHiddenParts.setState({ names: [] });
}

export function setPartsHidden(changed: readonly PartName[], isHidden: boolean): void {
  const byKey = new Map(useHiddenParts.getState().names.map((name) => [keyOfPart(name), name]));
  for (const name of changed) {
    if (isHidden) byKey.set(keyOfPart(name), name);
    else byKey.delete(keyOfPart(name));
  }
  useHiddenParts.setState({ names: [...byKey.values()] });
}

/** Makes a function of a mesh keep its result until the hidden parts change. */
export function memoizeByVisibility<Key extends object, Result>(
  compute: (key: Key) => Result,
): (key: Key) => Result {
  const results = new WeakMap<Key, { names: readonly PartName[]; result: Result }>();
  return (key) => {
    const { names } = useHiddenParts.getState();
    const known = results.get(key);
    const result = known?.names === names ? known.result : compute(key);
    results.set(key, { names, result });
    return result;
  };
}

export const visibilityOf = memoizeByVisibility((mesh: Mesh): PartVisibility =>
  partVisibilityOf(mesh, useHiddenParts.getState().names),
);

/** The mesh with the same vertices and only its visible triangles, which are renumbered. */
export const visiblePartOf = memoizeByVisibility((mesh: Mesh): Mesh => {
  const { hidden } = visibilityOf(mesh);
  if (!hidden.includes(true)) return mesh;
  const kept = mesh.parts.filter((_, index) => !hidden[index]);
  const indices = new Uint32Array(3 * kept.reduce((sum, part) => sum + part.triangleCount, 0));
  let filled = 0;
  const parts = kept.map((part) => {
    const { firstTriangle: first, triangleCount } = part;
    indices.set(mesh.indices.subarray(3 * first, 3 * (first + triangleCount)), 3 * filled);
    filled += triangleCount;
    return { ...part, firstTriangle: filled - triangleCount };
  });
  return { ...mesh, indices, parts };
});

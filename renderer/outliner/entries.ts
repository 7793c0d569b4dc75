import { useMemo } from 'react';
import { reread } from '@shared/formats/meshes/code-pages';
import { materialOfSlot } from '@shared/layers/stack/material-slots';
import { helperObjectsOf } from '@shared/mesh/helper-objects';
import type { Mesh } from '@shared/mesh/mesh';
import { keyOfPart, nameOfPart, type PartName } from '@shared/paint/visibility';
import type { Project } from '@shared/project/project';
import { useProjectSummary } from '../store/document';
import { usePreview } from '../store/preview';
import { setPartsHidden, showAllParts, useHiddenParts } from '../viewport/hidden-parts';
import type { MeshRegion } from '../viewport/highlight';
import { useCodePage } from './use-code-page';

/** One row of the outliner: a material or an object. */
export interface OutlinerEntry {
  name: string;
  region: MeshRegion;
  parts: PartName[];
  triangles: number;
  /** The ids of the materials on it. */
  materialIds: string[];
}

const collator = new Intl.Collator('en', { numeric: true });

type OutlinerEntries = Record<'materials' | 'objects', OutlinerEntry[]>;

/** The material of each slot, and its position in the project. */
export function slotMaterialsOf(
  project: Project,
  slots: readonly string[],
): { id: string; name: string; order: number }[] {
  return slots.map((slot) => {
    const material = materialOfSlot(project, slot);
    return { id: material.id, name: material.name, order: project.materials.indexOf(material) };
  });
}

/** Materials in the project's order and objects by name, without collision hulls and lower levels of detail. */
export function entriesOf(
  mesh: Mesh,
  slotMaterials: ReturnType<typeof slotMaterialsOf>,
  codePage?: string,
): OutlinerEntries {
  const [materials, objects] = [new Map<string, OutlinerEntry>(), new Map<string, OutlinerEntry>()];
  const helpers = helperObjectsOf(mesh);
  for (const part of mesh.parts.filter(({ object }) => !helpers.has(object))) {
    const { id, name: materialName } = slotMaterials[part.slot];
    const add = (entries: typeof materials, key: string, name: string, region: MeshRegion): void => {
      const entry = entries.get(key) ?? { name, region, parts: [], triangles: 0, materialIds: [] };
      entries.set(key, entry);
      entry.parts.push(nameOfPart(mesh, part));
      entry.triangles += part.triangleCount;
      if (!entry.materialIds.includes(id)) entry.materialIds.push(id);
    };
    add(materials, id, materialName, { kind: 'material', id });
    add(objects, part.object, reread(part.object, codePage) || 'Unnamed', {
      kind: 'object',
      name: part.object,
    });
  }
  return {
    materials: [
      ...new Set(
        slotMaterials.toSorted((a, b) => a.order - b.order).flatMap(({ id }) => materials.get(id) ?? []),
      ),
    ],
    objects: [...objects.values()].sort((a, b) => collator.compare(a.name, b.name)),
  };
}

/** Empty while there is no mesh. */
export function useOutlinerEntries(): OutlinerEntries {
  const mesh = usePreview((preview) => preview.mesh);
  const slotMaterials = useProjectSummary((project) => slotMaterialsOf(project, mesh?.slots ?? []));
  const codePage = useCodePage();
  return useMemo(
    () => (mesh ? entriesOf(mesh, slotMaterials, codePage) : { materials: [], objects: [] }),
    [mesh, slotMaterials, codePage],
  );
}

/** Whether exactly the parts outside the entry are hidden. */
export function isIsolated(
  entry: OutlinerEntry,
  all: readonly PartName[],
  hiddenKeys: ReadonlySet<string>,
): boolean {
  const own = new Set(entry.parts.map(keyOfPart));
  return hiddenKeys.size > 0 && all.map(keyOfPart).every((key) => own.has(key) !== hiddenKeys.has(key));
}

/** Hides everything else, or shows everything again if the entry is already isolated. */
export function toggleIsolation(entry: OutlinerEntry, all: readonly PartName[]): void {
  if (isIsolated(entry, all, new Set(useHiddenParts.getState().names.map(keyOfPart)))) return showAllParts();
  setPartsHidden(all, true);
  setPartsHidden(entry.parts, false);
}

// Shows the part of the mesh that a click or a drop would affect, and the parts that are selected.
import { materialOfSlot } from '@shared/layers/stack/material-slots';
import type { Mesh } from '@shared/mesh/mesh';
import { currentProject } from '../store/document';
import { usePreview } from '../store/preview';
import { setOverlays, type Overlay } from './extensions';
import { visibilityOf } from './hidden-parts';
import { wireframeOf } from './mesh-lines';
import { useMeshPieces } from './mesh-pieces';

export type MeshRegion =
  | { kind: 'material'; id: string }
  | { kind: 'object'; name: string }
  /** An index into the pieces of `useMeshPieces`. */
  | { kind: 'piece'; index: number };

/** The accent color of the theme, in linear RGB. */
const HIGHLIGHT_COLOR: Overlay['color'] = [0.87, 0.38, 0.08, 0.5];
const SELECTION_COLOR: Overlay['color'] = [0.02, 0.25, 0.9, 0.7];

let shownKey: string | undefined;

function indicesOf(mesh: Mesh, regions: readonly MeshRegion[]): Uint32Array {
  const { hidden } = visibilityOf(mesh);
  const pieceOfTriangle = useMeshPieces.getState().pieces?.pieceOfTriangle;
  const materials = new Set(regions.flatMap((region) => (region.kind === 'material' ? region.id : [])));
  const objects = new Set(regions.flatMap((region) => (region.kind === 'object' ? region.name : [])));
  const pieces = new Set(regions.flatMap((region) => (region.kind === 'piece' ? region.index : [])));
  const indices = new Uint32Array(mesh.indices.length);
  let count = 0;
  mesh.parts.forEach(({ object, slot, firstTriangle, triangleCount }, part) => {
    const isWhole =
      objects.has(object) || materials.has(materialOfSlot(currentProject(), mesh.slots[slot]).id);
    if (hidden[part] || (!isWhole && pieces.size === 0)) return;
    for (let triangle = firstTriangle; triangle < firstTriangle + triangleCount; triangle++) {
      if (!isWhole && !(pieceOfTriangle && pieces.has(pieceOfTriangle[triangle]))) continue;
      for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++)
        indices[count++] = mesh.indices[corner];
    }
  });
  return indices.subarray(0, count);
}

/** Marks a selection with its wireframe, which leaves the material under it visible. */
export function markSelection(regions: readonly MeshRegion[]): void {
  const { mesh } = usePreview.getState();
  const wireframe = mesh && regions.length > 0 && wireframeOf({ ...mesh, indices: indicesOf(mesh, regions) });
  setOverlays('selection', wireframe ? [{ ...wireframe, color: SELECTION_COLOR }] : []);
}

/** Replaces the highlight, or removes it. Asking for the same region again costs nothing. */
export function highlight(region: MeshRegion | undefined): void {
  const { mesh } = usePreview.getState();
  const key = mesh && region && JSON.stringify(region);
  if (key === shownKey) return;
  shownKey = key;
  const indices = mesh && region && indicesOf(mesh, [region]);
  setOverlays(
    'highlight',
    indices ? [{ primitive: 'triangles', positions: mesh.positions, indices, color: HIGHLIGHT_COLOR }] : [],
  );
}

usePreview.subscribe(({ mesh }, previous) => mesh !== previous.mesh && highlight(undefined));

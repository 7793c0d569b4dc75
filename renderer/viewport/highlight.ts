// Tints the part of the mesh that a click or a drop would affect.
import { materialOfSlot } from '@shared/layers/stack/material-slots';
import type { Mesh } from '@shared/mesh/mesh';
import { currentProject } from '../store/document';
import { usePreview } from '../store/preview';
import { setOverlays, type Overlay } from './extensions';
import { visibilityOf } from './hidden-parts';
import { useMeshPieces } from './mesh-pieces';

export type MeshRegion =
  | { kind: 'material'; id: string }
  | { kind: 'object'; name: string }
  /** An index into the pieces of `useMeshPieces`. */
  | { kind: 'piece'; index: number };

/** The accent color of the theme, in linear RGB. */
const COLOR: Overlay['color'] = [0.87, 0.38, 0.08, 0.5];

let shownKey: string | undefined;

function indicesOf(mesh: Mesh, region: MeshRegion): Uint32Array {
  const { hidden } = visibilityOf(mesh);
  const pieceOfTriangle = useMeshPieces.getState().pieces?.pieceOfTriangle;
  const indices = new Uint32Array(mesh.indices.length);
  let count = 0;
  mesh.parts.forEach(({ object, slot, firstTriangle, triangleCount }, part) => {
    if (hidden[part] || (region.kind === 'object' && object !== region.name)) return;
    if (region.kind === 'material' && materialOfSlot(currentProject(), mesh.slots[slot]).id !== region.id)
      return;
    for (let triangle = firstTriangle; triangle < firstTriangle + triangleCount; triangle++) {
      if (region.kind === 'piece' && pieceOfTriangle?.[triangle] !== region.index) continue;
      for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++)
        indices[count++] = mesh.indices[corner];
    }
  });
  return indices.subarray(0, count);
}

/** Replaces the highlight, or removes it. Asking for the same region again costs nothing. */
export function highlight(region: MeshRegion | undefined): void {
  const { mesh } = usePreview.getState();
  const key = mesh && region && JSON.stringify(region);
  if (key === shownKey) return;
  shownKey = key;
  const indices = mesh && region && indicesOf(mesh, region);
  setOverlays(
    'highlight',
    indices ? [{ primitive: 'triangles', positions: mesh.positions, indices, color: COLOR }] : [],
  );
}

usePreview.subscribe(({ mesh }, previous) => mesh !== previous.mesh && highlight(undefined));

import { useEffect, useState, type DragEvent, type ReactNode } from 'react';
import { partOfPiece } from '@shared/layers/edits/geometry-edits';
import type { GeometryPart } from '@shared/layers/stack/geometry-source';
import { maskSchema } from '@shared/layers/stack/layer';
import type { LibraryItem } from '@shared/library/item';
import type { MeshPieces } from '@shared/mesh/pieces';
import { asJob } from '../store/jobs';
import { reportError } from '../store/notices';
import { selectedMaterial, selectMaterial } from '../store/selection';
import { highlight, type MeshRegion } from '../viewport/highlight';
import { obtainPieces, usePieces } from '../viewport/mesh-pieces';
import { hitAlong, preparePicking } from '../viewport/picking';
import type { ViewGeometry } from '../viewport/view-geometry';
import { putOn, useLibrary } from './library-store';

interface DropTarget {
  materialId: string;
  region: MeshRegion;
  label: string;
  /** Confines the item with a geometry mask. */
  part?: GeometryPart;
}

/** Shift confines the drop to an object, and Alt to a connected piece. macOS reserves Ctrl and Command in a drag. */
function targetOf(
  { offsetX, offsetY, shiftKey, altKey }: Pick<MouseEvent, 'offsetX' | 'offsetY' | 'shiftKey' | 'altKey'>,
  view: ViewGeometry,
  found: MeshPieces | undefined,
): DropTarget | undefined {
  const hit = hitAlong(view.rayFromPixel(offsetX, offsetY));
  if (!hit) return undefined;
  const { object, triangle, material } = hit;
  const materialId = material.id;
  if (altKey) {
    const index = found?.pieceOfTriangle[triangle] ?? -1;
    return (
      found && {
        materialId,
        region: { kind: 'piece', index },
        label: 'this piece',
        part: partOfPiece(found.pieces[index]),
      }
    );
  }
  if (shiftKey)
    return {
      materialId,
      region: { kind: 'object', name: object },
      label: object || 'this object',
      part: { object },
    };
  return { materialId, region: { kind: 'material', id: materialId }, label: `all of ${material.name}` };
}

/** It waits for what picking needs, so that a quick drop on a large mesh is not lost. */
async function dropOnMesh(
  item: LibraryItem,
  { offsetX, offsetY, shiftKey, altKey }: MouseEvent,
  view: ViewGeometry,
): Promise<void> {
  const [pieces] = await Promise.all([altKey ? obtainPieces() : undefined, preparePicking()]);
  const target = targetOf({ offsetX, offsetY, shiftKey, altKey }, view, pieces);
  if (!target) return;
  const { materialId, part } = target;
  if (materialId !== selectedMaterial().id) selectMaterial(materialId);
  putOn(item, {
    mask: part && maskSchema.parse({ layers: [{ source: { kind: 'geometry', parts: [part] } }] }),
  });
}

function DropZone({ item, view }: { item: LibraryItem; view: ViewGeometry }): ReactNode {
  const [label, setLabel] = useState<string>();
  const pieces = usePieces(true);
  useEffect(() => {
    void preparePicking();
    return () => highlight(undefined);
  }, []);

  function show(target: DropTarget | undefined): void {
    highlight(target?.region);
    setLabel(target?.label);
  }

  function hover(event: DragEvent): void {
    const target = targetOf(event.nativeEvent, view, pieces);
    event.preventDefault();
    event.dataTransfer.dropEffect = 'copy';
    show(target);
  }

  function drop(event: DragEvent): void {
    event.preventDefault();
    show(undefined);
    asJob(undefined, () => dropOnMesh(item, event.nativeEvent, view)).catch(reportError);
  }

  return (
    <div
      className="library-drop"
      onDragEnter={hover}
      onDragOver={hover}
      onDragLeave={() => show(undefined)}
      onDrop={drop}
    >
      <span role="status">
        {label ? `${item.name} on ${label}.` : `Drop ${item.name} on the mesh.`} Shift: one object. Alt: one
        piece.
      </span>
    </div>
  );
}

export function Overlay({ view }: { view: ViewGeometry }): ReactNode {
  const dragged = useLibrary((library) => library.dragged);
  return dragged && <DropZone item={dragged} view={view} />;
}

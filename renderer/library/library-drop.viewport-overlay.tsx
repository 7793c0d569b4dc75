import type { DragEvent, ReactNode } from 'react';
import type { LibraryItem } from '@shared/library/item';
import { currentProject } from '../store/document';
import { reportError } from '../store/notices';
import { selectMaterial } from '../store/selection';
import type { ViewGeometry } from '../viewport/view-geometry';
import { engine, putOn, useLibrary } from './library-store';

/** Beside the mesh, it goes to the selected material. */
async function dropOnMesh(
  item: LibraryItem,
  view: ViewGeometry,
  { offsetX, offsetY }: MouseEvent,
): Promise<void> {
  const project = currentProject();
  const ray = view.rayFromPixel(offsetX, offsetY);
  const materialId =
    project.materials.length > 1 &&
    (await engine.materialUnder({ project, ray }, { label: 'Finding the material' }));
  if (materialId) selectMaterial(materialId);
  putOn(item);
}

export function Overlay({ view }: { view: ViewGeometry }): ReactNode {
  const dragged = useLibrary((library) => library.dragged);
  if (!dragged) return null;
  function drop(event: DragEvent): void {
    event.preventDefault();
    if (dragged) dropOnMesh(dragged, view, event.nativeEvent).catch(reportError);
  }
  return (
    <div className="library-drop" onDrop={drop}>
      <span>Drop {dragged.name} on the part that it is to cover</span>
    </div>
  );
}

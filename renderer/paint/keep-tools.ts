import { isCancellation } from '@shared/problems/problem';
import { currentProject, useDocument } from '../store/document';
import { reportError } from '../store/notices';
import { usePreview } from '../store/preview';
import { selectedMaterial, useSelection } from '../store/selection';
import { watch } from '../store/watch';
import { setTextureTool } from '../texture-view/tools';
import { setViewportTool } from '../viewport/extensions';
import { handleTool, selectedDecal } from './decal/handle-tool';
import { usePaint } from './paint-store';
import { paintTool } from './pointer-tool';
import { obtainSurface } from './surface';

const isPainting = (): boolean => usePaint.getState().tool !== 'none';
const hasHandle = (): boolean => selectedDecal() !== undefined;

function inputs(): unknown[] {
  const { mesh } = usePreview.getState();
  return [isPainting(), hasHandle(), mesh, selectedMaterial().id, currentProject().materials.length];
}

/** Gives both views the current tool, or the selected decal's handle, and prepares the mesh for picking. */
export function keepToolsCurrent(): void {
  watch([usePaint, useDocument, useSelection, usePreview], inputs, () => {
    paintTool.leave();
    setViewportTool(isPainting() ? paintTool : hasHandle() ? handleTool : undefined);
    setTextureTool(isPainting() ? paintTool : undefined);
    if (isPainting() || hasHandle())
      obtainSurface().catch((error) => isCancellation(error) || reportError(error));
  });
}

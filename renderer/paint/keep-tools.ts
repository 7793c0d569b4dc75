import { shallow } from 'zustand/shallow';
import { isCancellation } from '@shared/problems/problem';
import { currentProject, useDocument } from '../store/document';
import { reportError } from '../store/notices';
import { usePreview } from '../store/preview';
import { selectedMaterial, useSelection } from '../store/selection';
import { setTextureTool } from '../texture-view/tools';
import { setViewportTool } from '../viewport/extensions';
import { handleTool, selectedDecal } from './decal/handle-tool';
import { usePaint } from './paint-store';
import { paintTool } from './pointer-tool';
import { obtainSurface } from './surface';

/** Gives the views the tool at hand, or the handle of the selected decal, and gets the mesh ready for it. */
export function keepToolsCurrent(): void {
  let seen: unknown[] = [];
  function check(): void {
    const { mesh } = usePreview.getState();
    const { id } = selectedMaterial();
    const isPainting = usePaint.getState().tool !== 'none';
    const hasHandle = selectedDecal() !== undefined;
    const now = [isPainting, hasHandle, mesh, id, currentProject().materials.length];
    if (shallow(now, seen)) return;
    seen = now;
    paintTool.leave();
    setViewportTool(isPainting ? paintTool : hasHandle ? handleTool : undefined);
    setTextureTool(isPainting ? paintTool : undefined);
    if (isPainting || hasHandle)
      obtainSurface().catch((error) => isCancellation(error) || reportError(error));
  }
  for (const store of [usePaint, useDocument, useSelection, usePreview]) store.subscribe(check);
}

import { shallow } from 'zustand/shallow';
import { isCancellation } from '@shared/problems/problem';
import { currentProject, useDocument } from '../store/document';
import { reportError } from '../store/notices';
import { usePreview } from '../store/preview';
import { selectedMaterial, useSelection } from '../store/selection';
import { setTextureTool } from '../texture-view/tools';
import { setViewportTool } from '../viewport/extensions';
import { handleTool, selectedDecal } from './decal/handle-tool';
import { engine } from './engine';
import { usePaint } from './paint-store';
import { paintTool } from './pointer-tool';
import { obtainSurface } from './surface';

async function prepare(isPainting: boolean): Promise<void> {
  if (!(await obtainSurface()) || !isPainting) return;
  const { id, width, height } = selectedMaterial();
  const size = Math.min(Math.max(width, height), usePreview.getState().maxSide);
  await engine.prepare({ project: currentProject(), materialId: id, size }, { label: 'Preparing to paint' });
}

/** Gives the views the tool at hand, or the handle of the selected decal, and gets the mesh ready for it. */
export function keepToolsCurrent(): void {
  let seen: unknown[] = [];
  function check(): void {
    const { mesh, maxSide } = usePreview.getState();
    const { id, width, height } = selectedMaterial();
    const isPainting = usePaint.getState().tool !== 'none';
    const hasHandle = selectedDecal() !== undefined;
    const now = [isPainting, hasHandle, mesh, maxSide, id, width, height, currentProject().materials.length];
    if (shallow(now, seen)) return;
    seen = now;
    paintTool.leave();
    setViewportTool(isPainting ? paintTool : hasHandle ? handleTool : undefined);
    setTextureTool(isPainting ? paintTool : undefined);
    if (isPainting || hasHandle)
      prepare(isPainting).catch((error) => isCancellation(error) || reportError(error));
  }
  for (const store of [usePaint, useDocument, useSelection, usePreview]) store.subscribe(check);
}

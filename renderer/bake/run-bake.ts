import { applyBake } from '@shared/bake-workflow/apply-bake';
import type { Problem } from '@shared/problems/problem';
import { counted } from '@shared/problems/counted';
import { confirmBakeFits } from '../documents/confirm-memory';
import type { FinishedTile } from '../engine/operations/bake';
import { currentProject, edit } from '../store/document';
import { useLayout } from '../store/layout';
import { notify } from '../store/notices';
import { splitProject, usePreview } from '../store/preview';
import { showPicture } from '../texture-view/pictures';
import { useTextureView } from '../texture-view/view-store';
import { pictureIdOf, redrawLiveMaps, setLiveMaps } from './bake-pictures';
import { engine, useBake } from './bake-store';

export function canBake(): boolean {
  const hasUvs = usePreview.getState().mesh?.uvs !== undefined;
  return hasUvs && currentProject().bake.maps.length > 0 && !useBake.getState().running;
}

/** Gives the listener for a bake's finished blocks, which shows the 2D view at the first one. */
function showTiles(): (finished: FinishedTile) => void {
  let ids: string[] = [];
  return ({ materialId, tile, maps }) => {
    if (maps) {
      const isFirst = ids.length === 0;
      const isWatched = ids.includes(useTextureView.getState().shown);
      ids = maps.map(({ name }) => pictureIdOf(name));
      setLiveMaps(maps, splitProject().materials.find(({ id }) => id === materialId)?.tileOf?.tile);
      if (isFirst && useLayout.getState().center === '3d') useLayout.setState({ center: 'split' });
      if ((isFirst || isWatched) && !ids.includes(useTextureView.getState().shown)) showPicture(ids[0]);
    }
    redrawLiveMaps(tile);
  };
}

/** Bakes the project as it is now. The artist may go on editing, and the results are added as one undo step. */
export async function runBake(): Promise<void> {
  if (!(await confirmBakeFits())) return;
  const controller = new AbortController();
  const report = (fraction: number, step?: string): void =>
    useBake.setState({ running: { fraction, step, cancel: () => controller.abort() } });
  const warnings: Problem[] = [];
  const start = performance.now();
  report(0);
  try {
    const results = await engine.bake(currentProject(), {
      label: 'Baking',
      signal: controller.signal,
      onProgress: report,
      onPartial: showTiles(),
      onWarning: (problem) => warnings.push(problem),
    });
    edit('Bake', (project) => applyBake(project, results));
    // The cage and the high-poly would hide the result.
    useBake.setState(({ shown }) => ({ shown: { ...shown, cage: false, high: false } }));
    const seconds = ((performance.now() - start) / 1000).toFixed(1);
    notify('info', `Baked ${counted(results.length, 'map')} in ${seconds} s.`);
    for (const { message, severity } of warnings) if (severity !== 'note') notify('warning', message);
  } finally {
    useBake.setState({ running: undefined });
    setLiveMaps([]);
  }
}

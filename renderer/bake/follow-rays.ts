import { isCancellation, toErrorRecord } from '@shared/problems/problem';
import { latestWins } from '../preview/latest-wins';
import { currentProject, useDocument } from '../store/document';
import { usePreview } from '../store/preview';
import { watch } from '../store/watch';
import { useWatchedFiles } from '../store/watched-files';
import { setOverlays } from '../viewport/extensions';
import { overlaysOf } from './bake-overlays';
import { engine, useBake } from './bake-store';

function inputs(): unknown[] {
  const { id, project } = useDocument.getState();
  const { mesh, bake, materials } = project;
  const layout = materials.flatMap(({ slot, name, width, height }) => [slot, name, width, height]);
  const files = [useWatchedFiles.getState().revision, usePreview.getState().mesh];
  return [
    id,
    mesh,
    bake.high,
    bake.rays,
    bake.painted,
    bake.objects,
    bake.skippedMaterials,
    bake.uvSets,
    bake.maps,
    ...files,
    ...layout,
  ];
}

async function check(signal: AbortSignal): Promise<void> {
  const project = currentProject();
  const documentId = useDocument.getState().id;
  const isCurrent = (): boolean => useDocument.getState().id === documentId;
  if (!usePreview.getState().mesh?.uvs) return useBake.setState({ check: undefined, failure: undefined });
  try {
    const label = useDocument.getState().dragging ? undefined : 'Checking the rays';
    const checked = await engine.check(project, { label, signal });
    if (isCurrent()) useBake.setState({ check: checked, failure: undefined });
  } catch (error) {
    if (isCancellation(error) || !isCurrent()) return;
    useBake.setState({ check: undefined, failure: toErrorRecord(error).message });
  }
}

async function findStale(signal: AbortSignal): Promise<void> {
  const project = currentProject();
  const { results } = project.bake;
  // The check of the rays reports a mesh that cannot be read.
  const reasons =
    results.length > 0 ? await engine.staleness(project, { signal }).catch(() => undefined) : [];
  if (reasons) useBake.setState({ stale: new Map(results.map((result, index) => [result, reasons[index]])) });
}

function staleInputs(): unknown[] {
  const { project, dragging } = useDocument.getState();
  return dragging
    ? []
    : [project.mesh, project.bake, project.materials, project.scene, useWatchedFiles.getState().revision];
}

/** Keeps the check of the rays and the stale marks current, and shows the rays in the 3D view. Gives a function that stops it. */
export function followRays(): () => void {
  const stopped = new AbortController();
  // A check is not canceled by the next, or a steady drag would show none.
  const ask = latestWins(() => check(stopped.signal));
  const draw = (): void => setOverlays('bake', overlaysOf(useBake.getState()));
  const unsubscribers = [
    watch([useDocument, useWatchedFiles, usePreview], inputs, ask),
    watch([useDocument, useWatchedFiles], staleInputs, latestWins(findStale)),
    watch([useBake], () => [useBake.getState().check, useBake.getState().shown], draw),
  ];
  return () => {
    stopped.abort();
    for (const unsubscribe of unsubscribers) unsubscribe();
    setOverlays('bake', []);
  };
}

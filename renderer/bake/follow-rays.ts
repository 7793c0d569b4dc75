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
  return [id, mesh, bake.high, bake.rays, bake.painted, ...files, ...layout];
}

async function check(signal: AbortSignal): Promise<void> {
  const project = currentProject();
  const documentId = useDocument.getState().id;
  const isCurrent = (): boolean => useDocument.getState().id === documentId;
  if (!usePreview.getState().mesh?.uvs) return useBake.setState({ check: undefined, failure: undefined });
  try {
    const label = useDocument.getState().dragging ? undefined : 'Checking the rays';
    const checked = await engine.check(project, { label, signal });
    const meshesDigest = await engine.digest(project, { signal });
    if (isCurrent()) useBake.setState({ check: checked, meshesDigest, failure: undefined });
  } catch (error) {
    if (isCancellation(error) || !isCurrent()) return;
    useBake.setState({ check: undefined, meshesDigest: undefined, failure: toErrorRecord(error).message });
  }
}

/** Keeps the check of the rays current, and shows it in the 3D view. Gives a function that ends that. */
export function followRays(): () => void {
  const stopped = new AbortController();
  // A check is not canceled by the next, or a steady drag would show none.
  const ask = latestWins(() => check(stopped.signal));
  const draw = (): void => setOverlays('bake', overlaysOf(useBake.getState()));
  const unsubscribers = [
    watch([useDocument, useWatchedFiles, usePreview], inputs, ask),
    watch([useBake], () => [useBake.getState().check, useBake.getState().shown], draw),
  ];
  return () => {
    stopped.abort();
    for (const unsubscribe of unsubscribers) unsubscribe();
    setOverlays('bake', []);
  };
}

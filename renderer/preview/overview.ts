// Keeps the layer thumbnails and the Problems panel in step with the document, after the views have had their turn.
import { shallow } from 'zustand/shallow';
import type { Material } from '@shared/layers/stack/material';
import { materialsFor } from '@shared/project/split-tiles';
import { operationsOf } from '../engine/engine';
import type * as overview from '../engine/operations/overview';
import { currentProject, useDocument } from '../store/document';
import { afterFirstPicture } from '../store/first-picture';
import { splitProject, usePreview } from '../store/preview';
import { setProblems } from '../store/problems';
import { selectedMaterial, useSelection } from '../store/selection';
import { useWatchedFiles } from '../store/watched-files';
import { latestWins } from './latest-wins';
import { reportingAs } from './reporting';
import { setThumbnails, useThumbnails } from './thumbnails';
import { needOf, useTileNeeds } from './tile-detail';
import { inTurn } from './turns';

const engine = operationsOf<typeof overview>('overview');

const PAUSE_MS = 120;

/** Warnings are dropped, since the preview reports them. */
const onWarning = (): void => undefined;

/** The selected material, or the UDIM tile of it that the views show largest. */
function thumbnailMaterial(): Material {
  const tiles = materialsFor(splitProject(), selectedMaterial().id);
  return tiles.reduce((largest, each) => (needOf(each) > needOf(largest) ? each : largest));
}

async function updateThumbnails(signal: AbortSignal): Promise<void> {
  const input = {
    project: splitProject(),
    material: thumbnailMaterial(),
    channel: useSelection.getState().channel,
  };
  await reportingAs('thumbnails', () =>
    engine.thumbnails(input, {
      signal,
      onWarning,
      onPartial: setThumbnails,
    }),
  );
}

async function updateProblems(signal: AbortSignal): Promise<void> {
  // It decodes every image, which would hold up the selected material.
  await inTurn(async () => undefined);
  signal.throwIfAborted();
  const project = currentProject();
  setProblems('diagnosis', await engine.problems(project, { signal, onWarning }));
  const meshFile = project.mesh.kind === 'file' && project.mesh.file;
  // A mesh that cannot be read for now keeps the files that it had.
  const sideFiles = meshFile ? await engine.sideFiles(meshFile, { onWarning }).catch(() => undefined) : [];
  if (sideFiles) useWatchedFiles.setState({ sideFiles });
}

/** Runs the work when its inputs have changed and no drag is under way. */
function follow(inputs: () => unknown[], work: (superseded: AbortSignal) => Promise<void>): void {
  const ask = latestWins(async (superseded) => {
    await afterFirstPicture();
    await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
    if (!superseded.aborted) await work(superseded);
  });
  let seen: unknown[] = [];
  function check(): void {
    const { id, dragging, project } = useDocument.getState();
    const now = [id, project.mesh, project.bake, useWatchedFiles.getState().revision, ...inputs()];
    if (dragging || shallow(now, seen)) return;
    seen = now;
    ask();
  }
  for (const store of [useDocument, useSelection, useWatchedFiles, usePreview, useTileNeeds])
    store.subscribe(check);
  check();
}

export function keepOverviewCurrent(): void {
  useSelection.subscribe(({ materialId }, previous) => {
    if (materialId !== previous.materialId) useThumbnails.setState({ byLayer: {} });
  });
  follow(
    () => [selectedMaterial().layers, thumbnailMaterial().id, useSelection.getState().channel],
    updateThumbnails,
  );
  follow(() => [useDocument.getState().revision], updateProblems);
}

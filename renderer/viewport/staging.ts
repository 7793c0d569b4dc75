// Loads the 3D view's mesh and environment through the engine, and reloads them when the document changes.
import { create } from 'zustand';
import type { Mesh } from '@shared/mesh/mesh';
import {
  modelsOf,
  subdivisionOf,
  type StagedEnvironment,
  type StagedMesh,
  type Subdivision,
} from '@shared/shading/load-stage';
import { operationsOf } from '../engine/engine';
import type * as viewport from '../engine/operations/viewport';
import { latestWins } from '../preview/latest-wins';
import { reportingAs } from '../preview/reporting';
import { currentProject, useDocument } from '../store/document';
import { afterFirstPicture } from '../store/first-picture';
import { splitProject, usePreview } from '../store/preview';
import { watch } from '../store/watch';
import { useWatchedFiles } from '../store/watched-files';
import { useView } from './view-settings';

export const engine = operationsOf<typeof viewport>('viewport');

interface Staging {
  staged?: StagedMesh;
  /** The preview's mesh that `staged` was made for. */
  stagedFrom?: Mesh;
  environment?: StagedEnvironment;
  /** False until the first environment has loaded, so that the first picture is not lit without it. */
  hasLight: boolean;
}

export const useStaging = create<Staging>(() => ({ hasLight: false }));

/** A twist moves vertices only, so a coarse mesh needs more of them to keep its shape. */
const TWIST_SUBDIVISION: Subdivision = { triangles: 20_000, heightUvs: 'uvs' };

function wantedSubdivision(): Subdivision | undefined {
  return subdivisionOf(currentProject()) ?? (useView.getState().twist === 0 ? undefined : TWIST_SUBDIVISION);
}

function meshInputs(): unknown[] {
  const source = splitProject().mesh;
  return [
    usePreview.getState().mesh,
    JSON.stringify([wantedSubdivision(), source.kind === 'file' && source.tiled]),
  ];
}

async function updateMesh(signal: AbortSignal): Promise<void> {
  const { mesh } = usePreview.getState();
  const project = splitProject();
  const subdivision = wantedSubdivision();
  const options = { signal, label: subdivision && 'Subdividing the mesh' };
  // The preview has reported whatever is wrong with the file.
  const staged =
    mesh &&
    (await reportingAs('3d mesh', () =>
      engine.mesh([project.mesh, subdivision], { ...options, onWarning() {} }),
    ));
  useStaging.setState({ staged, stagedFrom: mesh });
}

function environmentInputs(): unknown[] {
  const project = currentProject();
  const { source, file, layout, asStored } = project.scene.environment;
  return [
    source,
    file,
    layout,
    asStored,
    String(modelsOf(project)),
    source === 'file' && useWatchedFiles.getState().revision,
    useDocument.getState().id,
  ];
}

async function loadEnvironment(load: typeof engine.environment, signal: AbortSignal): Promise<void> {
  const project = currentProject();
  const environment = await reportingAs('environment', (onWarning) =>
    load([project.scene.environment, modelsOf(project)], { signal, onWarning, urgent: true }),
  );
  useStaging.setState({ environment, hasLight: true });
}

async function updateEnvironment(signal: AbortSignal): Promise<void> {
  if (!useStaging.getState().hasLight) {
    await loadEnvironment(engine.coarseEnvironment, signal);
    await afterFirstPicture(signal);
  }
  await loadEnvironment(engine.environment, signal);
}

export function keepStaged(): (() => void)[] {
  return [
    watch([useDocument, usePreview, useView], meshInputs, latestWins(updateMesh)),
    watch([useDocument, useWatchedFiles], environmentInputs, latestWins(updateEnvironment)),
  ];
}

import { useEffect } from 'react';
import { create } from 'zustand';
import type { Mesh } from '@shared/mesh/mesh';
import type { MeshPieces } from '@shared/mesh/pieces';
import type { Project } from '@shared/project/project';
import { currentProject, useDocument, useProject } from '../store/document';
import { reportError } from '../store/notices';
import { usePreview } from '../store/preview';
import { engine } from './staging';

/** The connected pieces of the preview's mesh, measured in the project's frame. */
export const useMeshPieces = create<{ pieces?: MeshPieces }>(() => ({}));

let requested: { mesh: Mesh; frame: Project['frame']; pieces: Promise<MeshPieces> } | undefined;

function forgetIfStale(): void {
  if (
    !requested ||
    (requested.mesh === usePreview.getState().mesh && requested.frame === currentProject().frame)
  )
    return;
  requested = undefined;
  useMeshPieces.setState({ pieces: undefined });
}

usePreview.subscribe(forgetIfStale);
useDocument.subscribe(forgetIfStale);

/** Asks the engine once per mesh and frame. Undefined if there is no mesh. */
export async function obtainPieces(): Promise<MeshPieces | undefined> {
  const [{ mesh }, { mesh: source, frame }] = [usePreview.getState(), currentProject()];
  if (!mesh) return undefined;
  const options = { label: 'Finding the connected pieces', onWarning() {} };
  const request = (requested ??= { mesh, frame, pieces: engine.pieces({ source, frame }, options) });
  try {
    const pieces = await request.pieces;
    if (requested === request) useMeshPieces.setState({ pieces });
    return pieces;
  } catch (error) {
    if (requested === request) requested = undefined;
    throw error;
  }
}

/** Undefined until they are found. They are looked for only while they are wanted. */
export function usePieces(isWanted: boolean): MeshPieces | undefined {
  const mesh = usePreview((preview) => preview.mesh);
  const frame = useProject((project) => project.frame);
  useEffect(() => {
    if (isWanted) obtainPieces().catch(reportError);
  }, [isWanted, mesh, frame]);
  return useMeshPieces(({ pieces }) => pieces);
}

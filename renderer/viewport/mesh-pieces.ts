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

let requested: { mesh: Mesh; frame: Project['frame'] } | undefined;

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

/** Returns the pieces once they are found, and asks the engine for them while they are wanted. */
export function usePieces(isWanted: boolean): MeshPieces | undefined {
  const mesh = usePreview((preview) => preview.mesh);
  const frame = useProject((project) => project.frame);
  useEffect(() => {
    if (!isWanted || !mesh || requested) return;
    const request = (requested = { mesh, frame });
    engine
      .pieces(
        { source: currentProject().mesh, frame },
        { label: 'Finding the connected pieces', onWarning() {} },
      )
      .then(
        (pieces) => requested === request && useMeshPieces.setState({ pieces }),
        (error: unknown) => {
          if (requested === request) requested = undefined;
          reportError(error);
        },
      );
  }, [isWanted, mesh, frame]);
  return useMeshPieces(({ pieces }) => pieces);
}

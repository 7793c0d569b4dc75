// What a draft leaves out of the picture.
import type { CoarseMesh } from '@shared/mesh/coarsen';
import { placeCamera } from '@shared/shading/camera';
import type { StagedMesh } from '@shared/shading/load-stage';
import type { Frame } from './frame';
import type { Draft } from './gl/pass';
import { engine } from './staging';

/** In the draft's own pixels. */
const MAX_COARSE_ERROR = 1;

const coarseMeshes = new WeakMap<StagedMesh, CoarseMesh[]>();

/** None until they have been made, which the first call sets off. */
function coarseMeshesOf(staged: StagedMesh): CoarseMesh[] {
  if (!coarseMeshes.has(staged)) {
    coarseMeshes.set(staged, []);
    engine.coarseMeshes(staged.mesh).then(
      (coarse) => coarseMeshes.set(staged, coarse),
      // Drafts only stay slower.
      () => undefined,
    );
  }
  return coarseMeshes.get(staged) ?? [];
}

/** `height` is the draft's, in pixels. */
export function draftOf(frame: Frame, scale: number, height: number): Draft {
  const { project, staged, view, overlays } = frame;
  // A twist and a displacement move the vertices, and overlays lie on the true surface.
  if (view.twist !== 0 || 'offsets' in staged.mesh || overlays.length > 0) return { scale };
  const pixel = (2 * placeCamera(project.scene.camera, staged.sphere, 1).halfHeight) / height;
  return { scale, coarse: coarseMeshesOf(staged).findLast(({ error }) => error <= MAX_COARSE_ERROR * pixel) };
}

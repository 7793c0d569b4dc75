// What a draft leaves out of the picture.
import type { CoarseMesh } from '@shared/mesh/coarsen';
import { placeCamera } from '@shared/shading/camera';
import type { StagedMesh } from '@shared/shading/load-stage';
import type { Frame } from './frame';
import type { Draft } from './gl/pass';
import { engine } from './staging';

/** In the draft's own pixels. */
const MAX_COARSE_ERROR = 2;

const coarseMeshes = new WeakMap<StagedMesh, CoarseMesh | undefined>();

/** Undefined until it has been made, which the first call sets off. */
function coarseMeshOf({ staged }: Frame): CoarseMesh | undefined {
  if (!coarseMeshes.has(staged)) {
    coarseMeshes.set(staged, undefined);
    engine.coarseMesh(staged.mesh).then(
      (coarse) => coarseMeshes.set(staged, coarse),
      // Drafts only stay slower.
      () => undefined,
    );
  }
  return coarseMeshes.get(staged);
}

/** `height` is the draft's, in pixels. */
export function draftOf(frame: Frame, scale: number, height: number): Draft {
  const { project, staged, view, overlays } = frame;
  // A twist and a displacement move the vertices, and overlays lie on the true surface.
  if (view.twist !== 0 || 'offsets' in staged.mesh || overlays.length > 0) return { scale };
  const coarse = coarseMeshOf(frame);
  const pixel = (2 * placeCamera(project.scene.camera, staged.sphere, 1).halfHeight) / height;
  return coarse && coarse.error <= MAX_COARSE_ERROR * pixel ? { scale, coarse } : { scale };
}

// Drafts are the fast, low-quality frames that a slow GPU shows during a drag.
import type { CoarseMesh } from '@shared/mesh/coarsen';
import { placeCamera } from '@shared/shading/camera';
import type { StagedMesh } from '@shared/shading/load-stage';
import type { DraftQuality } from './drawing/pass';
import type { ViewportFrame } from './frame';
import { engine } from './staging';

/** In the draft's own pixels. */
const MAX_COARSE_ERROR = 1;

const coarseMeshes = new WeakMap<StagedMesh, CoarseMesh[]>();
const preparations = new WeakMap<StagedMesh, Promise<unknown>>();

/** Builds the simplified meshes for drafts, once per mesh. */
export function prepareDrafts(staged: StagedMesh): Promise<unknown> {
  // A displacement moves the vertices. After a failure, drafts only stay slower.
  const preparation =
    preparations.get(staged) ??
    ('offsets' in staged.mesh ? Promise.resolve([]) : engine.coarseMeshes(staged.mesh)).then(
      (levels) => coarseMeshes.set(staged, levels),
      () => undefined,
    );
  preparations.set(staged, preparation);
  return preparation;
}

/** `height` is the draft's, in pixels. */
export function draftOf(frame: ViewportFrame, scale: number, height: number): DraftQuality {
  const { project, staged, view, overlays } = frame;
  // A twist moves the vertices, and overlays lie on the true surface.
  if (view.twist !== 0 || overlays.length > 0) return { scale };
  void prepareDrafts(staged);
  const pixel = (2 * placeCamera(project.scene.camera, staged.sphere, 1).halfHeight) / height;
  return {
    scale,
    coarse: coarseMeshes.get(staged)?.findLast(({ error }) => error <= MAX_COARSE_ERROR * pixel),
  };
}

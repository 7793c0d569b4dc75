// What a draft leaves out of the picture.
import type { CoarseMesh } from '@shared/mesh/coarsen';
import { placeCamera } from '@shared/shading/camera';
import type { StagedMesh } from '@shared/shading/load-stage';
import type { DraftQuality } from './drawing/pass';
import type { ViewportFrame } from './frame';
import { engine } from './staging';

/** In the draft's own pixels. */
const MAX_COARSE_ERROR = 1;

const coarseMeshes = new WeakMap<StagedMesh, CoarseMesh[]>();
const makings = new WeakMap<StagedMesh, Promise<unknown>>();

/** Settles when drafts of this mesh are as quick as they will get. */
export function prepareDrafts(staged: StagedMesh): Promise<unknown> {
  // A displacement moves the vertices. After a failure, drafts only stay slower.
  const making =
    makings.get(staged) ??
    ('offsets' in staged.mesh ? Promise.resolve([]) : engine.coarseMeshes(staged.mesh)).then(
      (levels) => coarseMeshes.set(staged, levels),
      () => undefined,
    );
  makings.set(staged, making);
  return making;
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

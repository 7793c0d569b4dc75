// The page's own ray trees of the mesh, so that the cursor and the path never wait for the engine.
import { create } from 'zustand';
import { shallow } from 'zustand/shallow';
import type { FramedMesh } from '@shared/paint/mesh-frame';
import { pickAlong, pickAtUv, type SurfacePoint } from '@shared/paint/picking';
import { skipHidden } from '@shared/paint/visibility';
import type { RayTree } from '@shared/rays/layout';
import { withTracer } from '@shared/rays/tracer';
import { currentProject } from '../store/document';
import { usePreview } from '../store/preview';
import { selectedMaterial } from '../store/selection';
import type { TexturePlacement } from '../texture-view/placement';
import { visibilityOf } from '../viewport/hidden-parts';
import type { ViewGeometry } from '../viewport/view-geometry';
import { engine } from './engine';

export interface PaintableMesh extends FramedMesh {
  /** The mesh as it is shown. */
  spatial: RayTree;
  /** The mesh in its rest pose, where the frame's coordinates lie. */
  atRest: RayTree;
  layout: RayTree;
}

export type PaintView = ViewGeometry | TexturePlacement;
type PickAt = (x: number, y: number) => SurfacePoint | undefined;

/** Undefined until a tool asks for it, and while it is being made. */
export const useSurface = create<{ surface?: PaintableMesh }>(() => ({}));

let asked: { inputs: unknown[]; surface: Promise<PaintableMesh | undefined> } | undefined;

/** The selected material's paintable mesh, or undefined while no mesh is loaded. */
export function obtainSurface(): Promise<PaintableMesh | undefined> {
  const [{ mesh }, project, { id }] = [usePreview.getState(), currentProject(), selectedMaterial()];
  const inputs = [mesh, project.frame, id, ...project.materials.map(({ slot }) => slot)];
  if (asked && shallow(inputs, asked.inputs)) return asked.surface;
  async function make(): Promise<PaintableMesh | undefined> {
    if (!mesh) return undefined;
    const surface = await engine.trees({ project, materialId: id }, { label: 'Preparing the mesh' });
    if (asked?.inputs === inputs) useSurface.setState({ surface });
    return surface;
  }
  asked = { inputs, surface: make() };
  // After a failure or a cancellation, choosing a tool tries again.
  asked.surface.catch(() => asked?.inputs === inputs && (asked = undefined));
  useSurface.setState({ surface: undefined });
  return asked.surface;
}

export function isSpatial(view: PaintView): view is ViewGeometry {
  return 'rayFromPixel' in view;
}

/** Provides a function that finds the visible surface under a pixel of either view. */
export function withPick<T>(surface: PaintableMesh, view: PaintView, work: (pick: PickAt) => T): T {
  return isSpatial(view)
    ? withTracer(surface.spatial, (tracer) =>
        work((x, y) =>
          pickAlong(tracer, surface, skipHidden(tracer, visibilityOf(surface.mesh), view.rayFromPixel(x, y))),
        ),
      )
    : withTracer(surface.layout, (tracer) =>
        work((x, y) => pickAtUv(tracer, surface, ...view.uvFromPixel(x, y))),
      );
}

export function pointUnder(view: PaintView, { offsetX, offsetY }: MouseEvent): SurfacePoint | undefined {
  const { surface } = useSurface.getState();
  return surface && withPick(surface, view, (pick) => pick(offsetX, offsetY));
}

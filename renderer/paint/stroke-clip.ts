import isEqual from 'fast-deep-equal/es6';
import { vec3 } from 'gl-matrix';
import { materialOfSlot } from '@shared/layers/stack/material-slots';
import { toDecimals } from '@shared/math/rounding';
import { partOfTriangle, type Vector3 } from '@shared/mesh/mesh';
import { shownToFrame, type FramedMesh } from '@shared/paint/mesh-frame';
import type { Style } from '@shared/paint/paint';
import { nameOfPart } from '@shared/paint/visibility';
import type { StrokeDestination } from '@shared/project/place-stroke';
import { currentProject } from '../store/document';
import { useHiddenParts } from '../viewport/hidden-parts';
import type { ViewGeometry } from '../viewport/view-geometry';
import { usePaint } from './paint-store';

/** In radii of the mesh: an eye this far away stands for an orthographic camera. */
const ORTHOGRAPHIC_DISTANCE = 10_000;

function seenFromOf(
  surface: FramedMesh,
  { camera, sphere }: ViewGeometry,
  triangle: number,
): Style['seenFrom'] {
  const { mesh, restFromShown = [] } = surface;
  const eye = vec3.scaleAndAdd(
    [0, 0, 0],
    camera.position,
    camera.back,
    camera.orthographic ? ORTHOGRAPHIC_DISTANCE * sphere.radius : 0,
  );
  // Strokes are traced in the rest pose, where an object that has since moved is not where the artist sees it.
  const pose = restFromShown[partOfTriangle(mesh, triangle)];
  const moved = mesh.parts.filter((_, part) => !isEqual(restFromShown[part], pose));
  return {
    eye: shownToFrame(surface, triangle, eye).map((value) => toDecimals(value, 5)) as Vector3,
    through: [...useHiddenParts.getState().names, ...moved.map((part) => nameOfPart(mesh, part))],
  };
}

/** What a brush stroke that starts on `triangle` in the 3D view records of hidden parts and of its camera. */
export function strokeClipOf(
  surface: FramedMesh,
  view: ViewGeometry,
  place: StrokeDestination,
  triangle = 0,
): Pick<Style, 'hidden' | 'seenFrom'> {
  const hidden = useHiddenParts
    .getState()
    .names.filter(
      ([, slot]) => place.kind === 'bake' || materialOfSlot(currentProject(), slot).id === place.materialId,
    );
  return {
    ...(hidden.length > 0 && { hidden }),
    ...(usePaint.getState().visibleOnly && { seenFrom: seenFromOf(surface, view, triangle) }),
  };
}

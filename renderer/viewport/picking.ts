// Finds the visible surface under a pixel of the 3D view, on the page's own thread.
import { vec3 } from 'gl-matrix';
import type { Material } from '@shared/layers/stack/material';
import { materialOfSlot } from '@shared/layers/stack/material-slots';
import { interpolate } from '@shared/mesh/interpolate';
import { partOfTriangle, type Mesh, type Vector3 } from '@shared/mesh/mesh';
import { skipHidden } from '@shared/paint/visibility';
import { castRay } from '@shared/rays/cast-ray';
import type { RayTree } from '@shared/rays/layout';
import type { Ray } from '@shared/rays/ray';
import { withTracer } from '@shared/rays/tracer';
import { currentProject } from '../store/document';
import { usePreview } from '../store/preview';
import { visibilityOf } from './hidden-parts';
import { engine } from './staging';

export interface SurfaceHit {
  triangle: number;
  object: string;
  material: Material;
  /** In the mesh's own coordinates. */
  point: Vector3;
  uv: [number, number];
}

const trees = new WeakMap<Mesh, RayTree>();
const preparations = new WeakMap<Mesh, Promise<unknown>>();

/** Builds the mesh's ray tree, once per mesh. If that fails, nothing can be picked. */
export async function preparePicking(): Promise<void> {
  const { mesh } = usePreview.getState();
  if (!mesh) return;
  const preparation =
    preparations.get(mesh) ??
    engine.rayTree(currentProject().mesh, { onWarning() {} }).then(
      (tree) => trees.set(mesh, tree),
      () => undefined,
    );
  preparations.set(mesh, preparation);
  await preparation;
}

/** Where a ray first meets a visible part. Also undefined until `preparePicking` has finished. */
export function hitAlong(ray: Ray): SurfaceHit | undefined {
  return hitsAlong([ray]).at(0);
}

export function hitsAlong(rays: Ray[]): (SurfaceHit | undefined)[] {
  const { mesh } = usePreview.getState();
  const tree = mesh && trees.get(mesh);
  if (!tree) return [];
  return withTracer(tree, (tracer) =>
    rays.map((given) => {
      const { origin, direction } = skipHidden(tracer, visibilityOf(mesh), given);
      const hit = castRay(tracer, origin, direction);
      if (!hit) return undefined;
      const { triangle, baryU, baryV, distance } = hit;
      const { object, slot } = mesh.parts[partOfTriangle(mesh, triangle)];
      const uv = new Float32Array(3);
      if (mesh.uvs) interpolate(mesh.uvs, 2, mesh.indices, triangle, baryU, baryV, uv, 0);
      return {
        ...{ triangle, object },
        material: materialOfSlot(currentProject(), mesh.slots[slot]),
        point: vec3.scaleAndAdd([0, 0, 0], origin, direction, distance) as Vector3,
        uv: [uv[0], uv[1]],
      };
    }),
  );
}

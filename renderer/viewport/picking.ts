import { vec3 } from 'gl-matrix';
import type { Mesh, Vector3 } from '@shared/mesh/mesh';
import { castRay } from '@shared/rays/cast-ray';
import type { Ray } from '@shared/rays/ray';
import { withTracer } from '@shared/rays/tracer';
import { currentProject } from '../store/document';
import { usePreview } from '../store/preview';
import { engine } from './staging';

const trees = new WeakMap<Mesh, Awaited<ReturnType<typeof engine.rayTree>> | undefined>();

/** Starts building the mesh's ray tree, once per mesh. Without one, the camera circles its target. */
export function preparePicking(): void {
  const { mesh } = usePreview.getState();
  if (!mesh || trees.has(mesh)) return;
  trees.set(mesh, undefined);
  engine.rayTree(currentProject().mesh, { onWarning() {} }).then(
    (tree) => trees.set(mesh, tree),
    () => undefined,
  );
}

/** Where the ray first meets the mesh. Undefined too until picking is prepared. */
export function surfacePointOn({ origin, direction }: Ray): Vector3 | undefined {
  const { mesh } = usePreview.getState();
  const tree = mesh && trees.get(mesh);
  const hit = tree && withTracer(tree, (tracer) => castRay(tracer, origin, direction));
  return hit && (vec3.scaleAndAdd([0, 0, 0], origin, direction, hit.distance) as Vector3);
}

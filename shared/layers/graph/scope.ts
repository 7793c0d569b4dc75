import { loadStoredImage } from '../../formats/images/load-image';
import { meshVersion } from '../../formats/meshes/load-mesh';
import type { Image, Size } from '../../image/image';
import type { Context } from '../../jobs/context';
import { loadFramedMesh } from '../../paint/frame/rest-pose';
import type { FramedMesh } from '../../paint/mesh-frame';
import type { Problem } from '../../problems/problem';
import type { MaterialOnMesh } from '../stack/material-on-mesh';
import { createNode, type Node, type InputRequest } from './node';

/** The material, size and UV set that a stack is compiled for. */
export interface Scope extends MaterialOnMesh {
  size: Size;
  uvSet: 0 | 1;
  /** Inputs may be changed in place from one evaluation to the next. */
  preview?: boolean;
  /** Within a node graph: where sources are read whose projector is `given`, and how wide a texel is there. */
  coordinates?: { node: Node; texel: number };
  /** What has been loaded, by the name of its request. Null stands for what failed, and is to be skipped. */
  loaded: Map<string, object | null>;
}

/**
 * The node that `use` makes of an input. Until that is loaded, a placeholder stands in: if the result turns out to
 * need it, it is loaded and the stack is compiled again. So nothing is loaded for a layer that cannot be seen.
 */
export function withInput<Input extends object>(
  scope: Scope,
  request: InputRequest & { load(context: Context): Promise<Input> },
  use: (input: Input) => Node | undefined,
): Node | undefined {
  const input = scope.loaded.get(request.name);
  if (input === undefined) return createNode('pending', [], request, { components: 3, alpha: true });
  return input === null ? undefined : use(input as Input);
}

/** Stands for something that is left out, and warns of it if the result would have needed it. */
export function warningNode(scope: Scope, problem: Problem): Node | undefined {
  async function load(context: Context): Promise<object> {
    context.warn({ ...problem, material: scope.material.name });
    return problem;
  }
  return withInput(scope, { name: `warning:${problem.message}`, load, live: true }, () => undefined);
}

/** A brush tip or a filter's image, with its samples as they are stored. */
export function withImageFile(
  scope: Scope,
  file: string,
  use: (image: Image) => Node | undefined,
): Node | undefined {
  return withInput(
    scope,
    { name: `image:${file}`, file, load: (context) => loadStoredImage(context, file) },
    use,
  );
}

/** The scope's mesh in its rest pose, the slots that show the material, and a cache key for that layout. */
export async function loadLayout(
  context: Context,
  scope: Scope,
): Promise<{ surface: FramedMesh; slots: number[]; key: string }> {
  const surface = await loadFramedMesh(context, scope.mesh, scope.frame);
  const { mesh, center, side, restFromShown } = surface;
  const slots = scope.slotsAmong(mesh.slots);
  const version = await meshVersion(context, scope.mesh);
  return {
    surface,
    slots,
    key: JSON.stringify([version, center, side, restFromShown, slots, scope.uvSet, scope.size]),
  };
}

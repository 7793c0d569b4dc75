import type { Image } from '../../image/image';
import { padImages } from '../../image/pad';
import { runTask, type Context } from '../../jobs/context';
import { withoutHelperObjects } from '../../mesh/helper-objects';
import { commaListOfNames } from '../../problems/list-of-names';
import type { Problem } from '../../problems/problem';
import { selectTriangles, type GeometryPart } from '../stack/geometry-source';
import { drawSelectionTask } from './draw-selection.task';
import { createNode, shapeOf, type Node } from './node';
import { loadLayout, withInput, type Scope } from './scope';
import { constant } from './values';

/** Islands that merely touch share a few texels. */
const MAX_SHARED_FRACTION = 0.02;

function namesOf(parts: readonly GeometryPart[]): string {
  const names = [...new Set(parts.map(({ object, piece }) => `${piece ? 'a piece of ' : ''}"${object}"`))];
  return commaListOfNames(names);
}

function problemsOf(
  material: string,
  parts: readonly GeometryPart[],
  missing: readonly GeometryPart[],
  sharedFraction: number,
): Problem[] {
  const problems: Problem[] = [];
  if (missing.length > 0) {
    const message = `${material}: a geometry mask selects ${namesOf(missing)}, which the mesh no longer has; pick its parts again.`;
    problems.push({ code: 'missing-part', severity: 'error', message, material });
  }
  if (sharedFraction > MAX_SHARED_FRACTION) {
    const message = `${material}: a geometry mask selects ${namesOf(parts)}, but other parts have the same UVs and show the layer too; select those as well, or unwrap the mesh.`;
    problems.push({ code: 'shared-uvs-in-mask', message, material });
  }
  return problems;
}

async function loadSelection(context: Context, scope: Scope, parts: readonly GeometryPart[]): Promise<Image> {
  const { surface, slots, key } = await loadLayout(context, scope);
  const { image, missing, sharedFraction } = await context.cache.obtain(
    JSON.stringify(['geometry', key, parts]),
    async () => {
      const { selected, missing } = selectTriangles(surface, parts);
      const input = {
        mesh: withoutHelperObjects(surface.mesh),
        size: scope.size,
        uvSet: scope.uvSet,
        slots,
        selected,
      };
      const { coverage, ...drawn } = await runTask(context, drawSelectionTask, input);
      await padImages(context, [drawn.image], coverage, Infinity);
      return { ...drawn, missing };
    },
  );
  for (const problem of problemsOf(scope.material.name, parts, missing, sharedFraction))
    context.warn(problem);
  return image;
}

/** 1 on the parts and 0 on the rest of the mesh. A texel outside the UV islands has the value of the nearest inside. */
export function geometryNode(scope: Scope, parts: readonly GeometryPart[]): Node | undefined {
  if (parts.length === 0) return constant([0]);
  const { mesh, material, uvSet, size } = scope;
  const name = JSON.stringify(['geometry', mesh, material.id, material.slot, uvSet, size, parts]);
  return withInput(scope, { name, load: (context) => loadSelection(context, scope, parts) }, (image: Image) =>
    createNode('read', [], { image, encoding: 'linear' }, shapeOf(image)),
  );
}

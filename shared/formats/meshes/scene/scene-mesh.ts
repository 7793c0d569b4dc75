import { buildMesh } from '../../../mesh/build-mesh';
import { joinPolygons } from '../../../mesh/join-polygons';
import type { Mesh } from '../../../mesh/mesh';
import { placePolygons } from '../../../mesh/place-polygons';
import { primitivePolygons, triangleCountOf } from '../gltf/primitive';
import type { ScenePrimitive, SourceScene } from './source-scene';

/** The primitives that have triangles and show one of the mesh's slots. */
export function editablePrimitives({ primitives, slots }: SourceScene): ScenePrimitive[] {
  const shown = new Set(slots);
  return primitives.filter(
    ({ decoded, material }) => triangleCountOf(decoded) > 0 && shown.has(material.material.name),
  );
}

/**
 * The scene with each primitive once, however many instances it has, in world space and meters.
 * Part N is editable primitive N, with its triangles in order, so `rewritePrimitives` can write changes back.
 */
export function sceneMeshOf(scene: SourceScene): Mesh {
  const primitives = editablePrimitives(scene);
  const pieces = primitives.map(({ decoded, material, weights, sceneFromMesh }, index) =>
    placePolygons(
      primitivePolygons(decoded, { object: `primitive ${index}`, material, weights }),
      sceneFromMesh,
    ),
  );
  const mesh = buildMesh(joinPolygons(pieces));
  const parts = mesh.parts.map((part) => ({ ...part, slot: scene.slots.indexOf(mesh.slots[part.slot]) }));
  return { ...mesh, parts, slots: scene.slots, metersPerUnit: 1 };
}

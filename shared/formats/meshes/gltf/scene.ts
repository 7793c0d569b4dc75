import type { Material, Mesh as GltfMesh, Node, Root } from '@gltf-transform/core';
import type { InstancedMesh } from '@gltf-transform/extensions';
import { mat4 } from 'gl-matrix';
import { checkTriangleCount } from '../../../mesh/build-mesh';
import { placePolygons } from '../../../mesh/place-polygons';
import type { Polygons } from '../../../mesh/polygons';
import { LIMITS } from '../../../problems/limits';
import { VeneerError } from '../../../problems/problem';
import type { GltfMaterial } from './materials';
import { primitivePolygons, triangleCountOf } from './primitive';

const newMatrix = (): mat4 => mat4.identity(new Array<number>(16));

/** A mesh as one node shows it. */
export interface PlacedMesh {
  mesh: GltfMesh;
  object: string;
  /** Morph target weights. */
  weights: number[];
  /** One for each instance. */
  sceneFromMesh: mat4[];
}

/** The faces of the file's default scene, one piece for each primitive of each instance. */
export function scenePolygons(root: Root, materials: Map<Material, GltfMaterial>, name: string): Polygons[] {
  return placedMeshes(root, name).flatMap(({ mesh, object, weights, sceneFromMesh }) =>
    mesh.listPrimitives().flatMap((primitive) => {
      if (triangleCountOf(primitive) === 0) return [];
      const material = materials.get(primitive.getMaterial() as Material);
      const polygons = primitivePolygons(primitive, { object, material, weights });
      return sceneFromMesh.map((matrix) => placePolygons(polygons, matrix));
    }),
  );
}

/** The meshes of the file's default scene. `name` is the fallback for unnamed objects. */
export function placedMeshes(root: Root, name: string): PlacedMesh[] {
  const scene = root.getDefaultScene() ?? root.listScenes()[0];
  const matrices = worldMatrices(
    scene?.listChildren() ?? root.listNodes().filter((node) => !node.getParentNode()),
  );
  const placed = [...matrices.keys()].flatMap((node) => {
    const mesh = node.getMesh();
    const instances = node.getExtension<InstancedMesh>('EXT_mesh_gpu_instancing');
    const copies = instances?.listAttributes()[0]?.getCount() ?? 1;
    return mesh ? [{ node, mesh, instances, copies }] : [];
  });
  if (placed.reduce((sum, { copies }) => sum + copies, 0) > LIMITS.meshInstances) {
    throw new VeneerError('too-large', `it is past the limit of ${LIMITS.meshInstances} objects; join them`);
  }
  checkTriangleCount(
    placed.reduce(
      (sum, { mesh, copies }) =>
        mesh.listPrimitives().reduce((own, each) => own + copies * triangleCountOf(each), sum),
      0,
    ),
  );

  return placed.flatMap(({ node, mesh, instances, copies }) => {
    const sceneFromNode = bindPose(node, matrices) ?? matrices.get(node) ?? newMatrix();
    // A matrix that scales to nothing, which is how files hide a node, decomposes to NaN.
    if (Array.from(sceneFromNode).some(Number.isNaN)) return [];
    const object = String(node.getName() || mesh.getName() || name);
    const weights = node.getWeights().length > 0 ? node.getWeights() : mesh.getWeights();
    const sceneFromMesh = Array.from({ length: copies }, (_, copy) =>
      instances ? instanceMatrix(sceneFromNode, instances, copy) : sceneFromNode,
    );
    return { mesh, object, weights, sceneFromMesh };
  });
}

/** In the file's order, without recursion: a chain of nodes may be longer than the call stack. */
function worldMatrices(roots: Node[]): Map<Node, mat4> {
  const matrices = new Map<Node, mat4>();
  const pending = roots.toReversed().map((node): [Node, mat4] => [node, newMatrix()]);
  for (let next; (next = pending.pop());) {
    const [node, sceneFromParent] = next;
    if (matrices.has(node)) continue;
    const matrix = mat4.multiply(newMatrix(), sceneFromParent, node.getMatrix());
    matrices.set(node, matrix);
    for (const child of node.listChildren().toReversed()) pending.push([child, matrix]);
  }
  return matrices;
}

/** A skinned mesh ignores its own node. It stands in its bind pose, where the first joint carries it. */
function bindPose(node: Node, matrices: Map<Node, mat4>): mat4 | undefined {
  const skin = node.getSkin();
  const sceneFromJoint = skin && matrices.get(skin.listJoints()[0]);
  if (!sceneFromJoint) return undefined;
  const jointFromMesh = skin.getInverseBindMatrices()?.getElement(0, new Array<number>(16)) ?? newMatrix();
  return mat4.multiply(newMatrix(), sceneFromJoint, jointFromMesh);
}

function instanceMatrix(sceneFromNode: mat4, instances: InstancedMesh, copy: number): mat4 {
  const value = (semantic: string, fallback: number[]): number[] =>
    instances.getAttribute(semantic)?.getElement(copy, fallback) ?? fallback;
  const matrix = mat4.fromRotationTranslationScale(
    newMatrix(),
    value('ROTATION', [0, 0, 0, 1]),
    value('TRANSLATION', [0, 0, 0]),
    value('SCALE', [1, 1, 1]),
  );
  return mat4.multiply(matrix, sceneFromNode, matrix);
}

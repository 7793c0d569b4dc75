import { mat4, quat } from 'gl-matrix';
import { radians } from '../../../math/scalar';
import { damaged } from '../damaged';
import { scalarOf, vectorOf, type FbxProperties } from './node';
import type { FbxObject } from './objects';

/** Euler orders, by FBX's enum. The first axis is applied first. */
const ROTATION_ORDERS = ['XYZ', 'XZY', 'YZX', 'YXZ', 'ZXY', 'ZYX'] as const;

const MAX_ANCESTORS = 256;

const identity = (): mat4 => mat4.identity(new Array<number>(16));
const product = (...matrices: mat4[]): mat4 => matrices.reduce((a, b) => mat4.multiply(a, a, b), identity());

/** Scales the file and turns its up axis to Y. */
export function sceneFromFile(settings: FbxProperties, scale: number): mat4 {
  const matrix = mat4.multiplyScalar(identity(), identity(), 0);
  ['CoordAxis', 'UpAxis', 'FrontAxis'].forEach((name, row) => {
    const axis = (scalarOf(settings, name) ?? row) & 3;
    matrix[4 * axis + row] = scale * Math.sign(scalarOf(settings, `${name}Sign`) ?? 1);
  });
  matrix[15] = 1;
  return mat4.determinant(matrix) === 0 ? identity() : matrix;
}

/** The geometric transform moves a model's own faces, and not its children. */
function modelFromGeometry(properties: FbxProperties): mat4 {
  return product(
    translation(properties, 'GeometricTranslation'),
    rotation(properties, 'GeometricRotation'),
    scaling(properties, 'GeometricScaling'),
  );
}

export function sceneFromGeometry(model: FbxObject, fromFile: mat4): mat4 {
  let matrix = modelFromGeometry(model.properties);
  let depth = 0;
  for (let each: FbxObject | undefined = model; each; each = each.parent) {
    if (++depth > MAX_ANCESTORS)
      throw damaged(`${model.name} is its own parent, or has more than ${MAX_ANCESTORS}`);
    matrix = product(parentFromModel(each.properties), matrix);
  }
  return product(fromFile, matrix);
}

/** The FBX SDK's formula for a node's local transform. */
function parentFromModel(properties: FbxProperties): mat4 {
  return product(
    translation(properties, 'Lcl Translation'),
    translation(properties, 'RotationOffset'),
    translation(properties, 'RotationPivot'),
    ...rotationsOf(properties),
    translation(properties, 'RotationPivot', -1),
    translation(properties, 'ScalingOffset'),
    translation(properties, 'ScalingPivot'),
    scaling(properties, 'Lcl Scaling'),
    translation(properties, 'ScalingPivot', -1),
  );
}

function rotationsOf(properties: FbxProperties): mat4[] {
  const isActive = scalarOf(properties, 'RotationActive') !== 0;
  const [before, after] = ['PreRotation', 'PostRotation'].map((name) =>
    isActive ? rotation(properties, name) : identity(),
  );
  const own = rotation(properties, 'Lcl Rotation', isActive ? scalarOf(properties, 'RotationOrder') : 0);
  return [before, own, mat4.transpose(after, after)];
}

interface PivotedNode {
  translation: number[];
  /** A quaternion. */
  rotation: number[];
  scale: number[];
  nodeFromGeometry: mat4;
}

/**
 * A model as a glTF node, which has no pivots: its origin moves to the rotation pivot, and its faces move back.
 * `axes` is `sceneFromFile`. It is applied inside each node, so that an unrotated model stays unrotated.
 */
export function pivotedNodeOf({ properties, parent }: FbxObject, axes: mat4): PivotedNode {
  const fromParent = parent ? translation(parent.properties, 'RotationPivot', -1) : identity();
  const local = product(
    axes,
    fromParent,
    parentFromModel(properties),
    translation(properties, 'RotationPivot'),
  );
  const inAxes = (...matrices: mat4[]): mat4 =>
    product(axes, ...matrices, mat4.invert(identity(), axes) ?? identity());
  const scale = inAxes(scaling(properties, 'Lcl Scaling'));
  const turn = mat4.getRotation([0, 0, 0, 1], inAxes(...rotationsOf(properties)));
  return {
    translation: [local[12], local[13], local[14]],
    rotation: Array.from(quat.normalize(turn, turn)),
    scale: [scale[0], scale[5], scale[10]],
    nodeFromGeometry: product(
      axes,
      translation(properties, 'RotationPivot', -1),
      modelFromGeometry(properties),
    ),
  };
}

function translation(properties: FbxProperties, name: string, sign = 1): mat4 {
  const offset = vectorOf(properties, name) ?? [0, 0, 0];
  return mat4.fromTranslation(
    identity(),
    offset.map((value) => sign * value),
  );
}

function scaling(properties: FbxProperties, name: string): mat4 {
  return mat4.fromScaling(identity(), vectorOf(properties, name) ?? [1, 1, 1]);
}

function rotation(properties: FbxProperties, name: string, order = 0): mat4 {
  const degrees = vectorOf(properties, name) ?? [0, 0, 0];
  const matrix = identity();
  for (const axis of [...(ROTATION_ORDERS[order] ?? 'XYZ')].reverse() as ('X' | 'Y' | 'Z')[]) {
    mat4[`rotate${axis}`](matrix, matrix, radians(degrees['XYZ'.indexOf(axis)]));
  }
  return matrix;
}

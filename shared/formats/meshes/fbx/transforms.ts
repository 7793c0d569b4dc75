import { mat4 } from 'gl-matrix';
import { radians } from '../../../math/scalar';
import { damaged } from '../damaged';
import { child, propertiesOf, scalarOf, textOf, vectorOf, type FbxNode, type FbxProperties } from './node';
import type { FbxObject } from './objects';

/** Euler orders, by FBX's enum. The first axis is applied first. */
const ROTATION_ORDERS = ['XYZ', 'XZY', 'YZX', 'YXZ', 'ZXY', 'ZYX'] as const;

const MAX_ANCESTORS = 256;

const identity = (): mat4 => mat4.identity(new Array<number>(16));
const product = (...matrices: mat4[]): mat4 => matrices.reduce((a, b) => mat4.multiply(a, a, b), identity());

/** Turns the file's up axis to Y, and undoes Blender's centimeters, so that a tool's FBX and OBJ coincide. */
export function sceneFromFile(root: FbxNode): mat4 {
  const settings = propertiesOf(
    child(root, 'GlobalSettings') ?? child(child(root, 'Objects'), 'GlobalSettings'),
  );
  const creator = textOf(child(root, 'FBXHeaderExtension'), 'Creator');
  const scale = creator.startsWith('Blender') ? (scalarOf(settings, 'UnitScaleFactor') || 100) / 100 : 1;
  const matrix = mat4.multiplyScalar(identity(), identity(), 0);
  ['CoordAxis', 'UpAxis', 'FrontAxis'].forEach((name, row) => {
    const axis = (scalarOf(settings, name) ?? row) & 3;
    matrix[4 * axis + row] = scale * Math.sign(scalarOf(settings, `${name}Sign`) ?? 1);
  });
  matrix[15] = 1;
  return mat4.determinant(matrix) === 0 ? identity() : matrix;
}

/** The geometric transform moves a model's own faces, and not its children. */
export function sceneFromGeometry(model: FbxObject, fromFile: mat4): mat4 {
  const { properties } = model;
  let matrix = product(
    translation(properties, 'GeometricTranslation'),
    rotation(properties, 'GeometricRotation'),
    scaling(properties, 'GeometricScaling'),
  );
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
  const isActive = scalarOf(properties, 'RotationActive') !== 0;
  const [before, after] = ['PreRotation', 'PostRotation'].map((name) =>
    isActive ? rotation(properties, name) : identity(),
  );
  return product(
    translation(properties, 'Lcl Translation'),
    translation(properties, 'RotationOffset'),
    translation(properties, 'RotationPivot'),
    before,
    rotation(properties, 'Lcl Rotation', isActive ? scalarOf(properties, 'RotationOrder') : 0),
    mat4.transpose(after, after),
    translation(properties, 'RotationPivot', -1),
    translation(properties, 'ScalingOffset'),
    translation(properties, 'ScalingPivot'),
    scaling(properties, 'Lcl Scaling'),
    translation(properties, 'ScalingPivot', -1),
  );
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

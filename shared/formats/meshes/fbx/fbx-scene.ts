import { checkTriangleCount } from '../../../mesh/build-mesh';
import { DEFAULT_SLOT, type FaceRun } from '../../../mesh/polygons';
import { featuresAmong, type SceneFeature } from '../scene-features';
import { slotNames } from '../slot-names';
import { asSingleBytes } from '../text-scanner';
import { readGeometry, type FbxGeometry } from './geometry';
import { child, propertiesOf, scalarOf, textOf, type FbxNode, type FbxProperties } from './node';
import { readObjects, sourcesOf, type FbxObject } from './objects';
import { parseBinary } from './parse-binary';
import { parseText } from './parse-text';

/** The program that wrote a file, which decides what its materials mean. */
export type FbxProgram = 'blender' | 'maya' | 'max' | 'other';

export interface ModelWithFaces {
  model: FbxObject;
  geometry: FbxGeometry;
  /** The slot of each of the model's materials. */
  slots: string[];
}

export interface FbxScene {
  root: FbxNode;
  objects: FbxObject[];
  settings: FbxProperties;
  program: FbxProgram;
  /** The length of the file's unit. */
  metersPerUnit: number;
  slotOfMaterial: Map<FbxObject, string>;
  models: ModelWithFaces[];
}

export function parseFbx(bytes: Uint8Array): FbxScene {
  const isBinary = String.fromCharCode(...bytes.subarray(0, 18)) === 'Kaydara FBX Binary';
  const root = isBinary ? parseBinary(bytes) : parseText(asSingleBytes(bytes));
  const objects = readObjects(root);
  const materials = objects.filter(({ node }) => node.name === 'Material');
  const names = slotNames(materials.map((material) => material.name));
  const slotOfMaterial = new Map(materials.map((material, index) => [material, names[index]]));
  const settings = propertiesOf(
    child(root, 'GlobalSettings') ?? child(child(root, 'Objects'), 'GlobalSettings'),
  );
  const program = programOf(child(root, 'FBXHeaderExtension'));
  const centimeters = Math.abs(scalarOf(settings, 'UnitScaleFactor') || (program === 'blender' ? 100 : 1));
  const models = modelsWithFaces(objects, slotOfMaterial);
  return { root, objects, settings, program, metersPerUnit: centimeters / 100, slotOfMaterial, models };
}

function programOf(header: FbxNode | undefined): FbxProgram {
  if (textOf(header, 'Creator').startsWith('Blender')) return 'blender';
  const application = String(propertiesOf(child(header, 'SceneInfo')).get('Original|ApplicationName')?.[0]);
  return /maya/i.test(application) ? 'maya' : /3ds ?max/i.test(application) ? 'max' : 'other';
}

/** In version 6 a model holds its faces itself. In 7 several models may share a geometry. */
function modelsWithFaces(objects: FbxObject[], slotOfMaterial: Map<FbxObject, string>): ModelWithFaces[] {
  const geometries = new Map<FbxNode, FbxGeometry | undefined>();
  let triangles = 0;
  return objects
    .filter(({ node }) => node.name === 'Model')
    .flatMap((model) => {
      const { node } = sourcesOf(model, 'Geometry')[0] ?? model;
      if (!geometries.has(node)) geometries.set(node, readGeometry(node));
      const geometry = geometries.get(node);
      if (!geometry) return [];
      triangles += geometry.positions.indices.length - 2 * (geometry.faceStarts.length - 1);
      checkTriangleCount(triangles);
      const slots = sourcesOf(model, 'Material').map(
        (material) => slotOfMaterial.get(material) ?? DEFAULT_SLOT,
      );
      return [{ model, geometry, slots }];
    });
}

export function runsOf(
  { geometry: { materialOfFace, faceStarts }, slots }: ModelWithFaces,
  object: string,
): FaceRun[] {
  const runs: FaceRun[] = [];
  for (let face = 0; face + 1 < faceStarts.length; face++) {
    const material = slots[materialOfFace?.[face] ?? 0] ?? slots[0] ?? DEFAULT_SLOT;
    if (runs.at(-1)?.material !== material) runs.push({ object, material, firstFace: face });
  }
  return runs;
}

export function sceneFeaturesOf({ root, models }: FbxScene): SceneFeature[] {
  const records = child(root, 'Objects')?.children ?? [];
  // An object's last value is its subclass. Version 6 lists the viewports' own cameras among the models.
  const has = (kind: string, subclass: RegExp): boolean =>
    records.some(
      ({ name, values }) =>
        name === kind && subclass.test(String(values.at(-1))) && !/^Model::Producer /.test(String(values[0])),
    );
  const hasKeys = ({ name, children }: FbxNode): boolean => name === 'Key' || children.some(hasKeys);
  const withFaces = new Set(models.map(({ model }) => model));
  return featuresAmong({
    hierarchy: models.some(({ model }) => model.parent && withFaces.has(model.parent)),
    skins: has('Deformer', /^Skin$/),
    'morph targets': has('Deformer', /^BlendShape$/) || records.some((record) => child(record, 'Shape')),
    animations: has('AnimationCurve', /^/) || child(root, 'Takes')?.children.some(hasKeys),
    cameras: has('Model', /^Camera$/),
    lights: has('Model', /^Light$/),
    'curves and NURBS': has('Model', /Nurb|^Line$|^Patch$/),
    'further UV sets': records.some(
      ({ children }) => children.filter(({ name }) => name === 'LayerElementUV').length > 2,
    ),
  });
}

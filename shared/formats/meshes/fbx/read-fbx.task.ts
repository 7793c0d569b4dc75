import { defineTask } from '../../../jobs/task';
import { buildMesh, checkTriangleCount } from '../../../mesh/build-mesh';
import { joinPolygons } from '../../../mesh/join-polygons';
import { placePolygons } from '../../../mesh/place-polygons';
import { DEFAULT_SLOT, type FaceRun } from '../../../mesh/polygons';
import type { ParsedModel, WholeFile } from '../model';
import { slotNames } from '../slot-names';
import { asSingleBytes } from '../text-scanner';
import { readGeometry, type FbxGeometry } from './geometry';
import { embeddedImages, readMaterial } from './materials';
import { child, textOf, type FbxNode } from './node';
import { readObjects, sourcesOf, type FbxObject } from './objects';
import { parseBinary } from './parse-binary';
import { parseText } from './parse-text';
import { sceneFromFile, sceneFromGeometry } from './transforms';

export const readFbxTask = defineTask('read-fbx', ({ bytes, name }: WholeFile): ParsedModel => {
  const isBinary = String.fromCharCode(...bytes.subarray(0, 18)) === 'Kaydara FBX Binary';
  const root = isBinary ? parseBinary(bytes) : parseText(asSingleBytes(bytes));
  const objects = readObjects(root);
  const materials = objects.filter(({ node }) => node.name === 'Material');
  const names = slotNames(materials.map((material) => material.name));
  const slots = new Map(materials.map((material, index) => [material, names[index]]));

  const placed = modelsWithFaces(objects);
  const fromFile = sceneFromFile(root);
  const pieces = placed.map(({ model, geometry }) => {
    const own = sourcesOf(model, 'Material').map((material) => slots.get(material) ?? DEFAULT_SLOT);
    const runs = runsOf(geometry, model.name || name, own);
    return placePolygons({ ...geometry, runs }, sceneFromGeometry(model, fromFile));
  });
  const scope = {
    contents: embeddedImages(objects),
    secondUvNames: new Set(placed.flatMap(({ geometry }) => geometry.secondUvName || [])),
    isFromBlender: textOf(child(root, 'FBXHeaderExtension'), 'Creator').startsWith('Blender'),
  };
  return {
    mesh: buildMesh(joinPolygons(pieces)),
    materials: [...slots].map(([material, slot]) => readMaterial(material, slot, scope)),
  };
});

/** In version 6 a model holds its faces itself. In 7 several models may share a geometry. */
function modelsWithFaces(objects: FbxObject[]): { model: FbxObject; geometry: FbxGeometry }[] {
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
      return [{ model, geometry }];
    });
}

function runsOf({ materialOfFace, faceStarts }: FbxGeometry, object: string, slots: string[]): FaceRun[] {
  const runs: FaceRun[] = [];
  for (let face = 0; face + 1 < faceStarts.length; face++) {
    const material = slots[materialOfFace?.[face] ?? 0] ?? slots[0] ?? DEFAULT_SLOT;
    if (runs.at(-1)?.material !== material) runs.push({ object, material, firstFace: face });
  }
  return runs;
}

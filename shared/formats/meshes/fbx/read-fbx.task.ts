import { defineTask } from '../../../jobs/task';
import { buildMesh } from '../../../mesh/build-mesh';
import { joinPolygons } from '../../../mesh/join-polygons';
import { placePolygons } from '../../../mesh/place-polygons';
import type { ParsedModel, WholeFile } from '../model';
import { parseFbx, runsOf, sceneFeaturesOf } from './fbx-scene';
import { readMaterials } from './materials';
import { rotatedTextureProblems, unusedTextureProblems } from './textures';
import { sceneFromFile, sceneFromGeometry } from './transforms';

export const readFbxTask = defineTask('read-fbx', ({ bytes, name }: WholeFile): ParsedModel => {
  const scene = parseFbx(bytes);
  // Blender's FBX is in centimeters where its OBJ and glTF are in meters, and the three should coincide.
  const scale = scene.program === 'blender' ? scene.metersPerUnit : 1;
  const fromFile = sceneFromFile(scene.settings, scale);
  const pieces = scene.models.map((each) =>
    placePolygons(
      { ...each.geometry, runs: runsOf(each, each.model.name || name) },
      sceneFromGeometry(each.model, fromFile),
    ),
  );
  return {
    mesh: { ...buildMesh(joinPolygons(pieces)), metersPerUnit: scene.metersPerUnit / scale },
    materials: readMaterials(scene),
    problems: [...rotatedTextureProblems(scene, name), ...unusedTextureProblems(scene, name)],
    scene: { format: 'fbx', features: sceneFeaturesOf(scene) },
  };
});

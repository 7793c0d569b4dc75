import type { GLTF } from '@gltf-transform/core';
import type { mat4 } from 'gl-matrix';
import { defineTask } from '../../../jobs/task';
import { toDecimals, toDigits } from '../../../math/rounding';
import { buildMesh } from '../../../mesh/build-mesh';
import { placePolygons } from '../../../mesh/place-polygons';
import { withTangents } from '../../../mesh/tangents';
import type { WholeFile } from '../model';
import { isTinted } from '../vertex-colors';
import { plainLibrary } from '../write/glb-library';
import { emptyDraft, encodeGlb, type GltfDraft } from '../write/gltf-draft';
import { setTinted } from '../write/gltf-references';
import { addParts } from '../write/write-glb';
import { parseFbx, runsOf, type FbxScene, type ModelWithFaces } from './fbx-scene';
import type { FbxGeometry } from './geometry';
import { readMaterials } from './materials';
import type { FbxObject } from './objects';
import { pivotedNodeOf, sceneFromFile } from './transforms';

/** An FBX's hierarchy, pivots and instances as a GLB in meters with Y up, with a plain material for each slot. */
export const fbxToGlbTask = defineTask('fbx-to-glb', ({ bytes, name }: WholeFile): Uint8Array => {
  const scene = parseFbx(bytes);
  const draft = emptyDraft();
  // Blender gives its root nodes a scale of 100, which the unit should cancel. Elsewhere the unit goes into the lengths.
  const rootScale = scene.program === 'blender' ? scene.metersPerUnit : 1;
  const axes = sceneFromFile(scene.settings, scene.metersPerUnit / rootScale);
  const addMesh = meshWriter(draft, scene);
  const facesOf = new Map(scene.models.map((each) => [each.model, each]));
  const models = scene.objects.filter(
    (model) =>
      model.node.name === 'Model' &&
      !/^Model::(Producer |Camera Switcher)/.test(String(model.node.values[0])),
  );

  const nodes = models.map((model): GLTF.INode => {
    const { translation, rotation, scale, nodeFromGeometry } = pivotedNodeOf(model, axes);
    const factor = model.parent ? 1 : rootScale;
    const faces = facesOf.get(model);
    return {
      name: model.name || name,
      translation: unlessEqual(
        translation.map((value) => toDigits(factor * value, 9)),
        [0, 0, 0],
      ),
      rotation: unlessEqual(
        rotation.map((value) => toDecimals(value, 9)),
        [0, 0, 0, 1],
      ),
      scale: unlessEqual(
        scale.map((value) => toDigits(factor * value, 7)),
        [1, 1, 1],
      ),
      mesh: faces && faces.geometry.faceStarts.length > 1 ? addMesh(faces, nodeFromGeometry) : undefined,
    };
  });
  const indexOf = new Map<FbxObject | undefined, number>(models.map((model, index) => [model, index]));
  const roots: number[] = [];
  models.forEach(({ parent }, index) => {
    const owner = nodes[indexOf.get(parent) ?? -1] as GLTF.INode | undefined;
    (owner ? (owner.children ??= []) : roots).push(index);
  });
  return encodeGlb({ ...draft, scene: 0, scenes: [{ nodes: roots }], nodes });
});

function unlessEqual(values: number[], defaults: number[]): number[] | undefined {
  return values.every((value, at) => value === defaults[at]) ? undefined : values;
}

/** Gives a function that adds a model's mesh and returns its index. Instances of a geometry share one. */
function meshWriter(
  draft: GltfDraft,
  scene: FbxScene,
): (faces: ModelWithFaces, nodeFromGeometry: mat4) => number {
  const untinted = new Set(
    readMaterials(scene).flatMap((material) => (isTinted(material) ? [] : material.name)),
  );
  const written = new Map<FbxGeometry, Map<string, number>>();
  const materials = new Map<string, number>();
  const materialOf = (slot: string): number => {
    if (!materials.has(slot))
      materials.set(slot, draft.materials.push(...plainLibrary([slot]).materials) - 1);
    return materials.get(slot) ?? 0;
  };
  return (faces, nodeFromGeometry) => {
    const { geometry, model, slots } = faces;
    const copies = written.get(geometry) ?? new Map<string, number>();
    written.set(geometry, copies);
    const key = JSON.stringify([slots, nodeFromGeometry]);
    const known = copies.get(key);
    if (known !== undefined) return known;
    const mesh = withTangents(
      buildMesh(placePolygons({ ...geometry, runs: runsOf(faces, model.name) }, nodeFromGeometry)),
    );
    const primitives = addParts(draft, mesh).flatMap((primitive, index) => {
      const slot = mesh.slots[mesh.parts[index].slot];
      if (primitive) setTinted(primitive, !untinted.has(slot));
      return primitive ? { ...primitive, material: materialOf(slot) } : [];
    });
    copies.set(key, draft.meshes.length);
    return draft.meshes.push({ name: model.name, primitives }) - 1;
  };
}

import { basename } from '../../files/paths';
import type { Problem } from '../../problems/problem';

/** What a scene file may hold beside what a `Mesh` does. The names appear in messages. */
export type SceneFeature =
  | 'hierarchy'
  | 'skins'
  | 'morph targets'
  | 'animations'
  | 'cameras'
  | 'lights'
  | 'material variants'
  | 'curves and NURBS'
  | 'lines and points'
  | 'further UV sets'
  | 'copyright notice';

export interface SceneSummary {
  format: 'gltf' | 'fbx';
  features: SceneFeature[];
}

/** The features whose value is truthy. */
export function featuresAmong(found: Partial<Record<SceneFeature, unknown>>): SceneFeature[] {
  return (Object.keys(found) as SceneFeature[]).filter((feature) => found[feature]);
}

/** Names what a mesh written from the file at `path` lacks: as a GLB that keeps the scene, or as flat objects. */
export function sceneLosses(
  path: string,
  scene: SceneSummary | undefined,
  output: 'scene' | 'flat',
): Problem[] {
  if (!scene || (scene.format === 'gltf' && output === 'scene')) return [];
  const lost = scene.features.filter((feature) => output === 'flat' || feature !== 'hierarchy');
  if (lost.length === 0) return [];
  const remedy =
    scene.format === 'gltf'
      ? 'write the scene as a GLB to keep everything'
      : 'use the textures with the FBX itself, or start from a glTF, which is kept whole';
  const message = `The mesh written from ${basename(path)} leaves out its ${new Intl.ListFormat('en').format(lost)}; ${remedy}.`;
  return [{ code: 'scene-left-out', message, file: path }];
}

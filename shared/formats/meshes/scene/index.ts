// Edits the scene of a glTF or an FBX in place of writing a flat mesh. `editScene` has an example.
export { editScene } from './edit-scene';
export { replaceMaterials } from './replace-materials';
export { writeAtlasUvs, writeUnwrapped } from './replace-uvs';
export { editablePrimitives, sceneMeshOf } from './scene-mesh';
export { openScene, type SourceScene } from './source-scene';
export { writeTiles } from './write-tiles';

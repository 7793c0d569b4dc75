// Edits the scene of a glTF or an FBX in place of writing a flat mesh. `openScene` has an example.
export { encodeScene } from './encode-scene';
export { replaceMaterials } from './replace-materials';
export { writeAtlasUvs, writeUnwrapped } from './replace-uvs';
export { editablePrimitives, sceneMeshOf } from './scene-mesh';
export { draftOf, openScene, type SourceScene } from './source-scene';

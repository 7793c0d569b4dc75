import { basename } from '../../files/paths';
import type { Context } from '../../jobs/context';
import type { MeshSource } from '../../mesh/mesh-source';
import { unwrap } from '../../mesh/unwrap';
import type { UnwrapSettings } from '../../mesh/unwrap-settings';
import { listOfNames } from '../../problems/list-of-names';
import { WORKING_UNIT } from './gltf/scene-features';
import { loadMesh } from './load-mesh';
import { loadModel } from './load-model';
import {
  editablePrimitives,
  editScene,
  openScene,
  sceneMeshOf,
  writeUnwrapped,
  type SourceScene,
} from './scene';
import { sceneLosses } from './scene-features';
import { isTinted } from './vertex-colors';
import { encodeGlb, type GltfDraft } from './write/gltf-draft';
import { flatScene } from './write/write-glb';
import { writeObj } from './write/write-obj';

interface UnwrapRequest {
  source: MeshSource;
  settings: UnwrapSettings;
  /**
   * `project` is a GLB that takes the source's place in a project. Veneer measures it in the source's unit, so that
   * the project's distances, lights and cameras still hold.
   */
  output: 'glb' | 'obj' | 'project';
}

/**
 * A mesh file with new UVs. A GLB keeps the source's scene and is in meters; an OBJ is flat and in the source's unit.
 * @example await files.write(path, await unwrapFile(context, { source, settings, output: 'glb' }));
 */
export async function unwrapFile(
  context: Context,
  { source, settings, output }: UnwrapRequest,
): Promise<Uint8Array> {
  if (source.kind === 'primitive')
    return encodeGlb(flatScene(await unwrap(context, await loadMesh(context, source), settings)));
  const { file } = source;
  const model = await loadModel(context, file);
  const scene =
    output === 'obj' || settings.flatten ? undefined : await openScene(context, { kind: 'file', file });
  const mesh = await unwrap(context, scene ? sceneMeshOf(scene) : model.mesh, settings);
  sceneLosses(file, model.scene, scene ? 'scene' : 'flat').forEach((problem) => context.warn(problem));

  let stripped = model.materials.filter(({ maps }) => maps.length > 0).map(({ name }) => name);
  const unit = output === 'project' ? model.mesh.metersPerUnit : undefined;
  let bytes: Uint8Array;
  if (scene) {
    warnOfInstances(context, scene, settings);
    bytes = await editScene(context, scene, (draft) => {
      const slots = writeUnwrapped(context, scene, draft, mesh, settings.set);
      // The scene of an FBX has no textures to begin with.
      if (model.scene?.format === 'gltf') stripped = slots;
      keepUnit(draft, unit);
    });
  } else if (output === 'obj') bytes = writeObj(mesh);
  else {
    const draft = flatScene(mesh, undefined, ({ slot }) => isTinted(model.materials[slot]));
    keepUnit(draft, unit);
    bytes = encodeGlb(draft);
  }
  // A project has its textures in its layers.
  if (output !== 'project') warnOfTextures(context, file, stripped, settings);
  return bytes;
}

function keepUnit({ asset }: GltfDraft, metersPerUnit = 1): void {
  if (metersPerUnit !== 1) asset.extras = { ...asset.extras, [WORKING_UNIT]: metersPerUnit };
}

function warnOfInstances(context: Context, scene: SourceScene, { set }: UnwrapSettings): void {
  if (editablePrimitives(scene).every(({ instanceCount }) => instanceCount <= 1)) return;
  context.warn({
    code: 'shared-texels',
    severity: set === 'second' ? 'warning' : 'note',
    message: `The instances of a mesh in ${basename(scene.path)} share their UVs, and so any light baked there; flatten the scene to give each its own.`,
    file: scene.path,
  });
}

function warnOfTextures(context: Context, file: string, slots: string[], { set }: UnwrapSettings): void {
  if (slots.length === 0) return;
  const remedy =
    set === 'first' ? `bake them across, with ${basename(file)} as the high-poly` : 'assign them again';
  context.warn({
    code: 'textures-left-out',
    message: `The unwrapped mesh leaves out textures of ${listOfNames(slots)}; ${remedy}.`,
    file,
  });
}

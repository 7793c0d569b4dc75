import { staleBakeProblems } from '../bake-workflow/stale-problems';
import { mapProblems } from '../diagnostics/find-problems';
import { LOBES } from '../channels/channels';
import { basename } from '../files/paths';
import { loadModel } from '../formats/meshes/load-model';
import type { Model } from '../formats/meshes/model';
import { sceneLosses } from '../formats/meshes/scene-features';
import type { Context } from '../jobs/context';
import { channelsInUse } from '../layers/stack/channels-in-use';
import { boundsOf, type Mesh } from '../mesh/mesh';
import type { Problem } from '../problems/problem';
import { worstFirst } from '../problems/severity';
import type { Project } from '../project/project';
import type { Preset } from '../project/settings/export-preset';

/** The faults of an image that go into the textures as they are. */
const IMAGE_LOSSES = [
  'unsupported-color-profile',
  'color-profile-ignored',
  'not-finite',
  'not-a-normal-map',
  'normal-read-as-color',
  'normal-lacks-z',
  'normal-white-blue',
];

/** Those among the project's images. It decodes each, so it is cheapest while they are in the cache. */
export async function imageLosses(context: Context, { materials }: Project): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const material of materials) problems.push(...(await mapProblems(context, material)));
  return worstFirst(problems.filter(({ code }) => IMAGE_LOSSES.includes(code)));
}

/** Few assets are longer than this in meters, and most are in centimeters or millimeters. */
const MAX_LIKELY_METERS = 50;

function unitProblems(mesh: Mesh, file: string): Problem[] {
  if (mesh.metersPerUnit) return [];
  const { min, max } = boundsOf(mesh);
  const length = Math.max(...max.map((value, axis) => value - min[axis]));
  const message = `${basename(file)} states no unit, so its numbers are taken for meters and the GLB is ${Math.round(length)} m long; if that is wrong, start from an FBX or a glTF, or scale it in the engine.`;
  return length > MAX_LIKELY_METERS ? [{ code: 'unit-assumed', message, file }] : [];
}

/** The lobes that a project passes from its glTF to a GLB, and to nothing else. */
function unsharedLobes({ materials }: Project, model: Model, file: string): Problem[] {
  return model.materials.flatMap(({ name, constants, maps }) => {
    const material = materials.find(({ slot }) => slot === name);
    const lobes = LOBES.filter(
      (lobe) =>
        (lobe in constants || maps.some(({ channel }) => channel === lobe)) &&
        material &&
        !channelsInUse(material).includes(lobe),
    );
    const message = `${material?.name}: only the gltf preset keeps the ${new Intl.ListFormat('en').format(lobes)} that it has in ${basename(file)}; add that to its layers, or import the file anew.`;
    return lobes.length > 0 ? { code: 'ignored-extension', message, file, material: material?.name } : [];
  });
}

/** What was lost on the way into the project, or has gone stale in it, and shows in an export with this preset. */
export async function sourceLosses(context: Context, project: Project, preset: Preset): Promise<Problem[]> {
  const stale = await staleBakeProblems(context, project);
  if (project.mesh.kind !== 'file') return stale;
  const model = await loadModel(context, project.mesh.file);
  const { mesh, problems, scene } = model;
  const isStillPlain = (slot?: string): boolean =>
    project.materials.some((each) => (slot ?? each.slot) === each.slot && channelsInUse(each).length === 0);
  const writesMesh = preset.material === 'gltf' || preset.material === 'obj';
  const bearsOnExport = ({ code, material }: Problem): boolean =>
    (code === 'ignored-extension' && preset.material !== 'gltf') ||
    (['missing-attributes', 'unused-maps'].includes(code) && writesMesh) ||
    (['missing-mtl', 'missing-material'].includes(code) && isStillPlain(material));
  return [
    ...(writesMesh
      ? sceneLosses(project.mesh.file, scene, preset.material === 'gltf' ? 'scene' : 'flat')
      : []),
    ...(preset.material === 'gltf' ? unitProblems(mesh, project.mesh.file) : []),
    ...(project.export.keepSourceLobes && preset.material !== 'gltf'
      ? unsharedLobes(project, model, project.mesh.file)
      : []),
    ...problems.filter(bearsOnExport),
    ...stale,
  ];
}

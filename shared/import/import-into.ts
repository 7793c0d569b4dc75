import { step, type Context } from '../jobs/context';
import type { Problem } from '../problems/problem';
import type { Project } from '../project/project';
import { pathsOf } from '../project/project-paths';
import { applySet } from './apply-set';
import { addFillLayer, listAssignments, type Assignment } from './assignments';
import { changeMesh } from './change-mesh';
import { fitMaterial } from './fit-material';
import { chooseMesh, gatherFiles } from './gather-files';
import { collecting, otherMeshes, type Imported } from './import-files';
import { groupIntoSets, matchName, mergeSets, type TextureSet } from './texture-sets';

/**
 * A copy of the project with files added. A mesh takes the place of the project's own, and the layers stay.
 * Each texture set becomes a layer on top of the material that it is named for, or else of `materialId`.
 */
export async function importInto(
  outer: Context,
  original: Project,
  paths: readonly string[],
  materialId: string,
): Promise<Imported> {
  const problems: Problem[] = [];
  const context = collecting(outer, problems);
  const { meshes, images } = await gatherFiles(context, paths);
  const { file, high, others } = chooseMesh(meshes);
  if (file && others.length > 0) context.warn(otherMeshes(file, others));
  const project = structuredClone(
    file ? await changeMesh(step(context, 0, 0.5), original, { kind: 'file', file }) : original,
  );
  if (high) project.bake.high.file = high;

  const { materials } = project;
  const chosen = materials.find(({ id }) => id === materialId) ?? materials[0];
  const setsOf = new Map(materials.map((material) => [material, [] as TextureSet[]]));
  const used = new Set(file ? pathsOf(project) : []);
  const sets = groupIntoSets(images.filter((image) => !used.has(image.file)));
  for (const set of sets) {
    // A lone set goes where the artist put it, whatever its name.
    const name =
      sets.length > 1
        ? matchName(
            set,
            materials.map((each) => each.name),
          )
        : undefined;
    setsOf.get(materials.find((each) => each.name === name) ?? chosen)?.push(set);
  }

  const assignments: Assignment[] = [];
  for (const [material, own] of setsOf) {
    const wasEmpty = material.layers.every(
      (layer) => layer.kind === 'fill' && Object.keys(layer.channels).length === 0,
    );
    for (const set of mergeSets(own)) {
      const layer = addFillLayer(material, set.name || 'Maps');
      const unused = await applySet(step(context, 0.5, 1), set, material, layer);
      const isNew = (each: Assignment): boolean =>
        each.materialId === material.id && each.layerId === layer.id;
      assignments.push(...listAssignments(project).filter(isNew), ...unused);
    }
    if (wasEmpty) await fitMaterial(context, material);
  }
  context.signal.throwIfAborted();
  return { project, assignments, guessed: sets.length > 0, problems };
}

import { loadGeometry } from '../formats/meshes/load-model';
import { step, type Context } from '../jobs/context';
import type { Material } from '../layers/stack/material';
import type { Problem } from '../problems/problem';
import { worstFirst } from '../problems/severity';
import type { Project } from '../project/project';
import { pathsOf } from '../project/project-paths';
import { applySet } from './apply-set';
import { addFillLayer, listAssignments, type Assignment } from './assignments';
import { changeMesh } from './change-mesh';
import { fitMaterial } from './fit-material';
import { chooseMesh, gatherFiles } from './gather-files';
import { gatherTiles } from './gather-tiles';
import { collecting, otherMeshes, type Imported } from './import-files';
import { matchMaterials } from './match-material';
import { importedTileProblems, settleTiles } from './settle-tiles';
import { findSets, hasMaps, setAside } from './texture-sets';
import { withUnusedFiles } from './unused-files';

/**
 * A copy of the project with files added. A mesh takes the place of the project's own, and the layers stay.
 * Each MaterialX material and each texture set becomes layers on top of the material that it is named for, or else of `materialId`.
 */
export async function importInto(
  outer: Context,
  original: Project,
  paths: readonly string[],
  materialId: string,
): Promise<Imported> {
  const problems: Problem[] = [];
  const context = collecting(outer, problems);
  const { meshes, images, documents, unreadable } = await gatherFiles(context, paths);
  const { file, high, others } = chooseMesh(meshes);
  if (file && others.length > 0) context.warn(otherMeshes(file, others));
  const project = structuredClone(
    file ? await changeMesh(step(context, 0, 0.5), original, { kind: 'file', file }) : original,
  );
  if (high) project.bake.high.file = high;

  const { materials } = project;
  const chosen = materials.find(({ id }) => id === materialId) ?? materials[0];
  const names = materials.map(({ name }) => name);
  // A mesh that is missing has been reported, and images can be added all the same.
  const mesh =
    project.mesh.kind === 'file'
      ? await loadGeometry(context, project.mesh.file).catch(() => undefined)
      : undefined;
  const wereEmpty = materials.filter(isEmpty);
  const before = listAssignments(project);
  const materialX = documents.length > 0 ? await import('./materialx') : undefined;
  const authored = await materialX?.addMaterialX(context, project, documents, { mesh, chosen });
  const known = file || materialX ? pathsOf(project) : [];
  const gathered = await gatherTiles(context, images, mesh, known);
  const { loose = gathered, superseded = [] } =
    materialX?.withoutSuperseded(gathered, authored?.materials ?? []) ?? {};
  const sets = await findSets(context, loose, names, known);
  const used = listAssignments(project).filter(
    ({ materialId: id, layerId }) =>
      !before.some((each) => each.materialId === id && each.layerId === layerId),
  );
  const unused: Assignment[] = superseded;
  for (const found of sets) {
    const isStray = !hasMaps(found) && sets.some(hasMaps) && !found.images.some((image) => image.chosen);
    // A lone set goes where the artist put it, whatever its name.
    const named =
      sets.length > 1 ? matchMaterials(found.name, names).indices.map((index) => materials[index]) : [];
    const set = isStray && named.length === 0 ? setAside(found, 'Its name says no map.') : found;
    for (const material of named.length > 0 ? named : [chosen]) {
      const layer = addFillLayer(material, set.name || 'Maps');
      unused.push(...(await applySet(step(context, 0.5, 1), set, material, layer)));
      used.push(...listAssignments({ materials: [material] }).filter(({ layerId }) => layerId === layer.id));
      if (Object.keys(layer.channels).length === 0) material.layers.pop();
    }
  }
  for (const material of wereEmpty) await fitMaterial(context, material);
  const declared = [
    ...(authored?.tileFiles ?? []),
    ...loose.flatMap((image) => (image.tiles ? [image.file] : [])),
  ];
  const settled = materials.filter((material) => !wereEmpty.includes(material) || !(file || declared.length));
  await settleTiles(context, materials, { mesh, declared, settled });
  if (file || declared.length > 0) (await importedTileProblems(context, project)).forEach(context.warn);
  for (const each of used) each.tiles ??= loose.find((image) => image.file === each.file)?.tiles;
  context.signal.throwIfAborted();
  const assignments = withUnusedFiles(context, used, unused, unreadable, chosen.id);
  return { project, assignments, guessed: sets.length > 0, problems: worstFirst(problems) };
}

function isEmpty({ layers }: Material): boolean {
  return layers.every((layer) => layer.kind === 'fill' && Object.keys(layer.channels).length === 0);
}

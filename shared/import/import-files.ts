import { stemOf } from '../files/path-parts';
import { basename } from '../files/paths';
import { loadModel } from '../formats/meshes/load-model';
import type { Model } from '../formats/meshes/model';
import { step, type Context } from '../jobs/context';
import type { FillLayer } from '../layers/stack/layer';
import { materialSchema, type Material } from '../layers/stack/material';
import type { UvTiles } from '../mesh/guess-uv-layout';
import type { Mesh } from '../mesh/mesh';
import { DEFAULT_SLOT } from '../mesh/polygons';
import type { Problem } from '../problems/problem';
import { worstFirst } from '../problems/severity';
import { createProject, type Project } from '../project/project';
import { pathsOf } from '../project/project-paths';
import { settleFrame } from '../project/settle-frame';
import { applySet } from './apply-set';
import { addFillLayer, listAssignments, type Assignment } from './assignments';
import { fitMaterial } from './fit-material';
import { foldTilings } from './fold-tilings';
import { chooseMesh, gatherFiles, nothingToImport } from './gather-files';
import { gatherTiles } from './gather-tiles';
import { materialsFromModel } from './material-from-model';
import { setsForMesh } from './sets-for-mesh';
import { declaredTiles, importedTileProblems, settleTiles } from './settle-tiles';
import { findSets, hasMaps, setAside, type TextureSet } from './texture-sets';
import { withUnusedFiles } from './unused-files';

export interface Imported {
  project: Project;
  /** Every image that was found, used or not. */
  assignments: Assignment[];
  /** Whether any image's role came from its name alone, so that the artist should look it over. */
  guessed: boolean;
  /** What went wrong without stopping the import, such as a missing texture. */
  problems: Problem[];
}

/**
 * Makes a project from meshes, images, MaterialX files, folders and ZIP archives, in any mix. Images are grouped into texture sets,
 * and get their channels from their names and texels.
 *
 * @example
 * const { project, problems } = await importFiles(context, ['/assets/chair.fbx', '/assets/textures']);
 */
export async function importFiles(
  outer: Context,
  paths: readonly string[],
  { uvTiles }: { uvTiles?: UvTiles } = {},
): Promise<Imported> {
  const problems: Problem[] = [];
  const context = collecting(outer, problems);
  const gathered = await gatherFiles(context, paths);
  const { file, high, others } = chooseMesh(gathered.meshes);
  const project = createProject({ bake: { high: { file: high } } });
  let stated: Model['materials'] = [];
  let mesh: Mesh | undefined;
  if (file) {
    const model = await loadModel(step(context, 0, 0.4), file);
    model.problems.forEach(context.warn);
    if (others.length > 0) context.warn(otherMeshes(file, others));
    stated = model.materials;
    mesh = model.mesh;
    project.materials = await materialsFromModel(step(context, 0.4, 0.7), model, file);
    project.mesh = { kind: 'file', file };
    if (project.materials.length === 1 && model.mesh.slots[0] === DEFAULT_SLOT)
      project.materials[0].name = stemOf(file);
  }
  const materialX = gathered.documents.length > 0 ? await import('./materialx') : undefined;
  const authored = await materialX?.openMaterialX(context, project, gathered.documents, mesh);
  if (file && mesh) project.mesh = foldTilings(file, mesh, project.materials);

  const images = await gatherTiles(context, gathered.images, mesh, pathsOf(project), uvTiles);
  const { loose = images, superseded = [] } =
    materialX?.withoutSuperseded(images, authored?.materials ?? []) ?? {};
  if (!file && images.length === 0 && !authored?.materials.length) throw nothingToImport(paths[0]);
  const targets =
    file || authored?.materials.length
      ? await setsForMesh(context, project.materials, loose)
      : setsAsMaterials(project, await findSets(context, loose));
  const unused: Assignment[] = superseded;
  for (const [material, set] of targets) {
    const layer = (material.layers[0] as FillLayer | undefined) ?? addFillLayer(material, set.name);
    unused.push(...(await applySet(step(context, 0.7, 1), set, material, layer)));
  }
  for (const [index, material] of project.materials.entries()) {
    const isAuthored = authored?.materials.includes(material);
    await fitMaterial(context, material, isAuthored ? 'microfacet' : stated[index]?.shading.model);
  }
  const declared = [
    ...declaredTiles(stated),
    ...(authored?.tileFiles ?? []),
    ...loose.flatMap((image) => (image.tiles ? [image.file] : [])),
  ];
  await settleTiles(context, project.materials, { mesh, declared, uvTiles });
  (await importedTileProblems(context, project)).forEach(context.warn);
  // The sphere's UVs are twice as wide as high, so it shows such textures unstretched.
  if (!file && !authored?.materials.length && project.materials[0].width >= 1.5 * project.materials[0].height)
    project.mesh = { kind: 'primitive', name: 'sphere' };
  project.frame = await settleFrame(context, project);
  context.signal.throwIfAborted();
  const assignments = withUnusedFiles(
    context,
    listAssignments(project),
    unused,
    gathered.unreadable,
    project.materials[0].id,
  );
  return { project, assignments, guessed: loose.length > 0, problems: worstFirst(problems) };
}

/** A context whose warnings go to the list, each once. */
export function collecting(context: Context, problems: Problem[]): Context {
  const warn = (problem: Problem): void => {
    if (!problems.some(({ message }) => message === problem.message)) problems.push(problem);
  };
  return { ...context, warn };
}

export function otherMeshes(file: string, others: string[]): Problem {
  const left =
    others.length > 3 ? `${others.length} others` : others.map((each) => basename(each)).join(', ');
  const message = `A project has one mesh, so ${basename(file)} is used and not ${left}; name the one that you want.`;
  return { code: 'several-meshes', message, file };
}

/** Without a mesh each set is a material, and the first shows on a built-in mesh. */
function setsAsMaterials(project: Project, sets: TextureSet[]): [Material, TextureSet][] {
  // A picture that merely lies beside texture sets is no material.
  const isOnlyPictures = !sets.some(hasMaps);
  const isMaterial = (set: TextureSet): boolean =>
    hasMaps(set) || set.images.some(({ chosen, role }) => !role && (chosen || isOnlyPictures));
  const [first = sets[0], ...others] = [
    ...sets.filter(hasMaps),
    ...sets.filter((set) => !hasMaps(set) && isMaterial(set)),
  ];
  const strays = sets
    .filter((set) => set !== first && !isMaterial(set))
    .flatMap((set) => setAside(set, 'Its name says no map.').images);
  const targets = [{ ...first, images: [...first.images, ...strays] }, ...others].map(
    (set, index): [Material, TextureSet] => {
      const slot = index === 0 ? DEFAULT_SLOT : set.name;
      return [
        materialSchema.parse({ id: `material-${index + 1}`, name: set.name || DEFAULT_SLOT, slot }),
        set,
      ];
    },
  );
  project.materials = targets.map(([material]) => material);
  return targets;
}

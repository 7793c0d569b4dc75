import { staleBakeProblems } from '../bake-workflow/stale-problems';
import { fileVersion } from '../files/file-version';
import { basename } from '../files/paths';
import { loadImage } from '../formats/images/load-image';
import { meshVersion } from '../formats/meshes/load-mesh';
import { loadModel } from '../formats/meshes/load-model';
import { listAssignments } from '../import/assignments';
import type { Context } from '../jobs/context';
import { walkLayers } from '../layers/stack/layer-tree';
import type { Material } from '../layers/stack/material';
import { slotsOfMaterial } from '../layers/stack/material-slots';
import type { Mesh } from '../mesh/mesh';
import { isCancellation, toErrorRecord, type Problem } from '../problems/problem';
import type { Project } from '../project/project';
import { pathsOf } from '../project/project-paths';
import { normalMapProblems, surveyNormals, type NormalReading, type NormalSurvey } from './normal-map';
import { uvProblems } from './uv-problems';

/**
 * What is wrong with a project's files, UVs and normal maps. A `missing-file` has the path to relink as its `file`.
 * Findings are cached until their files change, so it is cheap to call after each edit.
 */
export async function findProblems(context: Context, project: Project): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const file of pathsOf(project)) {
    if (await context.files.stat(file)) continue;
    problems.push({
      code: 'missing-file',
      message: `${basename(file)} is missing from ${file}; put it back or relink it.`,
      file,
    });
  }
  const isPresent = (path: string): boolean => !problems.some(({ file }) => file === path);
  const images = new Set(
    listAssignments(project)
      .map(({ file }) => file)
      .filter(isPresent),
  );

  let mesh: Mesh | undefined;
  if (project.mesh.kind === 'file' && isPresent(project.mesh.file)) {
    const { file } = project.mesh;
    try {
      const model = await loadModel(context, file);
      mesh = model.mesh;
      // The layers, not the mesh's own materials, say which images the project needs.
      problems.push(...model.problems.filter(({ code }) => code !== 'missing-file'));
      problems.push(...(await meshProblems(context, project, mesh)).map((problem) => ({ ...problem, file })));
    } catch (error) {
      problems.push(failure(error, file));
    }
  }
  for (const file of images) {
    const { problem } = await examine(context, file);
    if (problem) problems.push(problem);
  }
  const facesUp =
    project.mesh.kind === 'primitive' ? project.mesh.name === 'plane' : mesh && facesPositiveZ(mesh);
  for (const material of project.materials) {
    for (const { file, ...read } of normalMapsOf(material).filter((each) => images.has(each.file))) {
      const { normals } = await examine(context, file);
      // On a surface that faces +Z, an object-space map looks just like a tangent-space one.
      if (!normals || (facesUp && read.space === 'object')) continue;
      problems.push(
        ...normalMapProblems(file, normals, read).map((each) => ({ ...each, material: material.name })),
      );
    }
  }
  return distinct([...problems, ...(await staleBakeProblems(context, project))]);
}

export function distinct(problems: Problem[]): Problem[] {
  return [...new Map(problems.map((problem) => [problem.message, problem])).values()];
}

function failure(error: unknown, file: string): Problem {
  if (isCancellation(error)) throw error;
  return { ...toErrorRecord(error), file };
}

/** Whether an image can be read, and what it would be as a normal map. */
export async function examine(
  context: Context,
  file: string,
): Promise<{ problem?: Problem; normals?: NormalSurvey }> {
  return context.cache.obtain(`examined:${await fileVersion(context.files, file)}`, async () => {
    try {
      return { normals: surveyNormals(await loadImage(context, file)) };
    } catch (error) {
      return { problem: failure(error, file) };
    }
  });
}

async function meshProblems(context: Context, project: Project, mesh: Mesh): Promise<Problem[]> {
  const version = await meshVersion(context, project.mesh);
  const problems: Problem[] = [];
  for (const { id, name } of project.materials) {
    const slots = slotsOfMaterial(project, mesh.slots, id);
    if (slots.length === 0) continue;
    const key = `uv-problems:${version}:${slots.join()}:${name}`;
    problems.push(...(await context.cache.obtain(key, () => uvProblems(context, mesh, slots, name))));
  }
  return problems;
}

function facesPositiveZ({ normals }: Mesh): boolean {
  for (let at = 2; at < normals.length; at += 3) if (normals[at] < 0.3) return false;
  return true;
}

/** Images that are read as they are: a filter may turn any image into normals. */
function normalMapsOf(material: Material): (NormalReading & { file: string })[] {
  return [...walkLayers(material.layers)].flatMap(({ layer }) => {
    const feed = layer.kind === 'fill' && layer.visible ? layer.channels.normal : undefined;
    const isFiltered = layer.filters.some(({ enabled, channels }) => enabled && channels.includes('normal'));
    if (!feed?.enabled || feed.source.kind !== 'image' || isFiltered) return [];
    return [{ file: feed.source.file, green: feed.source.green, space: material.normalSpace }];
  });
}

import { staleBakeProblems } from '../bake-workflow/stale-problems';
import { CHANNEL_INFO, CHANNELS } from '../channels/channels';
import { basename, shareOf } from '../files/paths';
import { meshVersion } from '../formats/meshes/load-mesh';
import { loadModel } from '../formats/meshes/load-model';
import type { NormalSurvey } from '../image-processing/survey-normals';
import type { Context } from '../jobs/context';
import { feedsOf, walkLayers } from '../layers/stack/layer-tree';
import type { Material } from '../layers/stack/material';
import { slotsOfMaterial } from '../layers/stack/material-slots';
import { imagesReadBy, type ImageRead } from '../layers/stack/node-graph/upstream';
import type { Mesh } from '../mesh/mesh';
import { toErrorRecord, type Problem } from '../problems/problem';
import { worstFirst } from '../problems/severity';
import type { Project } from '../project/project';
import { pathsOf } from '../project/project-paths';
import { loadTileLayout, type TileLayout } from '../project/split-tiles';
import { tileProblems } from '../project/tile-problems';
import { colorMapProblems, examine, normalMapProblems, unreadableProblem } from './image-problems';
import { surveyUvs, uvProblems, type MaterialUvs } from './uv-problems';
import { uvUseOf } from './uv-use';

/**
 * What is wrong with a project's files, UVs and maps, the worst first. A `missing-file` has the path to relink as its
 * `file`. Findings are cached until their files change, so it is cheap to call after each edit.
 */
export async function findProblems(context: Context, project: Project): Promise<Problem[]> {
  const missing: string[] = [];
  for (const file of pathsOf(project)) if (!(await context.files.stat(file))) missing.push(file);
  const problems = missing.map(missingFile);

  let mesh: Mesh | undefined;
  let layout: TileLayout | undefined = project.mesh.kind === 'primitive' ? {} : undefined;
  if (project.mesh.kind === 'file' && !missing.includes(project.mesh.file)) {
    const { file } = project.mesh;
    try {
      const model = await loadModel(context, file);
      mesh = model.mesh;
      // The layers, not the mesh's own materials, say which images the project needs.
      problems.push(...model.problems.filter(({ code }) => code !== 'missing-file'));
      layout = await loadTileLayout(context, project);
      problems.push(...uvProblems(await surveyMaterials(context, project, mesh), file));
    } catch (error) {
      problems.push(unreadableProblem(error, file));
    }
  }
  try {
    if (layout) problems.push(...tileProblems(project, layout));
  } catch (error) {
    problems.push({ ...toErrorRecord(error), severity: 'error' });
  }
  const facesUp =
    project.mesh.kind === 'primitive' ? project.mesh.name === 'plane' : mesh && facesPositiveZ(mesh);
  for (const material of project.materials)
    problems.push(...(await mapProblems(context, material, missing, facesUp === true)));
  const { source, file, asStored } = project.scene.environment;
  if (source === 'file' && file && !missing.includes(file))
    problems.push(
      ...colorMapProblems(file, await examine(context, file), asStored, "the scene's environment"),
    );
  return worstFirst([...problems, ...(await staleBakeProblems(context, project))]);
}

function missingFile(file: string): Problem {
  const share = shareOf(file);
  const message = share
    ? `${basename(file)} is on the network share ${share}, which is offline or was never used on this computer; relink it to connect.`
    : `${basename(file)} is missing from ${file}; put it back or relink it.`;
  return { code: 'missing-file', message, file, severity: 'error' };
}

async function surveyMaterials(context: Context, project: Project, mesh: Mesh): Promise<MaterialUvs[]> {
  const version = await meshVersion(context, project.mesh);
  const surveyed: MaterialUvs[] = [];
  for (const material of project.materials) {
    const slots = slotsOfMaterial(project, mesh.slots, material.id);
    if (slots.length === 0) continue;
    const { survey } = await context.cache.obtain(
      `uv-survey:${version}:${slots.join()}:${material.udim}`,
      async () => ({
        survey: await surveyUvs(context, mesh, slots, material.udim),
      }),
    );
    surveyed.push({ material: material.name, survey, ...uvUseOf(material) });
  }
  return surveyed;
}

function facesPositiveZ({ normals }: Mesh): boolean {
  for (let at = 2; at < normals.length; at += 3) if (normals[at] < 0.3) return false;
  return true;
}

/** What is wrong with how a material reads its images. `facesUp` says that the whole mesh faces +Z. */
export async function mapProblems(
  context: Context,
  material: Material,
  missing: string[] = [],
  facesUp = false,
): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const { layer } of walkLayers(material.layers)) {
    const channels = layer.kind === 'fill' ? layer.channels : {};
    for (const feed of feedsOf(layer)) {
      const channel = CHANNELS.find((each) => channels[each] === feed);
      for (const image of imagesReadBy(material.layers, layer.id, feed.source)) {
        if (missing.includes(image.file)) continue;
        const found = await examine(context, image.file);
        if (found.unreadable) problems.push(found.unreadable);
        if (!feed.enabled || !layer.visible) continue;
        if (found.notFinite) problems.push(found.notFinite);
        if (!channel) continue;
        const { kind } = CHANNEL_INFO[channel];
        if ((image.as ?? kind) === 'color' && image.component === 'rgb' && image.encoding === 'auto')
          problems.push(...colorMapProblems(image.file, found, image.asStored, image.as && 'its node'));
        // A filter may turn any image into normals.
        const isFiltered = layer.filters.some(
          (filter) => filter.enabled && filter.channels.includes(channel),
        );
        const space = channel === 'normal' ? material.normalSpace : 'tangent';
        // On a surface that faces +Z, an object-space map looks just like a tangent-space one.
        if (kind === 'vector' && found.normals && !isFiltered && !(facesUp && space === 'object'))
          problems.push(...normalReadProblems(image, found.normals, space));
      }
    }
  }
  // One image may feed several channels.
  const distinct = new Map(problems.map((problem) => [problem.message, problem]));
  return [...distinct.values()].map((problem) => ({ ...problem, material: material.name }));
}

/** For an image that leads to a channel of normals. A graph may make those of any gray or color. */
function normalReadProblems(
  { file, as = 'vector', green, asStored, packing, encoding }: ImageRead,
  found: NormalSurvey,
  space: Material['normalSpace'],
): Problem[] {
  if (as === 'vector') {
    const lacksZ = packing === 'rgb' || (asStored && packing === 'auto');
    return normalMapProblems(file, found, { green, space, lacksZ, isChosen: packing !== 'auto' });
  }
  const message = `${basename(file)} looks like a normal map, but its node decodes it as a color, which tilts every normal; set Read as to Normal.`;
  const isDecoded = as === 'color' && encoding === 'auto' && found.space === space;
  return isDecoded ? [{ code: 'normal-read-as-color', message, file }] : [];
}

import type { Channel } from '../channels/channels';
import { loadImage } from '../formats/images/load-image';
import { loadModel } from '../formats/meshes/load-model';
import { bitsOf, type Bits } from '../image/image';
import { holdsObjectNormals, holdsTangentNormals } from '../image-processing/image-traits';
import { listAssignments } from '../import/assignments';
import { folderOfArchive, kindOfPath, nothingToImport } from '../import/gather-files';
import { importFiles } from '../import/import-files';
import { readMapName } from '../import/map-name';
import { confirmRole } from '../import/role-from-texels';
import { imagesOnDisk, settleMaps } from '../import/settle-maps';
import type { Context } from '../jobs/context';
import { storeAsset } from '../jobs/store-asset';
import { walkLayers } from '../layers/stack/layer-tree';
import { guessUvLayout } from '../mesh/guess-uv-layout';
import { boundsOf, triangleCount, type Bounds } from '../mesh/mesh';
import type { MeshSource } from '../mesh/mesh-source';
import { tilesWithinLimit, surveyTiles } from '../mesh/udim-tiles';
import type { Problem } from '../problems/problem';
import { worstFirst } from '../problems/severity';
import type { Project } from '../project/project';
import { isProjectPath, openProject } from '../project/project-file';
import { loadTileLayout, tilesOf } from '../project/split-tiles';
import { strayFaceProblems } from '../project/tile-problems';
import { findProblems } from './find-problems';
import { colorMapProblems, examine, normalMapProblems } from './image-problems';
import { surveyUvs, uvProblems, type MaterialUvs } from './uv-problems';

interface MaterialReport {
  name: string;
  /** Of a UDIM material. */
  tiles?: number[];
  /** An embedded image has only a name. In a project, this is the topmost image of each channel. */
  maps: Partial<Record<Channel, string>>;
}

interface ImageReport {
  kind: 'image';
  format: string;
  width: number;
  height: number;
  channels: number;
  bits: Bits;
  /** The name of the color space that the file states. */
  colorSpace?: string;
}

interface MeshReport {
  kind: 'mesh';
  triangles: number;
  vertices: number;
  bounds: Bounds;
  objects: string[];
  uvSets: number;
  vertexColors: boolean;
  /** Whether the file has its own. */
  tangents: boolean;
  materials: MaterialReport[];
}

/** A folder, a ZIP archive or a MaterialX file is reported as the project that it would become. */
interface ProjectReport {
  kind: 'project' | 'folder';
  mesh: MeshSource;
  materials: (MaterialReport & { width: number; height: number; layers: number })[];
  /** The images of a folder that the project would not use. */
  unused?: { file: string; reason: string }[];
}

export type Report = (ImageReport | MeshReport | ProjectReport) & { problems: Problem[] };

/** Describes an image, a mesh, a project, a folder or a ZIP archive, with its problems, the worst first. */
export async function inspect(context: Context, path: string): Promise<Report> {
  if (isProjectPath(path)) return inspectProject(context, await openProject(context.files, path));
  const kind = await kindOfPath(context, path);
  if (!kind) throw nothingToImport(path);
  if (kind === 'mesh') return inspectMesh(context, path);
  if (kind === 'image') return inspectImage(context, path);
  if (kind === 'folder' || kind === 'materialx') return inspectFolder(context, path);
  // The unpacked files are temporary, so the report gives their paths within the archive.
  const folder = await folderOfArchive(context, path);
  const inArchive = (_: string, value: unknown): unknown =>
    typeof value === 'string' ? value.split(folder).join(path) : value;
  return JSON.parse(JSON.stringify(await inspectFolder(context, folder), inArchive)) as Report;
}

async function inspectFolder(context: Context, path: string): Promise<Report> {
  const { project, problems, assignments } = await importFiles(context, [path]);
  const report = await inspectProject(context, project);
  const isNew = ({ code, file }: Problem): boolean =>
    !problems.some((each) => each.code === code && each.file === file);
  const unused = assignments.flatMap(({ file, note }) => (note ? [{ file, reason: note }] : []));
  return {
    ...report,
    kind: 'folder',
    unused,
    problems: worstFirst([...problems, ...report.problems.filter(isNew)]),
  };
}

async function inspectImage(context: Context, path: string): Promise<Report> {
  const image = await loadImage(context, path);
  const { format, width, height, channels } = image;
  const { role } = confirmRole(readMapName(path), image);
  const found = await examine(context, path);
  const isNormalMap = role
    ? role.includes('normal')
    : holdsTangentNormals(image) || holdsObjectNormals(image);
  const space = role === 'object-normal' ? 'object' : 'tangent';
  const green = role === 'normal-dx' || role === 'normal-smoothness' ? 'down' : 'up';
  const problems =
    isNormalMap && found.normals
      ? normalMapProblems(path, found.normals, { space, green })
      : role === undefined || role === 'diffuse' || role === 'glow'
        ? colorMapProblems(path, found)
        : [];
  const colorSpace = image.colorSpace?.name;
  return {
    kind: 'image',
    format,
    width,
    height,
    channels,
    bits: bitsOf(image),
    colorSpace,
    problems: worstFirst(problems),
  };
}

async function inspectMesh(context: Context, path: string): Promise<Report> {
  const { mesh, ...model } = await loadModel(context, path);
  const problems = model.problems.map((each): Problem =>
    each.code === 'missing-file' ? { ...each, severity: 'error' } : each,
  );
  const layouts: MaterialUvs[] = [];
  const materials: MaterialReport[] = [];
  for (const [slot, material] of model.materials.entries()) {
    const { name } = material;
    const maps = await settleMaps(material, imagesOnDisk(context), (problem) =>
      problems.push({ ...problem, material: name }),
    );
    const tiles = guessUvLayout(mesh, [slot]) === 'udim' ? tilesWithinLimit(mesh, [slot]) : undefined;
    if (tiles) problems.push(...strayFaceProblems(name, surveyTiles(mesh, [slot])));
    materials.push({
      name,
      tiles,
      maps: Object.fromEntries(maps.map(({ channel, image }) => [channel, image.file ?? image.reference])),
    });
    const survey = await surveyUvs(context, mesh, [slot], tiles !== undefined);
    layouts.push({ material: name, survey, isTextured: maps.length > 0, needsOwnTexels: false });
    for (const { channel, image, green = 'up' } of maps) {
      if (image.missing) continue;
      const file = image.file ?? image.reference;
      const { unreadable, normals } = await examine(
        context,
        image.bytes ? await storeAsset(context, file, image.bytes) : file,
      );
      const own =
        channel === 'normal' && normals ? normalMapProblems(file, normals, { space: 'tangent', green }) : [];
      problems.push(...(unreadable ? [unreadable] : own).map((each) => ({ ...each, material: name })));
    }
  }
  return {
    kind: 'mesh',
    triangles: triangleCount(mesh),
    vertices: mesh.positions.length / 3,
    bounds: boundsOf(mesh),
    objects: [...new Set(mesh.parts.map(({ object }) => object))],
    uvSets: [mesh.uvs, mesh.uvs2].filter(Boolean).length,
    vertexColors: mesh.colors !== undefined,
    tangents: mesh.tangents !== undefined,
    materials,
    problems: worstFirst([...problems, ...uvProblems(layouts, path)]),
  };
}

async function inspectProject(
  context: Context,
  project: Project,
): Promise<ProjectReport & { problems: Problem[] }> {
  const assignments = listAssignments(project);
  // The problems say why a layout cannot be had.
  const layout = await loadTileLayout(context, project).catch(() => undefined);
  const materials = project.materials.map((material) => {
    const { id, name, width, height, layers, udim } = material;
    const tiles = udim && layout ? tilesOf(material, layout) : undefined;
    const own = assignments.filter(({ materialId }) => materialId === id);
    const maps = Object.fromEntries(
      own.flatMap(({ channels, file }) => channels.map((channel) => [channel, file])),
    );
    return { name, width, height, tiles, layers: [...walkLayers(layers)].length, maps };
  });
  return { kind: 'project', mesh: project.mesh, materials, problems: await findProblems(context, project) };
}

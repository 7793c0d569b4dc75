import type { Channel } from '../channels/channels';
import { loadImage } from '../formats/images/load-image';
import { loadModel } from '../formats/meshes/load-model';
import { bitsOf, type Bits } from '../image/image';
import { holdsObjectNormals, holdsTangentNormals } from '../image-processing/image-traits';
import { listAssignments } from '../import/assignments';
import { kindOfPath, nothingToImport } from '../import/gather-files';
import { importFiles } from '../import/import-files';
import { readMapName } from '../import/map-name';
import { imagesOnDisk, settleMaps } from '../import/settle-maps';
import type { Context } from '../jobs/context';
import { storeAsset } from '../jobs/store-asset';
import { walkLayers } from '../layers/stack/layer-tree';
import { boundsOf, triangleCount, type Bounds } from '../mesh/mesh';
import type { MeshSource } from '../mesh/mesh-source';
import type { Problem } from '../problems/problem';
import type { Project } from '../project/project';
import { isProjectPath, openProject } from '../project/project-file';
import { distinct, examine, findProblems } from './find-problems';
import { normalMapProblems, surveyNormals } from './normal-map';
import { uvProblems } from './uv-problems';

interface MaterialReport {
  name: string;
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

/** A folder is reported as the project that it would become. */
interface ProjectReport {
  kind: 'project' | 'folder';
  mesh: MeshSource;
  materials: (MaterialReport & { width: number; height: number; layers: number })[];
}

export type Report = (ImageReport | MeshReport | ProjectReport) & { problems: Problem[] };

export async function inspect(context: Context, path: string): Promise<Report> {
  if (isProjectPath(path)) return inspectProject(context, await openProject(context.files, path));
  const kind = await kindOfPath(context, path);
  if (!kind) throw nothingToImport(path);
  if (kind !== 'folder') return kind === 'mesh' ? inspectMesh(context, path) : inspectImage(context, path);
  const { project, problems } = await importFiles(context, [path]);
  const report = await inspectProject(context, project);
  const isNew = ({ code, file }: Problem): boolean =>
    !problems.some((each) => each.code === code && each.file === file);
  return { ...report, kind: 'folder', problems: [...problems, ...report.problems.filter(isNew)] };
}

async function inspectImage(context: Context, path: string): Promise<Report> {
  const image = await loadImage(context, path);
  const { format, width, height, channels } = image;
  const { role } = readMapName(path);
  const found = surveyNormals(image);
  const isNormalMap = role
    ? role.includes('normal')
    : holdsTangentNormals(image) || holdsObjectNormals(image);
  const problems = isNormalMap
    ? normalMapProblems(path, found, {
        space: role === 'object-normal' ? 'object' : 'tangent',
        green: role === 'normal-dx' ? 'down' : 'up',
      })
    : [];
  return { kind: 'image', format, width, height, channels, bits: bitsOf(image), problems };
}

async function inspectMesh(context: Context, path: string): Promise<Report> {
  const { mesh, ...model } = await loadModel(context, path);
  const problems = [...model.problems];
  const materials: MaterialReport[] = [];
  for (const [slot, material] of model.materials.entries()) {
    const { name } = material;
    const maps = await settleMaps(material, imagesOnDisk(context));
    materials.push({
      name,
      maps: Object.fromEntries(maps.map(({ channel, image }) => [channel, image.file ?? image.reference])),
    });
    problems.push(
      ...(await uvProblems(context, mesh, [slot], name)).map((problem) => ({ ...problem, file: path })),
    );
    for (const { channel, image, green = 'up' } of maps) {
      if (image.missing) continue;
      const file = image.file ?? image.reference;
      const { problem, normals } = await examine(
        context,
        image.bytes ? await storeAsset(context, file, image.bytes) : file,
      );
      const own =
        channel === 'normal' && normals ? normalMapProblems(file, normals, { space: 'tangent', green }) : [];
      problems.push(...(problem ? [problem] : own).map((each) => ({ ...each, material: name })));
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
    problems: distinct(problems),
  };
}

async function inspectProject(
  context: Context,
  project: Project,
): Promise<ProjectReport & { problems: Problem[] }> {
  const assignments = listAssignments(project);
  const materials = project.materials.map(({ id, name, width, height, layers }) => {
    const own = assignments.filter(({ materialId }) => materialId === id);
    const maps = Object.fromEntries(
      own.flatMap(({ channels, file }) => channels.map((channel) => [channel, file])),
    );
    return { name, width, height, layers: [...walkLayers(layers)].length, maps };
  });
  return { kind: 'project', mesh: project.mesh, materials, problems: await findProblems(context, project) };
}

// What a result was baked from, so that it can be marked stale. Projects store these digests, so a setting that was
// added since format 1 counts only where it is not at its default.
import { highFilesOf } from '../bake/settings/settings';
import { BAKE_MAP_INFO, isTransferred, type BakeMapName } from '../channels/baked-maps';
import type { Channel } from '../channels/channels';
import { basename } from '../files/paths';
import { encodeText } from '../files/text';
import { loadMesh, meshVersion } from '../formats/meshes/load-mesh';
import { loadGeometry } from '../formats/meshes/load-model';
import type { Context } from '../jobs/context';
import type { Material } from '../layers/stack/material';
import type { Mesh } from '../mesh/mesh';
import type { MeshSource } from '../mesh/mesh-source';
import { brushSchema } from '../paint/paint';
import { digestOf } from '../project/baked-maps/digest';
import type { Project } from '../project/project';
import { materialSourceOf } from './project-job';

/** Paths count by their file names, so that a digest survives a move of the folder. */
function textOf(value: unknown): Uint8Array {
  return encodeText(
    JSON.stringify(value, (key, member) => (key === 'file' && member ? basename(member) : member)),
  );
}

function digestOfMesh({ positions, normals, uvs, uvs2, colors, indices, parts, slots }: Mesh): string {
  const arrays = [positions, normals, uvs, uvs2, colors, indices].filter((array) => array !== undefined);
  const words = arrays.map(({ buffer, byteOffset, length }) => new Int32Array(buffer, byteOffset, length));
  return digestOf([...words, textOf([parts, slots])]);
}

async function digestOfSource(context: Context, source: MeshSource): Promise<string> {
  const { digest } = await context.cache.obtain(
    `mesh-digest:${await meshVersion(context, source)}`,
    async () => ({
      digest: digestOfMesh(
        await (source.kind === 'file' ? loadGeometry(context, source.file) : loadMesh(context, source)),
      ),
    }),
  );
  return digest;
}

/** Of the geometry, so that exporting the same mesh again changes nothing. */
export async function meshesDigest(context: Context, { mesh, bake }: Project): Promise<string> {
  const files = [
    ...highFilesOf(bake),
    bake.high.file && bake.rays.cage === 'file' ? bake.rays.file : undefined,
  ];
  const others = files.flatMap((file) => (file ? [{ kind: 'file' as const, file }] : []));
  return digestOf([
    textOf(await Promise.all([mesh, ...others].map((each) => digestOfSource(context, each)))),
  ]);
}

/** Of the textures and layers that baking the map reads. */
export async function materialsDigest(context: Context, project: Project, map: BakeMapName): Promise<string> {
  const { high, rays } = project.bake;
  const channels: Channel[] = [];
  if (rays.alpha && (high.file || BAKE_MAP_INFO[map].castsRays)) channels.push('alpha');
  if (isTransferred(map)) channels.push(map);
  if (map === 'lightmap') channels.push('diffuse', 'glow');
  if (isNormalMap(map) && high.file && high.normalMaps) channels.push('normal');
  return channels.length > 0 ? materialSourceOf(project).digest(context, channels) : 'none';
}

function isNormalMap(map: BakeMapName): boolean {
  return map === 'normal' || map === 'object-normal';
}

const FORMAT_1_BRUSH = [
  'size',
  'hardness',
  'opacity',
  'flow',
  'spacing',
  'pressure',
  'mirror',
  'file',
  'angle',
  'scatter',
];

function paintedAsInFormat1(painted: Project['bake']['painted']): unknown {
  const defaults: Record<string, unknown> = brushSchema.parse({});
  const counts = ([key, value]: [string, unknown]): boolean =>
    FORMAT_1_BRUSH.includes(key) || value !== defaults[key];
  return JSON.parse(JSON.stringify(painted), (key, member: object) =>
    key === 'brush' ? Object.fromEntries(Object.entries(member).filter(counts)) : member,
  );
}

export function settingsDigest({ bake, scene }: Project, material: Material, map: BakeMapName): string {
  const { ambient, diffuse } = material.shading;
  const { alpha, ...rays } = bake.rays;
  const { backFaces, ...occlusion } = bake.occlusion;
  const { asStored, ...environment } = scene.environment;
  const own: Partial<Record<BakeMapName, unknown>> = {
    normal: bake.high.normalMaps,
    'object-normal': bake.high.normalMaps,
    ao: occlusion,
    'bent-normal': occlusion,
    height: bake.height,
    curvature: bake.curvature,
    thickness: bake.thickness,
    id: bake.id,
    lightmap: [bake.lightmap, scene.ambient, scene.lights, environment, ambient, diffuse],
  };
  const { green, frame, ...output } = bake.output;
  const tangents = map === 'normal' || map === 'bent-normal' ? [green, frame] : [];
  const added = Object.entries({
    opaque: !alpha,
    frontFacesOnly: own[map] === occlusion && !backFaces,
    align: bake.high.file && bake.high.align,
    objects: bake.objects.length > 0 && bake.objects.map((rule) => JSON.stringify(rule)).sort(),
    uvSet: bake.uvSets[map],
    // Format 1 read every environment as stored.
    converted: map === 'lightmap' && environment.source === 'file' && !asStored,
    bevel: (isNormalMap(map) || map === 'curvature') && bake.bevel.enabled && bake.bevel,
  }).filter(([, value]) => value);
  return digestOf([
    textOf([
      rays,
      paintedAsInFormat1(bake.painted),
      output,
      tangents,
      material.width,
      material.height,
      own[map],
      ...added,
    ]),
  ]);
}

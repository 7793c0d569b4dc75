import { findTileSet } from '@shared/files/tile-names';
import { loadImage } from '@shared/formats/images/load-image';
import { saveImage } from '@shared/formats/images/save-image';
import { loadMesh } from '@shared/formats/meshes/load-mesh';
import { isOpaque, withoutAlpha } from '@shared/image/convert';
import type { FloatImage, Image } from '@shared/image/image';
import { runTask, step, type Context } from '@shared/jobs/context';
import { createInlinePool } from '@shared/jobs/pool';
import { piecesInFrame } from '@shared/layers/stack/geometry-source';
import type { Material } from '@shared/layers/stack/material';
import type { CoarseMesh } from '@shared/mesh/coarsen';
import { withoutHelperObjects } from '@shared/mesh/helper-objects';
import { triangleCount, type Mesh } from '@shared/mesh/mesh';
import type { MeshSource } from '@shared/mesh/mesh-source';
import type { MeshPieces } from '@shared/mesh/pieces';
import { convertNormals, type ConvertedNormals } from '@shared/normal-math/convert-normals';
import type { NormalFrame } from '@shared/normal-math/frame';
import { normalsFromStored } from '@shared/normal-math/stored';
import { loadFramedMesh } from '@shared/paint/frame/rest-pose';
import { rayTreeOf } from '@shared/paint/picking';
import { VeneerError, type Problem } from '@shared/problems/problem';
import type { Project } from '@shared/project/project';
import {
  stageEnvironment,
  stageMesh,
  type StagedEnvironment,
  type StagedMesh,
} from '@shared/shading/load-stage';

export { isPanorama } from '@shared/shading/environment/is-panorama';

type AfterContext<Work> = Work extends (context: Context, ...rest: infer Rest) => unknown ? Rest : never;

export function mesh(context: Context, input: AfterContext<typeof stageMesh>): Promise<StagedMesh> {
  return stageMesh(context, ...input);
}

/** Past this, simplifying takes more memory than quicker drafts are worth. */
const MAX_COARSENED_TRIANGLES = 2_000_000;
const COARSE_TOLERANCES = [0.00125, 0.0025, 0.005, 0.01];

export async function coarseMeshes(context: Context, whole: Mesh): Promise<CoarseMesh[]> {
  if (triangleCount(whole) > MAX_COARSENED_TRIANGLES) return [];
  const { coarsenTask } = await import('@shared/mesh/coarsen.task');
  return runTask(context, coarsenTask, [whole, COARSE_TOLERANCES]);
}

export function environment(
  context: Context,
  input: AfterContext<typeof stageEnvironment>,
): Promise<StagedEnvironment | undefined> {
  return stageEnvironment(context, ...input);
}

const COARSE_ENVIRONMENT_WIDTH = 128;

/** For a first picture. A generated one is done here before a worker would have loaded its code. */
export function coarseEnvironment(
  context: Context,
  [settings, models]: AfterContext<typeof stageEnvironment>,
): Promise<StagedEnvironment | undefined> {
  const pool = settings.source === 'file' ? context.pool : createInlinePool();
  return stageEnvironment({ ...context, pool }, settings, models, COARSE_ENVIRONMENT_WIDTH);
}

export async function rayTree(context: Context, source: MeshSource): ReturnType<typeof rayTreeOf> {
  return rayTreeOf(context, withoutHelperObjects(await loadMesh(context, source)));
}

export async function pieces(
  context: Context,
  { source, frame }: { source: MeshSource; frame: Project['frame'] },
): Promise<MeshPieces> {
  return piecesInFrame(await loadFramedMesh(context, source, frame));
}

type Space = Material['normalSpace'];

const FRAMES: Record<Space, NormalFrame> = { tangent: 'per-pixel', object: 'object' };

interface ComparisonRequest {
  source: MeshSource;
  slots: number[];
  space: Space;
  /** The material's normal channel. */
  normals?: FloatImage;
  /** A second map, and the space that it is in. Without one, the channel is compared with its own conversion. */
  other?: { file: string; space: Space };
}

/** A constant normal map is not constant in the other space. */
const FLAT_MAP_SIZE = { width: 512, height: 512 };

/** One tile of a set stands for the others. */
async function fileOfTile(context: Context, file: string, tile: number | undefined): Promise<string> {
  if (tile === undefined) return file;
  const own = (await findTileSet(context.files, file)).find((each) => each.tile === tile);
  if (own) return own.file;
  const message = `Cannot compare with ${file}: it has no file for tile ${tile} beside it; name the tiles as in normal.${tile}.png.`;
  throw new VeneerError('missing-tiles', message);
}

/** Both maps are padded, so that what lies outside the islands shows as no difference at the seams. */
export async function compare(
  context: Context,
  { source, slots, space, normals, other }: ComparisonRequest,
): Promise<{ tangent: FloatImage; object: FloatImage; problem?: Problem }> {
  const mesh = await loadMesh(context, source);
  const given = normals ?? { width: 1, height: 1, channels: 3, data: Float32Array.of(0, 0, 1) };
  const ownSpace = normals ? space : 'tangent';
  const convert = (image: FloatImage, from: Space, to: Space, start: number): Promise<ConvertedNormals> => {
    const size = image.width * image.height > 1 ? image : FLAT_MAP_SIZE;
    const options = { mesh, slots, from: FRAMES[from], to: FRAMES[to], size };
    return convertNormals(step(context, start, start + 1 / 3), image, options);
  };
  const [tangent, object] = [
    await convert(given, ownSpace, 'tangent', 0),
    await convert(given, ownSpace, 'object', 1 / 3),
  ];
  const { problem } = ownSpace === 'tangent' ? object : tangent;
  const maps = { tangent: tangent.normals, object: object.normals };
  if (other) {
    const file = await fileOfTile(
      context,
      other.file,
      mesh.parts.find(({ slot }) => slots.includes(slot))?.udim?.tile,
    );
    const loaded = normalsFromStored(withoutAlpha(await loadImage(context, file)));
    maps[other.space] = (await convert(loaded, other.space, other.space, 2 / 3)).normals;
  }
  return { ...maps, problem };
}

export function savePicture(
  context: Context,
  { path, image }: { path: string; image: Image },
): Promise<void> {
  return saveImage(context, path, isOpaque(image) ? withoutAlpha(image) : image, { encoding: 'srgb' });
}

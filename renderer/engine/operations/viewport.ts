import { loadImage } from '@shared/formats/images/load-image';
import { saveImage } from '@shared/formats/images/save-image';
import { loadMesh } from '@shared/formats/meshes/load-mesh';
import { isOpaque, withoutAlpha } from '@shared/image/convert';
import type { FloatImage, Image } from '@shared/image/image';
import { runTask, step, type Context } from '@shared/jobs/context';
import type { Material } from '@shared/layers/stack/material';
import type { CoarseMesh } from '@shared/mesh/coarsen';
import { coarsenTask } from '@shared/mesh/coarsen.task';
import { triangleCount, type Mesh } from '@shared/mesh/mesh';
import type { MeshSource } from '@shared/mesh/mesh-source';
import { convertNormals, type ConvertedNormals } from '@shared/normal-math/convert-normals';
import type { NormalFrame } from '@shared/normal-math/frame';
import { normalsFromStored } from '@shared/normal-math/stored';
import { rayTreeOf } from '@shared/paint/picking';
import type { Problem } from '@shared/problems/problem';
import {
  stageEnvironment,
  stageMesh,
  type StagedEnvironment,
  type StagedMesh,
} from '@shared/shading/load-stage';

type AfterContext<Work> = Work extends (context: Context, ...rest: infer Rest) => unknown ? Rest : never;

export function mesh(context: Context, input: AfterContext<typeof stageMesh>): Promise<StagedMesh> {
  return stageMesh(context, ...input);
}

/** Past this, simplifying takes more memory than quicker drafts are worth. */
const MAX_COARSENED_TRIANGLES = 2_000_000;
const COARSE_TOLERANCES = [0.00125, 0.0025, 0.005, 0.01];

export async function coarseMeshes(context: Context, whole: Mesh): Promise<CoarseMesh[]> {
  if (triangleCount(whole) > MAX_COARSENED_TRIANGLES) return [];
  return runTask(context, coarsenTask, [whole, COARSE_TOLERANCES]);
}

export function environment(
  context: Context,
  input: AfterContext<typeof stageEnvironment>,
): Promise<StagedEnvironment | undefined> {
  return stageEnvironment(context, ...input);
}

export async function rayTree(context: Context, source: MeshSource): ReturnType<typeof rayTreeOf> {
  return rayTreeOf(context, await loadMesh(context, source));
}

interface ComparisonRequest {
  source: MeshSource;
  slots: number[];
  space: Material['normalSpace'];
  /** The material's normal channel. */
  normals?: FloatImage;
  /** A map in the other space. Without one, the channel is converted. */
  file?: string;
}

/** A map that is the same everywhere is not so in the other space. */
const FLAT_MAP_SIZE = { width: 512, height: 512 };

/** Both maps are padded, so that what lies outside the islands shows as no difference at the seams. */
export async function compare(
  context: Context,
  { source, slots, space, normals, file }: ComparisonRequest,
): Promise<{ tangent: FloatImage; object: FloatImage; problem?: Problem }> {
  const mesh = await loadMesh(context, source);
  const given = normals ?? { width: 1, height: 1, channels: 3, data: Float32Array.of(0, 0, 1) };
  const isObject = space === 'object' && normals !== undefined;
  const [ownFrame, otherFrame]: NormalFrame[] = isObject ? ['object', 'per-pixel'] : ['per-pixel', 'object'];
  const convert = (
    image: FloatImage,
    from: NormalFrame,
    to: NormalFrame,
    start: number,
  ): Promise<ConvertedNormals> => {
    const size = image.width * image.height > 1 ? image : FLAT_MAP_SIZE;
    return convertNormals(step(context, start, start + 1 / 3), image, { mesh, slots, from, to, size });
  };
  const { normals: own } = await convert(given, ownFrame, ownFrame, 0);
  const converted = await convert(given, ownFrame, otherFrame, 1 / 3);
  const loaded = file && normalsFromStored(withoutAlpha(await loadImage(context, file)));
  const { normals: other } = loaded ? await convert(loaded, otherFrame, otherFrame, 2 / 3) : converted;
  return { tangent: isObject ? other : own, object: isObject ? own : other, problem: converted.problem };
}

export function savePicture(
  context: Context,
  { path, image }: { path: string; image: Image },
): Promise<void> {
  return saveImage(context, path, isOpaque(image) ? withoutAlpha(image) : image, { encoding: 'srgb' });
}

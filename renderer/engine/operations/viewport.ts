import { loadImage } from '@shared/formats/images/load-image';
import { saveImage } from '@shared/formats/images/save-image';
import { isOpaque, withoutAlpha } from '@shared/image/convert';
import { createImage, type FloatImage, type Image } from '@shared/image/image';
import type { Context } from '@shared/jobs/context';
import { loadMesh } from '@shared/mesh/load-mesh';
import { convertNormals } from '@shared/normals/convert-normals';
import { normalsFromStored } from '@shared/normals/stored';
import type { Problem } from '@shared/problems/problem';
import type { Material } from '@shared/project/material';
import type { MeshSource } from '@shared/project/project';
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

export function environment(
  context: Context,
  input: AfterContext<typeof stageEnvironment>,
): Promise<StagedEnvironment | undefined> {
  return stageEnvironment(context, ...input);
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

export async function compare(
  context: Context,
  { source, slots, space, normals, file }: ComparisonRequest,
): Promise<{ tangent: FloatImage; object: FloatImage; problem?: Problem }> {
  const own = normals ?? createImage({ width: 1, height: 1 }, 3, 32);
  if (!normals) own.data[2] = 1;
  const isObject = space === 'object' && normals !== undefined;
  const converted = await convertNormals(context, own, {
    mesh: await loadMesh(context, source),
    slots,
    from: isObject ? 'object' : 'per-pixel',
    to: isObject ? 'per-pixel' : 'object',
    size: own.width * own.height > 1 ? own : FLAT_MAP_SIZE,
  });
  const other = file ? normalsFromStored(withoutAlpha(await loadImage(context, file))) : converted.normals;
  return { tangent: isObject ? other : own, object: isObject ? own : other, problem: converted.problem };
}

export function savePicture(
  context: Context,
  { path, image }: { path: string; image: Image },
): Promise<void> {
  return saveImage(context, path, isOpaque(image) ? withoutAlpha(image) : image, { encoding: 'srgb' });
}

import { bandsOf } from '../image/bands';
import { sharedImage } from '../image/convert';
import { createImage, type FloatImage, type Size } from '../image/image';
import { padImages } from '../image/pad';
import { resizeImage } from '../image/resize';
import { runTasks, step, type Context } from '../jobs/context';
import { allocateShared } from '../jobs/shared-memory';
import { toDigits } from '../math/rounding';
import type { Mesh } from '../mesh/mesh';
import { VeneerError, type Problem } from '../problems/problem';
import { convertNormalsTask, COVERAGE } from './convert-normals.task';
import type { MeshWithTangents, NormalFrame } from './frame';

interface NormalConversion {
  mesh: Mesh;
  /** The indices of the mesh's slots that the map is for. The default is all. */
  slots?: readonly number[];
  from: NormalFrame;
  to: NormalFrame;
  /** Of the result; by default the map's own. */
  size?: Size;
  /** How many texels the islands are extended by; by default they fill the image. Past that, the map stays as it is. */
  padding?: number;
  /** The given image may be overwritten, which spares a second one. */
  inPlace?: boolean;
}

export interface ConvertedNormals {
  normals: FloatImage;
  /** 0 for each texel outside the islands, and above 1 where overlapping UVs want different normals. */
  coverage: Uint8Array;
  /** Set where object space cannot serve the mesh's UVs. The caller decides whether to warn. */
  problem?: Problem;
}

/** Overlaps smaller than this share of the islands are slivers, which most real layouts have. */
const NOTABLE_SHARE = 0.001;

/** Expresses signed Y+ normals in another frame. Alpha is kept. Where UVs overlap, the first triangle wins. */
export async function convertNormals(
  context: Context,
  normals: FloatImage,
  { mesh, slots, from, to, size = normals, padding = Infinity, inPlace }: NormalConversion,
): Promise<ConvertedNormals> {
  if (!mesh.uvs || !mesh.tangents) {
    throw new VeneerError('missing-uvs', 'The mesh has no UVs, so no normal map fits it; unwrap it first.');
  }
  const source = sharedImage(await resizeImage(step(context, 0, 0.1), normals, size)) as FloatImage;
  const target = inPlace && source.channels === 3 ? source : createImage(size, source.channels, 32);
  const coverage = allocateShared(Uint8Array, size.width * size.height);
  const work = { source, target, coverage, mesh: mesh as MeshWithTangents, slots, from, to };
  const bands = bandsOf(size).map((band) => ({ ...work, ...band }));
  await runTasks(step(context, 0.1, 0.8, 'Converting normals'), convertNormalsTask, bands);
  await padImages(step(context, 0.8, 1), [target], coverage, padding);
  if (source.channels === 4) for (let i = 3; i < target.data.length; i += 4) target.data[i] = source.data[i];
  const problem = from === 'object' || to === 'object' ? overlapProblem(coverage) : undefined;
  return { normals: target, coverage, problem };
}

function overlapProblem(coverage: Uint8Array): Problem | undefined {
  const counts = new Uint32Array(4);
  for (let texel = 0; texel < coverage.length; texel++) counts[coverage[texel]]++;
  const [stacked, mirrored] = [counts[COVERAGE.stacked], counts[COVERAGE.mirrored]];
  const share = (stacked + mirrored) / (coverage.length - counts[COVERAGE.outside]);
  if (!(share >= NOTABLE_SHARE)) return undefined;
  const how = mirrored >= stacked ? 'mirrored' : 'stacked';
  return {
    code: 'object-space-overlap',
    message:
      `${toDigits(100 * share, 2)}% of the UV layout is ${how} onto surfaces that face different ` +
      'ways, and an object-space map is right for only one of them; use tangent space, or give each its own UVs.',
  };
}

import type { Band } from '../image/bands';
import type { FloatImage } from '../image/image';
import { defineTask } from '../jobs/task';
import { normalize } from '../math/vectors';
import { forEachCoveredTexel } from '../mesh/rasterize-uvs';
import { SurfaceFrame, type MeshWithTangents, type NormalFrame } from './frame';

/** The values of the per-texel coverage. */
export const COVERAGE = { outside: 0, single: 1, stacked: 2, mirrored: 3 } as const;

/** Triangles that share a texel do not conflict if their normals differ by less than a degree. */
const AGREEMENT = Math.cos(Math.PI / 180);

interface NormalConversion extends Band {
  source: FloatImage;
  target: FloatImage;
  coverage: Uint8Array;
  mesh: MeshWithTangents;
  slots?: readonly number[];
  from: NormalFrame;
  to: NormalFrame;
}

export const convertNormalsTask = defineTask('convert-normals', (work: NormalConversion) => {
  const { source, target, coverage, mesh, slots, top, bottom } = work;
  const { width, channels, data } = target;
  const [from, to] = [new SurfaceFrame(mesh, work.from), new SurfaceFrame(mesh, work.to)];
  const rectangle = { x: 0, y: top, width, height: bottom - top };
  const signs = new Int8Array(width * rectangle.height);
  const normal = new Float64Array(3);

  // A copy, since the target may be the source.
  const given = source.data.slice(top * width * channels, bottom * width * channels);
  data.set(given, top * width * channels);
  forEachCoveredTexel(mesh, target, { rectangle, slots }, (inBand, triangle, baryU, baryV) => {
    const texel = top * width + inBand;
    const at = texel * channels;
    for (let axis = 0; axis < 3; axis++) normal[axis] = given[inBand * channels + axis];
    from.moveTo(triangle, baryU, baryV);
    from.toObject(normal);
    to.moveTo(triangle, baryU, baryV);
    to.fromObject(normal);
    normalize(normal, 0);
    const sign = mesh.tangents[4 * mesh.indices[3 * triangle] + 3];
    if (coverage[texel] === COVERAGE.outside) {
      coverage[texel] = COVERAGE.single;
      signs[inBand] = sign;
      for (let axis = 0; axis < 3; axis++) data[at + axis] = normal[axis];
    } else if (data[at] * normal[0] + data[at + 1] * normal[1] + data[at + 2] * normal[2] < AGREEMENT) {
      coverage[texel] = sign === signs[inBand] ? COVERAGE.stacked : COVERAGE.mirrored;
    }
  });
});

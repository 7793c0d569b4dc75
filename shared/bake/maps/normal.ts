import { TINY } from '../../math/vectors';
import { SurfaceFrame } from '../../normal-math/frame';
import { BATCH_RAYS } from '../../rays/layout';
import type { BakeSamples } from '../sampling/samples';
import { bevelCost, detailedNormals } from './detail-normals';
import type { HighNormalMaps } from './high-normal-maps';
import { FLAT } from './background';
import type { BakeMap } from './map';

/**
 * Writes a vector for each sample in the low-poly's tangent frame, with the chosen direction of green.
 * It is `SurfaceFrame.fromObject` with all values in registers, which runs four times as fast.
 */
export function writeInTangentSpace(samples: BakeSamples, vectors: Float64Array, values: Float32Array): void {
  const { count, lowTriangles, lowWeights, job } = samples;
  const { indices, normals, tangents } = job.scene.low;
  const bitangents = job.settings.output.frame === 'per-vertex' ? bitangentsOf(samples) : undefined;
  const green = job.settings.output.green === 'up' ? 1 : -1;
  for (let index = 0, at = 0; index < count; index++, at += 3) {
    const a = indices[3 * lowTriangles[index]];
    const b = indices[3 * lowTriangles[index] + 1];
    const c = indices[3 * lowTriangles[index] + 2];
    const baryU = lowWeights[2 * index];
    const baryV = lowWeights[2 * index + 1];
    const first = 1 - baryU - baryV;
    const nx = first * normals[3 * a] + baryU * normals[3 * b] + baryV * normals[3 * c];
    const ny = first * normals[3 * a + 1] + baryU * normals[3 * b + 1] + baryV * normals[3 * c + 1];
    const nz = first * normals[3 * a + 2] + baryU * normals[3 * b + 2] + baryV * normals[3 * c + 2];
    const tx = first * tangents[4 * a] + baryU * tangents[4 * b] + baryV * tangents[4 * c];
    const ty = first * tangents[4 * a + 1] + baryU * tangents[4 * b + 1] + baryV * tangents[4 * c + 1];
    const tz = first * tangents[4 * a + 2] + baryU * tangents[4 * b + 2] + baryV * tangents[4 * c + 2];
    const acrossX = ny * tz - nz * ty;
    const acrossY = nz * tx - nx * tz;
    const acrossZ = nx * ty - ny * tx;
    const bx = bitangents ? bitangents[at] : tangents[4 * a + 3] * acrossX;
    const by = bitangents ? bitangents[at + 1] : tangents[4 * a + 3] * acrossY;
    const bz = bitangents ? bitangents[at + 2] : tangents[4 * a + 3] * acrossZ;
    // The rows of the inverse are B x N, N x T and T x B, over the determinant.
    const sign = bx * acrossX + by * acrossY + bz * acrossZ < 0 ? -1 : 1;
    const vx = sign * vectors[at];
    const vy = sign * vectors[at + 1];
    const vz = sign * vectors[at + 2];
    const x = vx * (by * nz - bz * ny) + vy * (bz * nx - bx * nz) + vz * (bx * ny - by * nx);
    const y = vx * acrossX + vy * acrossY + vz * acrossZ;
    const z = vx * (ty * bz - tz * by) + vy * (tz * bx - tx * bz) + vz * (tx * by - ty * bx) + TINY;
    const scale = 1 / Math.sqrt(x * x + y * y + z * z);
    values[at] = x * scale;
    values[at + 1] = green * y * scale;
    values[at + 2] = z * scale;
  }
}

const BITANGENTS = new Float64Array(3 * BATCH_RAYS);

/** Built at the vertices and then interpolated. */
function bitangentsOf({ count, lowTriangles, lowWeights, job }: BakeSamples): Float64Array {
  const frame = new SurfaceFrame(job.scene.low, 'per-vertex');
  const vector = new Float64Array(3);
  for (let index = 0; index < count; index++) {
    frame.moveTo(lowTriangles[index], lowWeights[2 * index], lowWeights[2 * index + 1]);
    vector.fill(0)[1] = 1;
    frame.toObject(vector);
    BITANGENTS.set(vector, 3 * index);
  }
  return BITANGENTS;
}

/** Imported late, since every worker loads this file and needs neither readers nor schemas. */
const prepare: BakeMap<HighNormalMaps | undefined>['prepare'] = async (...inputs) =>
  (await import('./high-normal-maps')).loadHighNormalMaps(...inputs);

export const normal: BakeMap<HighNormalMaps | undefined> = {
  rays: bevelCost,
  prepare,
  shade(samples, values, detail) {
    const normals = detailedNormals(samples, detail);
    writeInTangentSpace(samples, normals, values);
    // Rounding would leave the low-poly's own normal on either side of the step at one half.
    const isItself = !samples.job.scene.cage;
    if (!isItself && !samples.triangles.includes(-1)) return;
    const own = samples.normals;
    for (let index = 0, at = 0; index < samples.count; index++, at += 3) {
      const isUnchanged =
        normals[at] === own[at] && normals[at + 1] === own[at + 1] && normals[at + 2] === own[at + 2];
      if (isUnchanged && (isItself || samples.triangles[index] < 0)) values.set(FLAT, at);
    }
  },
};

export const objectNormal: BakeMap<HighNormalMaps | undefined> = {
  rays: bevelCost,
  prepare,
  shade: (samples, values, detail) => values.set(detailedNormals(samples, detail)),
};

import { SurfaceFrame } from '../../normals/frame';
import { normalize } from '../corners';
import type { Samples } from '../samples';
import type { BakeMap } from './map';

export const FLAT = [0, 0, 1];

const vector = new Float64Array(3);

/** Writes a vector for each sample in the low-poly's tangent frame, with the chosen direction of green. */
export function writeInTangentSpace(samples: Samples, vectors: Float64Array, values: Float32Array): void {
  const { count, lowTriangles, lowWeights, job } = samples;
  const frame = new SurfaceFrame(job.scene.low, job.settings.output.frame);
  const green = job.settings.output.green === 'up' ? 1 : -1;
  for (let index = 0, at = 0; index < count; index++, at += 3) {
    vector[0] = vectors[at];
    vector[1] = vectors[at + 1];
    vector[2] = vectors[at + 2];
    frame.moveTo(lowTriangles[index], lowWeights[2 * index], lowWeights[2 * index + 1]);
    frame.fromObject(vector);
    normalize(vector, 0);
    values[at] = vector[0];
    values[at + 1] = green * vector[1];
    values[at + 2] = vector[2];
  }
}

export const normal: BakeMap = {
  background: FLAT,
  shade(samples, values) {
    writeInTangentSpace(samples, samples.normals, values);
    // Rounding would leave the low-poly's own normal on either side of the step at one half.
    const isItself = !samples.job.scene.cage;
    for (let index = 0; index < samples.count; index++) {
      if (isItself || samples.triangles[index] < 0) values.set(FLAT, 3 * index);
    }
  },
};

export const objectNormal: BakeMap = {
  background: FLAT,
  shade: (samples, values) => values.set(samples.normals),
};

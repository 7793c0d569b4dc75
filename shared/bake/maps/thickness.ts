import { GOLDEN_ANGLE, jitterAt, turnAt } from '../../math/sequences';
import { HIT_FLOATS, RAY_FLOATS } from '../../rays/layout';
import { writeDiffuseDirection } from '../sampling/hemisphere';
import type { BakeMap } from './map';

const DEFAULT_REACH = 0.5;

/** The mean length of cosine-weighted rays into the mesh. */
export const thickness: BakeMap = {
  background: [1],
  rays: ({ thickness }) => 2 * thickness.samples,
  shade(samples, values) {
    samples.locate();
    const { count, columns, rows, places, tracer } = samples;
    const { scene, settings } = samples.job;
    const { rays, hits, hitWords } = tracer;
    const reach = settings.thickness.distance || DEFAULT_REACH * scene.diagonal;
    const rounds = samples.shareOf(settings.thickness.samples);
    const placeCount = settings.output.supersample ** 2;
    for (let index = 0; index < count; index++) {
      samples.writeOrigin(index, -scene.clearance, rays, RAY_FLOATS * index);
      rays[RAY_FLOATS * index + 3] = reach;
      rays[RAY_FLOATS * index + 7] = samples.groupOf(index);
    }
    for (let round = 0; round < rounds; round++) {
      for (let index = 0; index < count; index++) {
        const ray = round * placeCount + places[index];
        const rise = (ray + jitterAt(columns[index], rows[index])) / (rounds * placeCount);
        const turn = turnAt(columns[index], rows[index]) + ray * GOLDEN_ANGLE;
        writeDiffuseDirection(samples, index, -1, rise, turn, rays, RAY_FLOATS * index + 4);
      }
      tracer.castNearest(count);
      for (let index = 0, hit = 0; index < count; index++, hit += HIT_FLOATS) {
        values[index] += (hitWords[hit + 3] < 0 ? 1 : hits[hit] / reach) / rounds;
      }
    }
  },
};

import { BAND_FLOATS, type EdgeField } from '../generators/edges/edge-field';
import { filled } from './arithmetic';
import { newPlane, runKernel, startedKernel, type Block, type Value } from './block';
import { triangleAt, type SurfaceMap } from './surface';

/** A run of texels, and a band. */
const RECORD_WORDS = 2 + BAND_FLOATS;

/** 1 on a sharp edge of the mesh, falling to 0 at the reach of its band. Its input is the `surface`. */
export function edgeProximity(
  block: Block,
  [surface]: Value[],
  { map, field, narrowing }: { map: SurfaceMap; field: EdgeField; narrowing: number },
): Value {
  const { bands, starts, members } = field;
  const { center, scale } = map;
  const { words, floats } = startedKernel();
  const out = filled(block, 0);
  const records = newPlane();
  const first = records.byteOffset / 4;
  let at = first;

  function flush(): void {
    const [x, y, z] = surface.planes;
    runKernel(block, 'raiseToBands', out, x, y, z, records, 4 * at);
    at = first;
  }

  /** The bands go to the kernel in the surface's units. */
  function addRun(triangle: number, from: number, to: number): void {
    for (let member = starts[triangle]; member < starts[triangle + 1]; member++, at += RECORD_WORDS) {
      if (at + RECORD_WORDS > first + records.length) flush();
      const band = BAND_FLOATS * members[member];
      words[at] = from;
      words[at + 1] = to;
      for (let axis = 0; axis < 3; axis++) {
        floats[at + 2 + axis] = (bands[band + axis] - center[axis]) * scale;
        floats[at + 5 + axis] = bands[band + 3 + axis] * scale;
      }
      floats[at + 8] = bands[band + 6];
      floats[at + 9] = (narrowing * bands[band + 7]) / scale;
    }
  }

  for (let row = 0; map.uvs && row < block.height; row++) {
    const toTexel = (block.y + row) * block.size.width + block.x - row * block.width;
    for (let from = row * block.width, end = from + block.width, to = from; from < end; from = to) {
      const triangle = triangleAt(map, toTexel + from);
      while (++to < end && triangleAt(map, toTexel + to) === triangle);
      addRun(triangle, from, to);
    }
  }
  flush();
  return { planes: [out] };
}

import { defineTask } from '../jobs/task';
import { INDEX_TAG, TRIANGLE_FLOATS } from './layout';

interface Input {
  positions: Float32Array;
  indices: Uint32Array;
  groups?: Uint16Array;
  triangles: Float32Array;
  first: number;
  end: number;
}

/** Copies the corners of some triangles into a tree's memory. */
export const fillTrianglesTask = defineTask('fill-triangles', (input: Input) => {
  const { positions, indices, groups, triangles, first, end } = input;
  const words = new Int32Array(triangles.buffer, triangles.byteOffset, triangles.length);
  copyCorners(
    new Int32Array(positions.buffer, positions.byteOffset, positions.length),
    indices,
    words,
    first,
    end,
  );
  for (let triangle = first; groups && triangle < end; triangle++) {
    triangles[triangle * TRIANGLE_FLOATS + 7] = groups[triangle];
  }
});

/** As integers, which spares converting each float to a double and back. */
function copyCorners(
  positions: Int32Array,
  indices: Uint32Array,
  words: Int32Array,
  first: number,
  end: number,
): void {
  for (let corner = 3 * first; corner < 3 * end; corner++) {
    const from = 3 * indices[corner];
    words[4 * corner] = positions[from];
    words[4 * corner + 1] = positions[from + 1];
    words[4 * corner + 2] = positions[from + 2];
    words[4 * corner + 3] = corner % 3 === 0 ? (corner / 3) | INDEX_TAG : 0;
  }
}

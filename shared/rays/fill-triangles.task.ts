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
export const fillTrianglesTask = defineTask(
  'fill-triangles',
  ({ positions, indices, groups, triangles, first, end }: Input) => {
    const words = new Int32Array(triangles.buffer, triangles.byteOffset, triangles.length);
    for (let triangle = first; triangle < end; triangle++) {
      const at = triangle * TRIANGLE_FLOATS;
      for (let corner = 0; corner < 3; corner++) {
        const from = 3 * indices[3 * triangle + corner];
        triangles[at + 4 * corner] = positions[from];
        triangles[at + 4 * corner + 1] = positions[from + 1];
        triangles[at + 4 * corner + 2] = positions[from + 2];
      }
      words[at + 3] = triangle | INDEX_TAG;
      if (groups) triangles[at + 7] = groups[triangle];
    }
  },
);

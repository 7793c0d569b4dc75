// Perlin noise with the hash, gradients and scale that MaterialX and Open Shading Language specify for theirs, so that
// an imported material keeps its look. The hash is the last step of Jenkins' lookup3 (2006).
import { mix } from '../../../math/scalar';
import { filled } from '../arithmetic';
import type { Block, Value } from '../block';

interface Fractal {
  frequency: number;
  octaves: number;
  lacunarity: number;
  diminish: number;
  /** Reads X and Y alone. */
  flat: boolean;
  components: 1 | 3;
}

const ROTATIONS = [14, 11, 25, 16, 4, 14, 24];

function hash(x: number, y: number, z: number, dimensions: number): number {
  const start = 0xdeadbeef + 4 * dimensions + 13;
  let [oldest, latest, next] = [(start + x) | 0, (start + y) | 0, (start + z) | 0];
  for (const bits of ROTATIONS) {
    const mixed = ((next ^ latest) - ((latest << bits) | (latest >>> (32 - bits)))) | 0;
    next = oldest;
    oldest = latest;
    latest = mixed;
  }
  return latest;
}

/** For each value of a hash's low four bits, a gradient, scaled so that the noise lies between -1 and 1. */
function gradientsOf(flat: boolean): Float64Array {
  const gradients = new Float64Array(3 * 16);
  for (let bits = 0; bits < 16; bits++) {
    const first = bits & (flat ? 4 : 8) ? 1 : 0;
    const second = flat ? 1 - first : bits < 4 ? 1 : bits === 12 || bits === 14 ? 0 : 2;
    const scale = flat ? 0.6616 : 0.982;
    gradients[3 * bits + first] = bits & 1 ? -scale : scale;
    gradients[3 * bits + second] = (bits & 2 ? -scale : scale) * (flat ? 2 : 1);
  }
  return gradients;
}

const GRADIENTS = { flat: gradientsOf(true), solid: gradientsOf(false) };

function fade(t: number): number {
  return t * t * t * (t * (6 * t - 15) + 10);
}

/** A sum of octaves at the positions of its input. It is signed, and does not repeat. */
export function fractalNoise(block: Block, [{ planes: position }]: Value[], fractal: Fractal): Value {
  const { octaves, lacunarity, diminish, flat, components } = fractal;
  const gradients = flat ? GRADIENTS.flat : GRADIENTS.solid;
  const corners = new Float64Array(3 * 8);
  const slope = (corner: number, x: number, y: number, z: number): number =>
    corners[3 * corner] * x + corners[3 * corner + 1] * y + corners[3 * corner + 2] * z;
  const planes = Array.from({ length: components }, (_, component) => {
    const sum = filled(block, 0);
    for (let octave = 0; octave < octaves; octave++) {
      const [frequency, amplitude] = [fractal.frequency * lacunarity ** octave, diminish ** octave];
      let [cellX, cellY, cellZ] = [Infinity, Infinity, Infinity];
      for (let i = 0; i < block.count; i++) {
        let x = position[0][i] * frequency - cellX;
        let y = position[1][i] * frequency - cellY;
        let z = flat ? 0 : position[2][i] * frequency - cellZ;
        if (!(x >= 0 && x < 1 && y >= 0 && y < 1 && z >= 0 && z < 1)) {
          const at = position.map((plane, axis) => (flat && axis === 2 ? 0 : plane[i] * frequency));
          [cellX, cellY, cellZ] = at.map(Math.floor);
          [x, y, z] = [at[0] - cellX, at[1] - cellY, at[2] - cellZ];
          for (let corner = 0; corner < (flat ? 4 : 8); corner++) {
            const hashed = hash(
              cellX + (corner & 1),
              cellY + ((corner >> 1) & 1),
              cellZ + (corner >> 2),
              flat ? 2 : 3,
            );
            const start = 3 * ((hashed >> (8 * component)) & 15);
            for (let axis = 0; axis < 3; axis++) corners[3 * corner + axis] = gradients[start + axis];
          }
        }
        const across = fade(x);
        const up = fade(y);
        const near = mix(
          mix(slope(0, x, y, z), slope(1, x - 1, y, z), across),
          mix(slope(2, x, y - 1, z), slope(3, x - 1, y - 1, z), across),
          up,
        );
        const far = mix(
          mix(slope(4, x, y, z - 1), slope(5, x - 1, y, z - 1), across),
          mix(slope(6, x, y - 1, z - 1), slope(7, x - 1, y - 1, z - 1), across),
          up,
        );
        sum[i] += amplitude * mix(near, far, fade(z));
      }
    }
    return sum;
  });
  return { planes };
}

// Ramamoorthi and Hanrahan 2001, "An efficient representation for irradiance environment maps".
import type { FloatImage } from '../../image/image';
import type { Color } from '../../math/color';
import type { Vector3 } from '../../mesh/mesh';
import { forEachDirection } from './lat-long';

/** Each harmonic's squared normalization, times the clamped cosine's factor for its band over pi. */
const SCALES = [1 / 4, 1 / 2, 1 / 2, 1 / 2, 15 / 16, 15 / 16, 5 / 64, 15 / 16, 15 / 64].map(
  (each) => each / Math.PI,
);

const basis = new Float64Array(9);

function evaluateBasis([x, y, z]: Readonly<Vector3>): void {
  basis[0] = 1;
  basis[1] = y;
  basis[2] = z;
  basis[3] = x;
  basis[4] = x * y;
  basis[5] = y * z;
  basis[6] = 3 * z * z - 1;
  basis[7] = x * z;
  basis[8] = x * x - y * y;
}

/** Nine RGB spherical-harmonic coefficients of the radiance that a white Lambertian surface reflects. */
export function projectIrradiance({ width, height, data }: FloatImage): Float32Array {
  const sums = new Float64Array(27);
  const step = Math.PI / height;
  forEachDirection(width, (direction, texel) => {
    const solidAngle = Math.sqrt(1 - direction[1] ** 2) * 2 * Math.sin(step / 2) * step;
    evaluateBasis(direction);
    for (let i = 0; i < 9; i++) {
      for (let c = 0; c < 3; c++) sums[3 * i + c] += SCALES[i] * basis[i] * solidAngle * data[3 * texel + c];
    }
  });
  return Float32Array.from(sums);
}

export function evaluateIrradiance(coefficients: Float32Array, normal: Readonly<Vector3>, out: Color): void {
  evaluateBasis(normal);
  for (let c = 0; c < 3; c++) {
    let sum = 0;
    for (let i = 0; i < 9; i++) sum += coefficients[3 * i + c] * basis[i];
    out[c] = Math.max(sum, 0);
  }
}

import { vec3 } from 'gl-matrix';
import type { FloatImage } from '../../image/image';
import type { Color } from '../../math/color';
import { mix, radians, smoothstep } from '../../math/scalar';
import type { Vector3 } from '../../mesh/mesh';
import { directionOf, type Angles } from '../placement';
import { paintLatLong } from './lat-long';
import type { GeneratedEnvironment } from './settings';

/** Adds its light in a direction to `sum`. */
type Emitter = (direction: Vector3, sum: Color) => void;

function addScaled(sum: Color, color: Color, scale: number): void {
  for (let c = 0; c < 3; c++) sum[c] += color[c] * scale;
}

/** Colors at rising heights from -1 to 1. */
function gradient(...stops: [number, Color][]): Emitter {
  const rowColor: Color = [0, 0, 0];
  let rowHeight = NaN;
  return (direction, sum) => {
    if (direction[1] !== rowHeight) {
      rowHeight = direction[1];
      const next = Math.max(
        stops.findIndex(([height]) => height >= rowHeight),
        1,
      );
      const fraction = smoothstep(stops[next - 1][0], stops[next][0], rowHeight);
      vec3.lerp(rowColor, stops[next - 1][1], stops[next][1], fraction);
    }
    addScaled(sum, rowColor, 1);
  };
}

/** A lamp of `width` by `height` degrees, brightest in its middle. */
function softbox(at: Angles, width: number, height: number, color: Color): Emitter {
  const axis = directionOf(at);
  const right = directionOf({ azimuth: at.azimuth + 90, elevation: 0 });
  const up = vec3.cross([0, 0, 0], axis, right);
  const [halfWidth, halfHeight] = [width, height].map((angle) => Math.tan(radians(angle / 2)));
  return (direction, sum) => {
    const depth = vec3.dot(direction, axis);
    if (depth < 0.4) return;
    const x = Math.abs(vec3.dot(direction, right)) / depth;
    const y = Math.abs(vec3.dot(direction, up)) / depth;
    const inside = smoothstep(0, 0.04, halfWidth - x) * smoothstep(0, 0.04, halfHeight - y);
    if (inside > 0)
      addScaled(sum, color, inside * (1 - 0.25 * ((x / halfWidth) ** 2 + (y / halfHeight) ** 2)));
  };
}

/** Light that falls to half at `spread` degrees from its center, with a long tail. */
function halo(at: Angles, spread: number, color: Color): Emitter {
  const axis = directionOf(at);
  const sharpness = (Math.SQRT2 - 1) / (1 - Math.cos(radians(spread)));
  return (direction, sum) =>
    addScaled(sum, color, 1 / (1 + sharpness * (1 - vec3.dot(direction, axis))) ** 2);
}

/** Puffs on a plane overhead, from waves that bend each other. */
function clouds(cover: number, color: Color): Emitter {
  return ([x, y, z], sum) => {
    if (y <= 0) return;
    let [u, v, density] = [x / (y + 0.2), z / (y + 0.2), 0];
    for (let weight = 0.5; weight > 0.05; weight *= 0.55) {
      const wave = Math.sin(1.7 * u + 1.3 * Math.sin(1.1 * v + 2));
      density += weight * wave;
      [u, v] = [1.3 * u - 1.6 * v + 0.4 * wave, 1.6 * u + 1.3 * v + 3];
    }
    const fraction = smoothstep(0.6 - cover, 1.3 - cover, density) * smoothstep(0, 0.2, y);
    for (let c = 0; c < 3; c++) sum[c] = mix(sum[c], color[c], fraction);
  };
}

/** Hides the lowest sky behind a ridge. */
function hills(color: Color): Emitter {
  return ([x, y, z], sum) => {
    if (Math.abs(y) > 0.12) return;
    const ridge =
      0.04 + 0.025 * Math.sin(5 * x + 2 * z) + 0.012 * Math.sin(13 * z - 7 * x) + 0.004 * Math.sin(37 * x);
    const fraction = smoothstep(0.005, -0.005, y - ridge) * smoothstep(-0.12, 0, y);
    for (let c = 0; c < 3; c++) sum[c] = mix(sum[c], color[c], fraction);
  };
}

const at = (azimuth: number, elevation: number): Angles => ({ azimuth, elevation });

// The brightest lamp of each lies where the default key light does, so that highlights and shadows agree.
// prettier-ignore
const EMITTERS: Record<GeneratedEnvironment, () => Emitter[]> = {
  studio: () => [
    gradient([-1, [0.13, 0.122, 0.115]], [-0.3, [0.2, 0.19, 0.18]], [-0.02, [0.035, 0.035, 0.04]], [0.3, [0.1, 0.104, 0.115]], [1, [0.19, 0.195, 0.21]]),
    softbox(at(-20, 42), 36, 26, [3.8, 3.65, 3.45]),
    softbox(at(88, 14), 16, 56, [2, 2.1, 2.3]),
    softbox(at(145, 25), 14, 60, [2.6, 2.85, 3.3]),
    softbox(at(-112, 12), 12, 52, [2.2, 2.1, 2]),
    halo(at(35, 5), 24, [0.24, 0.24, 0.24]),
  ],
  'dark-studio': () => [
    gradient([-1, [0.03, 0.03, 0.03]], [0, [0.008, 0.008, 0.01]], [1, [0.04, 0.04, 0.045]]),
    softbox(at(-20, 48), 60, 16, [5, 4.8, 4.5]),
    softbox(at(128, 8), 10, 76, [6, 6.5, 7.5]),
    softbox(at(-95, 8), 10, 76, [5.5, 5, 4.4]),
  ],
  daylight: () => [
    gradient([-1, [0.15, 0.135, 0.1]], [-0.08, [0.2, 0.2, 0.14]], [0.02, [0.7, 0.8, 0.9]], [0.3, [0.27, 0.45, 0.82]], [1, [0.12, 0.26, 0.65]]),
    clouds(0.55, [1.05, 1.05, 1.08]),
    hills([0.16, 0.22, 0.22]),
    halo(at(-20, 42), 1.2, [60, 55, 46]),
    halo(at(-20, 42), 16, [0.7, 0.64, 0.5]),
  ],
  overcast: () => [
    gradient([-1, [0.13, 0.125, 0.11]], [-0.08, [0.17, 0.175, 0.15]], [0.02, [0.55, 0.57, 0.6]], [1, [1, 1.02, 1.07]]),
    clouds(0.7, [0.5, 0.52, 0.57]),
    hills([0.17, 0.19, 0.19]),
    halo(at(-20, 42), 22, [0.6, 0.58, 0.54]),
  ],
  sunset: () => [
    gradient([-1, [0.05, 0.04, 0.04]], [-0.08, [0.1, 0.065, 0.05]], [0.02, [0.95, 0.45, 0.2]], [0.22, [0.42, 0.29, 0.36]], [1, [0.07, 0.12, 0.3]]),
    clouds(0.45, [0.8, 0.36, 0.27]),
    halo(at(-40, 8), 1.5, [70, 36, 11]),
    halo(at(-40, 8), 20, [1.9, 0.85, 0.25]),
    hills([0.07, 0.045, 0.06]),
  ],
  night: () => [
    gradient([-1, [0.012, 0.01, 0.016]], [0, [0.05, 0.03, 0.07]], [1, [0.006, 0.01, 0.03]]),
    softbox(at(-65, 12), 9, 50, [9, 0.6, 4.5]),
    softbox(at(105, 14), 9, 56, [0.5, 6, 9]),
    softbox(at(-170, 20), 50, 8, [6, 2.6, 0.5]),
    halo(at(-20, 42), 3, [5, 5.6, 7]),
  ],
  white: () => [(_, sum) => sum.fill(1)],
};

export function generateEnvironment(name: GeneratedEnvironment, width: number): FloatImage {
  const emitters = EMITTERS[name]();
  return paintLatLong(width, (direction, color) => {
    color[0] = color[1] = color[2] = 0;
    for (const emit of emitters) emit(direction, color);
  });
}

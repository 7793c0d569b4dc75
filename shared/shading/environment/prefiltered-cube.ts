import { vec3 } from 'gl-matrix';
import { createImage, type FloatImage } from '../../image/image';
import type { Context } from '../../jobs/context';
import type { Color } from '../../math/color';
import type { Vector3 } from '../../mesh/mesh';
import { CUBE_FACES } from './cube';
import { loadEnvironment, loadReflections } from './load-environment';
import { radianceAt, reflectionAt } from './lookup';
import type { EnvironmentSettings } from './settings';

interface CubeLevel {
  roughness: number;
  /** +X, -X, +Y, -Y, +Z, -Z, in linear RGB. */
  faces: FloatImage[];
}

function paintFaces(side: number, lookUp: (direction: Vector3, out: Color) => void): FloatImage[] {
  const direction: Vector3 = [0, 0, 0];
  const color: Color = [0, 0, 0];
  return CUBE_FACES.map(({ axis, right, down }) => {
    const face = createImage({ width: side, height: side }, 3, 32);
    for (let texel = 0; texel < side * side; texel++) {
      vec3.scaleAndAdd(direction, axis, right, (2 * (texel % side) + 1) / side - 1);
      vec3.scaleAndAdd(direction, direction, down, (2 * Math.floor(texel / side) + 1) / side - 1);
      vec3.normalize(direction, direction);
      lookUp(direction, color);
      face.data.set(color, 3 * texel);
    }
    return face;
  });
}

/**
 * The environment, with its rotation and intensity, as a cube's whole mip chain. Levels are blurred with the GGX
 * lobe, at a roughness that rises evenly from 0 to 1. Undefined where the scene has no environment.
 */
export async function prefilteredCube(
  context: Context,
  settings: EnvironmentSettings,
  side: number,
): Promise<CubeLevel[] | undefined> {
  const environment = await loadEnvironment(context, settings);
  if (!environment) return undefined;
  const reflections = await loadReflections(context, environment, 'microfacet');
  const radiance = environment.pyramid.findLast(({ width }) => width >= 4 * side) ?? environment.radiance;
  const sharp = { ...environment, radiance };
  const last = Math.floor(Math.log2(side));
  return Array.from({ length: last + 1 }, (_, level) => {
    const roughness = level / Math.max(last, 1);
    const faces = paintFaces(side >> level, (direction, out) =>
      level === 0
        ? radianceAt(sharp, direction, out)
        : reflectionAt(environment, reflections, direction, roughness, out),
    );
    return { roughness, faces };
  });
}

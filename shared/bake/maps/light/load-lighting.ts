import { createImage } from '../../../image/image';
import type { Context } from '../../../jobs/context';
import { times } from '../../../math/color';
import { loadEnvironment } from '../../../shading/environment/load-environment';
import { placeLights, type PlacedLight } from '../../../shading/light';
import { boundingSphereOf } from '../../../shading/placement';
import type { BakeJob } from '../../scene/job';
import type { BakeMaterial } from '../../scene/materials';
import type { Surroundings } from '../map';
import { createSky, type Sky } from './sky';

/** The sources of the terms A and D of the lighting model, with the material's ka and kd multiplied in. */
export interface Lighting {
  lamps: PlacedLight[];
  sky: Sky;
  /** Diffuse and glow, for each slot of the high-poly. */
  materials: BakeMaterial[];
}

/** A texel of this is 0.7 degrees, about the sun's size. */
const SKY_WIDTH = 512;
/** Bounced light needs no detail in its textures. */
const BOUNCE_SIDE = 512;

export async function loadLighting(
  context: Context,
  job: BakeJob,
  surroundings: Surroundings,
): Promise<Lighting> {
  const { scene, shading } = surroundings;
  const environment = await loadEnvironment(context, scene.environment);
  const image = environment?.pyramid.find(({ width }) => width <= SKY_WIDTH);
  const strength = environment ? environment.intensity * environment.lighting : 0;
  const sky = createSky(
    image ?? createImage({ width: 1, height: 1 }, 3, 32),
    times(shading.ambient, [strength, strength, strength]),
    times(shading.ambient, scene.ambient),
    environment?.rotation ?? 0,
  );
  const lamps = placeLights(scene.lights, boundingSphereOf(job.scene.low)).map((lamp) => ({
    ...lamp,
    color: times(lamp.color, shading.diffuse),
  }));
  return {
    lamps,
    sky,
    materials: await surroundings.materials.load(context, ['diffuse', 'glow'], BOUNCE_SIDE),
  };
}

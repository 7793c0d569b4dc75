// Keep in sync with shaders/background.frag.
import { vec3 } from 'gl-matrix';
import { samplingSchema } from '../../appearance/sampling';
import { srgbFromLinear, type Color } from '../../math/color';
import { mix, smoothstep } from '../../math/scalar';
import type { Ray } from '../../rays/ray';
import type { Texel } from '../appearance';
import { rayThrough, widenedForSky } from '../camera';
import { radianceAt, reflectionAt } from '../environment/lookup';
import type { GroundShadow } from '../ground-shadow';
import { BACKGROUND_MODEL } from '../load-stage';
import { fitToDisplay } from '../tone-mapping';
import type { Stage } from './stage';
import { samplePoint } from './texture';

const CLAMPED = samplingSchema.parse({ wrapU: 'clamp', wrapV: 'clamp' });
const texel: Texel = [0, 0, 0, 0];

function groundShadowAlong({ image, center, extent }: GroundShadow, { origin, direction }: Ray): number {
  if (origin[1] <= center[1] || direction[1] >= 0) return 0;
  const distance = (center[1] - origin[1]) / direction[1];
  const x = (origin[0] + distance * direction[0] - center[0]) / extent;
  const z = (origin[2] + distance * direction[2] - center[2]) / extent;
  if (Math.abs(x) > 1 || Math.abs(z) > 1) return 0;
  samplePoint(image, CLAMPED, 0.5 + 0.5 * x, 0.5 - 0.5 * z, texel);
  return texel[0];
}

/** Writes the color behind a pixel as linear light on the screen, and returns its opacity. */
export function shadeBackground(stage: Stage, column: number, row: number, out: Color): number {
  const { camera, environment, size } = stage;
  const { background, display } = stage.scene;
  vec3.copy(out, background.color);
  if (stage.unwrapped || background.kind === 'transparent') return 0;
  if (background.kind === 'color') return 1;
  const [x, y] = [(2 * column + 1) / size.width - 1, 1 - (2 * row + 1) / size.height];

  const levels = environment?.reflections[BACKGROUND_MODEL];
  if (background.kind === 'environment' && environment && levels) {
    const ray = rayThrough(widenedForSky(camera), x, y);
    if (background.blur === 0) radianceAt(environment, ray.direction, out);
    else reflectionAt(environment, levels, ray.direction, background.blur, out);
    for (let c = 0; c < 3 && !display.gamma; c++) out[c] = srgbFromLinear(out[c]);
    fitToDisplay(out, display);
    return 1;
  }
  const vignette = mix(1.4, 0.5, smoothstep(0, 1.5, Math.sqrt(x * x + y * y)));
  vec3.scale(
    out,
    out,
    vignette *
      (1 - (background.groundShadow ? groundShadowAlong(stage.ground, rayThrough(camera, x, y)) : 0)),
  );
  return 1;
}

import { mat4 } from 'gl-matrix';
import type { Shading } from '@shared/appearance/shading';
import { radians } from '@shared/math/scalar';
import type { PlacedCamera } from '@shared/shading/camera';
import { MAX_LIGHTS, type PlacedLight } from '@shared/shading/light';
import type { LightShadow } from '@shared/shading/shadow-plan';
import type { Uniforms } from '../../webgl/adapter';
import { BILINEAR, type GpuTexture } from '../../webgl/texture';
import { imageTexture } from './material-uniforms';
import { arrayUniforms, blankTexture, fullRectangle, type RenderPass } from './pass';

/** A cone that holds every direction. */
const NO_CONE = [-3, -2];

export function twistUniforms({ frame: { staged, view } }: RenderPass): Uniforms {
  return { uCenter: staged.sphere.center, uTwist: radians(view.twist) / (2 * staged.sphere.radius) };
}

export function cameraUniforms({ clipFromWorld, orthographic, back, position }: PlacedCamera): Uniforms {
  return { uClipFromWorld: clipFromWorld, uEye: orthographic ? [...back, 0] : [...position, 1] };
}

export function lightUniforms(lights: PlacedLight[], shadows: (LightShadow | undefined)[]): Uniforms {
  const uniforms: Uniforms = {};
  for (let index = 0; index < MAX_LIGHTS; index++) {
    const [light, shadow] = [lights.at(index), shadows[index]];
    const distance = light?.kind === 'directional' ? 0 : light?.distance;
    uniforms[`uLights[${index}].position`] = [...(light?.position ?? [0, 0, 0]), distance ?? 0];
    uniforms[`uLights[${index}].direction`] = light?.direction ?? [0, 0, 1];
    uniforms[`uLights[${index}].color`] = light?.color ?? [0, 0, 0];
    uniforms[`uLights[${index}].cone`] =
      light?.kind === 'spot' ? [light.cosineOuter, light.cosineInner] : NO_CONE;
    uniforms[`uLights[${index}].shadow`] = shadow
      ? [shadow.firstTile, shadow.texel, Number(shadow.cube)]
      : [0, 0, 0];
    uniforms[`uClipFromLights[${index}]`] = shadow?.clipFromLight ?? (mat4.create() as Float32Array);
  }
  return uniforms;
}

/** Until the environment is prefiltered for a model, another model's levels are used. `sharp` is the environment at its full size. */
function environmentTexture(pass: RenderPass, blur: Shading['model'] | 'sharp'): GpuTexture {
  const { environment } = pass.frame;
  if (!environment) return blankTexture(pass);
  const { reflections, radiance } = environment;
  const levels = blur === 'sharp' ? [radiance] : (reflections[blur] ?? Object.values(reflections)[0]);
  return pass.resources.obtain(`environment ${blur}`, [levels[0]], () => {
    const texture = imageTexture(
      pass,
      pass.device.prefersFloats ? 'rgb32f' : 'rgb16f',
      levels[0],
      levels.length,
    );
    levels.slice(1).forEach((image, index) => texture.upload(fullRectangle(image), image.data, index + 1));
    texture.filter({ ...BILINEAR, wrapU: 'repeat', minify: 'linear-mip-linear' });
    return texture;
  });
}

export function environmentUniforms(pass: RenderPass, blur: Shading['model'] | 'sharp'): Uniforms {
  const { environment, project } = pass.frame;
  const { rotation, intensity, lighting } = project.scene.environment;
  const harmonics = Array.from({ length: 9 }, (_, index) =>
    [0, 1, 2].map((c) => intensity * lighting * (environment?.irradiance[3 * index + c] ?? 0)),
  );
  return {
    ...arrayUniforms('uIrradiance', harmonics),
    uReflections: environmentTexture(pass, blur).handle,
    uEnvironmentRotation: radians(rotation),
    uEnvironmentIntensity: intensity,
    uGain: 2 ** project.scene.display.exposure,
  };
}

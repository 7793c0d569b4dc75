// What shows through transmissive surfaces: the picture without them, drawn first. See shaders/backdrop.glsl.
import { BACKDROP_CLEARNESS } from '@shared/shading/lobes';
import type { Uniforms } from '../../webgl/adapter';
import type { RenderTarget, TargetOptions } from '../../webgl/render-target';
import { BILINEAR } from '../../webgl/texture';
import { lobesOfMaterial } from './defines';
import { blankTexture, targetOf, type RenderPass } from './pass';

/** Above every clearness. */
const ANY_CLEARNESS = 2;

/** A cleared target like the picture's, or undefined if nothing in the picture is transmissive. */
export function backdropTarget(pass: RenderPass, picture: TargetOptions): RenderTarget | undefined {
  const { project, view } = pass.frame;
  if (view.shown !== 'lit' || !project.materials.some((each) => lobesOfMaterial(each).transmission))
    return undefined;
  const target = targetOf(pass, pass.draft ? 'draft backdrop' : 'backdrop', { ...picture, mipmapped: true });
  pass.device.clear(target);
  return target;
}

export function finishBackdrop(backdrop: RenderTarget): void {
  backdrop.resolve();
  backdrop.texture.buildMips();
  backdrop.texture.filter({ ...BILINEAR, minify: 'linear-mip-linear' });
}

/** For drawing into `target`, which may be the backdrop itself. */
export function backdropUniforms(
  pass: RenderPass,
  backdrop: RenderTarget | undefined,
  target: RenderTarget,
): Uniforms {
  const isOwnTarget = backdrop === target;
  return {
    uBackdrop: (backdrop && !isOwnTarget ? backdrop.texture : blankTexture(pass)).handle,
    uClearCutoff: isOwnTarget ? BACKDROP_CLEARNESS : ANY_CLEARNESS,
  };
}

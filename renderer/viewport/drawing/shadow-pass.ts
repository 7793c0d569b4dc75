import { shadowCutoff } from '@shared/shading/appearance';
import { placeLights } from '@shared/shading/light';
import { SHADOWLESS_CLEARNESS } from '@shared/shading/lobes';
import { planShadows, SHADOW_SIDE } from '@shared/shading/shadow-plan';
import type { Uniforms } from '../../webgl/adapter';
import { depthDefines, lobesOfMaterial } from './defines';
import { ANY_OPACITY, drawSlot, type GpuSlot } from './draw-mesh';
import { targetOf, type RenderPass } from './pass';
import { PROGRAMS } from './programs';
import { lightUniforms } from './scene-uniforms';

/** Everything that a slot's shadow depends on. */
function shadowInputsOf({ frame }: RenderPass, { material, channels }: GpuSlot): unknown[] {
  const { shading, sampling, secondUvChannels } = material;
  const displaced = shading.relief === 'displacement';
  const images = [channels.alpha, displaced ? channels.bump : undefined];
  if (lobesOfMaterial(material).transmission) images.push(channels.transmission, channels.metallic);
  return [
    ...images.flatMap((image) => [image, image && frame.seconds]),
    ...[
      shadowCutoff(shading),
      shading.opacity,
      shading.twoSided,
      displaced && shading.bumpHeight,
      sampling,
      secondUvChannels,
    ],
  ];
}

/** Draws the shadow maps if anything in them changed, and returns the uniforms of the lights. */
export function drawShadows(pass: RenderPass, slots: GpuSlot[]): Uniforms {
  const { project, staged, view } = pass.frame;
  const lights = placeLights(project.scene.lights, staged.sphere);
  const { draft } = pass;
  const maxSide = Math.ceil(SHADOW_SIDE * (draft?.scale ?? 1));
  const { columns, side, tiles, shadows } = planShadows(lights, staged.sphere, maxSide);
  const name = draft ? 'draft shadows' : 'shadows';
  const target = targetOf(pass, name, {
    format: 'depth',
    width: columns * side,
    height: columns * side,
  });
  const sources = [
    target,
    staged,
    draft?.coarse,
    view.twist,
    ...tiles.flat(),
    ...slots.flatMap((slot) => shadowInputsOf(pass, slot)),
  ];
  pass.resources.obtain(`drawn ${name}`, sources, () => {
    pass.device.clear(target);
    tiles.forEach((uClipFromWorld, tile) => {
      const viewport = {
        x: (tile % columns) * side,
        y: Math.floor(tile / columns) * side,
        width: side,
        height: side,
      };
      for (const slot of slots) {
        const uniforms = {
          uClipFromWorld,
          uClearCutoff: SHADOWLESS_CLEARNESS,
          uOpacityRange: [shadowCutoff(slot.material.shading), ANY_OPACITY],
        };
        drawSlot(pass, PROGRAMS.depth, slot, {
          target,
          viewport,
          uniforms,
          defines: depthDefines(slot.material),
        });
      }
    });
    return { destroy() {} };
  });
  return {
    ...lightUniforms(lights, shadows),
    uShadowMap: target.texture.handle,
    uShadowTiles: [columns, side],
  };
}

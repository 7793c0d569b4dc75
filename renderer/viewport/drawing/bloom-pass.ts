// Bloom: the glow channel is drawn at low resolution, downsampled into a pyramid, and upsampled again (Jimenez 2014).
import type { Size } from '@shared/image/image';
import { placeCamera } from '@shared/shading/camera';
import type { Uniforms } from '../../webgl/adapter';
import type { RenderTarget } from '../../webgl/render-target';
import { inPixels, panesOf } from '../panes';
import { drawOpaque, drawTranslucent, slotsOf, type GpuSlot, type SlotCall } from './draw-mesh';
import { blankTexture, fillViewport, targetOf, fullRectangle, type RenderPass } from './pass';
import { PROGRAMS } from './programs';
import { cameraUniforms } from './scene-uniforms';

/** The shorter side of the largest level, which is fixed so that the bloom looks the same at any size. */
const SIDE = 384;
const LEVELS = 6;
/** The weight of the coarser levels when they are blended into a finer one. */
const SPREAD = 0.72;

function drawGlow(pass: RenderPass, target: RenderTarget, aspect: number): void {
  const { project, staged, view } = pass.frame;
  pass.device.clear(target);
  for (const pane of panesOf(view).filter(({ kind }) => kind !== 'heat')) {
    const camera = placeCamera(project.scene.camera, staged.sphere, aspect * pane.width);
    const slots = slotsOf(pass, pane.kind);
    const callOf = ({ material }: GpuSlot): SlotCall => {
      const uGlowGain = material.shading.combine === 'replace' ? 0 : 2 ** project.scene.display.exposure;
      return { target, ...inPixels(pane, target), uniforms: { ...cameraUniforms(camera), uGlowGain } };
    };
    drawOpaque(pass, PROGRAMS.glow, slots, callOf);
    drawTranslucent(pass, PROGRAMS.glow, slots, camera.back, callOf);
  }
}

function blur(pass: RenderPass, source: RenderTarget, target: RenderTarget, uWeight: number): void {
  const uniforms = { uSource: source.texture.handle, uWeight };
  fillViewport(pass, PROGRAMS.blur, {
    target,
    viewport: fullRectangle(target),
    uniforms,
    blended: uWeight < 1,
  });
}

/** Returns the uniforms that add the bloom to the picture. */
export function drawBloom(pass: RenderPass, { width, height }: Size): Uniforms {
  const { project, channels, view } = pass.frame;
  // It is drawn at a strength of 0 too, so that dragging the strength compiles no shader.
  const glows = view.shown === 'lit' && project.materials.some(({ id }) => channels[id]?.glow);
  if (!glows) return { uBloom: blankTexture(pass).handle, uBloomStrength: 0 };
  const scale = Math.min(SIDE / Math.min(width, height), (4 * SIDE) / Math.max(width, height));
  // A small draft begins further down, where it has about as many pixels itself.
  const skipped = Math.floor(-Math.log2(pass.draft?.scale ?? 1));
  const levels = Array.from({ length: LEVELS - skipped }, (_, index) => {
    const level = index + skipped;
    const size = {
      width: Math.ceil((width * scale) / 2 ** level),
      height: Math.ceil((height * scale) / 2 ** level),
    };
    return targetOf(pass, `bloom ${level}`, { ...size, format: 'rgba16f', depth: index === 0 });
  });
  drawGlow(pass, levels[0], width / height);
  for (let level = 1; level < levels.length; level++) blur(pass, levels[level - 1], levels[level], 1);
  for (let level = levels.length - 1; level > 1; level--)
    blur(pass, levels[level], levels[level - 1], SPREAD);
  return { uBloom: levels[1].texture.handle, uBloomStrength: project.scene.display.bloom };
}

import type { Size } from '@shared/image/image';
import { colorFromHex } from '@shared/math/color';
import { placeCamera } from '@shared/shading/camera';
import type { Uniforms } from '../../webgl/adapter';
import type { RenderTarget, TargetOptions } from '../../webgl/render-target';
import { MIP_COLORS } from '../palettes';
import { inPixels, panesOf, type Pane } from '../panes';
import { drawHeat } from './angle-pass';
import { backdropTarget, backdropUniforms, finishBackdrop } from './backdrop-pass';
import { drawBackground } from './background-pass';
import { drawSlot, drawOpaque, drawTranslucent, slotsOf, type GpuSlot, type SlotCall } from './draw-mesh';
import { drawBloom } from './bloom-pass';
import { drawOverlays } from './overlay-pass';
import { arrayUniforms, fillViewport, targetOf, fullRectangle, type RenderPass } from './pass';
import { PROGRAMS } from './programs';
import { cameraUniforms, environmentUniforms } from './scene-uniforms';
import { drawShadows } from './shadow-pass';
import { shownCodeOf } from './shown-code';
import { materialDefines } from './defines';

interface FramePicture extends Size {
  /** Null is the canvas. */
  target: RenderTarget | null;
  /** Rendered pixels per CSS pixel. */
  density: number;
}

/** The steps of drawing a picture, in their order. */
export interface FrameDrawing {
  /** Draws one of `count` bands of rows. */
  drawBand(index: number, count: number): void;
  finish(): void;
  /** Writes to the picture's own target. */
  present(): void;
}

type PanePlace = ReturnType<typeof inPixels> & { target: RenderTarget; isBackdrop: boolean };

function drawPane(pass: RenderPass, pane: Pane, place: PanePlace, lights: Uniforms, density: number): void {
  const { project, staged, view } = pass.frame;
  const { scene } = project;
  const { target } = place;
  const camera = placeCamera(scene.camera, staged.sphere, (target.width * pane.width) / target.height);
  if (pane.kind === 'heat') {
    drawHeat(pass, { ...place, uniforms: cameraUniforms(camera) });
    return drawBackground(pass, camera, place);
  }
  const uniforms = {
    ...lights,
    ...cameraUniforms(camera),
    ...arrayUniforms('uMipColors', MIP_COLORS.map(colorFromHex)),
    uAmbientLight: scene.ambient,
    uShown: shownCodeOf(view.shown),
    uAffine: pane.kind === 'affine',
  };
  const callOf = ({ material }: GpuSlot): SlotCall => ({
    ...place,
    defines: materialDefines(material, scene, view.shown !== 'lit' || pane.kind === 'affine'),
    uniforms: { ...uniforms, ...environmentUniforms(pass, material.shading.model) },
  });
  const slots = slotsOf(pass, pane.kind);
  const isSolid = view.shown === 'alpha';
  if (isSolid) for (const slot of slots) drawSlot(pass, PROGRAMS.material, slot, callOf(slot));
  else drawOpaque(pass, PROGRAMS.material, slots, callOf);
  drawBackground(pass, camera, place);
  if (!isSolid) drawTranslucent(pass, PROGRAMS.material, slots, camera.back, callOf);
  if (!place.isBackdrop) drawOverlays(pass, camera, place, density);
}

/** Surfaces are tone mapped as they are drawn, and mixed in linear light in an sRGB target. */
export function beginFrame(pass: RenderPass, picture: FramePicture): FrameDrawing {
  const { device, frame, draft } = pass;
  const antialiasing = draft ? 'off' : frame.project.scene.display.antialiasing;
  const supersampled =
    antialiasing === 'supersample' && 2 * Math.max(picture.width, picture.height) <= device.maxSide;
  const scale = supersampled ? 2 : 1;
  const options: TargetOptions = {
    width: scale * picture.width,
    height: scale * picture.height,
    format: 'srgba8',
    depth: true,
    multisampled: antialiasing !== 'off' && !supersampled,
  };
  const target = targetOf(pass, draft ? 'draft' : 'picture', options);
  const backdrop = backdropTarget(pass, options);
  const lights = drawShadows(pass, draft?.isShadowless ? [] : slotsOf(pass));
  device.clear(target);
  let bloom: Uniforms;

  function drawRows(into: RenderTarget, index: number, count: number): void {
    const [y, end] = [index, index + 1].map((edge) => Math.round((into.height * edge) / count));
    const uniforms = { ...lights, ...backdropUniforms(pass, backdrop, into) };
    for (const pane of panesOf(frame.view)) {
      const { viewport, scissor } = inPixels(pane, into);
      const place = {
        target: into,
        isBackdrop: into === backdrop,
        viewport,
        scissor: { ...scissor, y, height: end - y },
      };
      drawPane(pass, pane, place, uniforms, scale * picture.density);
    }
  }

  return {
    drawBand(index, count) {
      if (!backdrop) return drawRows(target, index, count);
      // The whole backdrop comes first, so each call draws two bands of the two pictures.
      for (const band of [2 * index, 2 * index + 1]) {
        if (band === count) finishBackdrop(backdrop);
        drawRows(band < count ? backdrop : target, band % count, count);
      }
    },
    finish() {
      target.resolve();
      bloom = drawBloom(pass, picture);
    },
    present() {
      const uniforms = { ...bloom, uPicture: target.texture.handle };
      fillViewport(pass, PROGRAMS.present, {
        target: picture.target,
        viewport: fullRectangle(picture),
        uniforms,
      });
    },
  };
}

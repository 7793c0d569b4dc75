import type { PlacedCamera } from '@shared/shading/camera';
import type { DrawCall } from '../../webgl/adapter';
import type { Overlay } from '../extensions';
import type { RenderPass } from './pass';
import { PROGRAMS } from './programs';
import { cameraUniforms, twistUniforms } from './scene-uniforms';

/** Drawn along with the others, so that the program exists before a drag brings up the first overlay. */
const NOTHING: Overlay = { primitive: 'points', positions: new Float32Array(3), color: [0, 0, 0, 0] };

/** `density` is in target pixels per CSS pixel. */
export function drawOverlays(
  pass: RenderPass,
  camera: PlacedCamera,
  place: Pick<DrawCall, 'target' | 'viewport' | 'scissor'>,
  density: number,
): void {
  const { device, resources, frame } = pass;
  const bufferOf = (values: Float32Array): DrawCall['attributes'][string] =>
    resources.obtain(values, [], () => device.buffer(values));
  for (const overlay of [NOTHING, ...frame.overlays]) {
    const { primitive, positions, colors, indices, color, pointSize = 4, hiddenOpacity = 0 } = overlay;
    const count = indices?.length ?? positions.length / 3;
    if (count === 0) continue;
    const draw = (test: 'lequal' | 'greater', opacity: number): void =>
      device.draw(PROGRAMS.overlay, {
        ...place,
        primitive,
        count,
        attributes: {
          position: bufferOf(positions),
          color: colors ? bufferOf(colors) : { constant: [1, 1, 1, 1] },
        },
        elements: indices && resources.obtain(indices, [], () => device.elements(indices)),
        depth: { test, write: false },
        blended: true,
        cullsBack: primitive === 'triangles',
        uniforms: {
          ...cameraUniforms(camera),
          ...twistUniforms(pass),
          uColor: color.with(3, opacity),
          uPointSize: pointSize * density,
          uShaded: primitive === 'triangles',
        },
      });
    if (hiddenOpacity > 0) draw('greater', hiddenOpacity);
    draw('lequal', color[3]);
  }
}

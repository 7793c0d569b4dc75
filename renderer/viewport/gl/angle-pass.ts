// The compare view's heat map and its figures, both from what the shaders really make of the two maps.
import type { AngleStatistics, Comparison } from '../compare/comparison';
import { HEAT_COLORS, srgbOf } from '../palettes';
import type { Uniforms } from './adapter';
import { channelTexture } from './channel-texture';
import { drawSlot, slotsOf, type Slot, type SlotCall } from './draw-mesh';
import { arrayUniforms, wholeOf, type Pass } from './pass';
import { PROGRAMS } from './programs';
import { frameSwitches } from './switches';

/** A larger map is measured at its mip level of this size. */
const MAX_MEASURED_SIDE = 1024;

function objectMapUniforms(
  pass: Pass,
  { object: image }: Comparison,
  { material: { sampling } }: Slot,
): Uniforms {
  return {
    uObjectNormalMap: channelTexture(pass, 'compared object', {
      channel: 'normal',
      image,
      sampling,
      exact: true,
    }).handle,
  };
}

function comparedSlots(pass: Pass): Slot[] {
  return slotsOf(pass, 'heat').filter(({ comparedNormal }) => comparedNormal);
}

export function drawHeat(pass: Pass, call: SlotCall): void {
  const { comparison, project, view } = pass.frame;
  if (!comparison) return;
  const scale = { ...arrayUniforms('uHeatColors', HEAT_COLORS.map(srgbOf)), uHeatRange: view.heatRange };
  for (const slot of comparedSlots(pass)) {
    const uniforms = { ...call.uniforms, ...scale, ...objectMapUniforms(pass, comparison, slot) };
    drawSlot(pass, PROGRAMS.heat, slot, {
      ...call,
      uniforms,
      switches: frameSwitches(project.scene.display),
    });
  }
}

function statisticsOf(pixels: Float32Array): AngleStatistics | undefined {
  let [count, sum, maximum] = [0, 0, 0];
  for (let at = 0; at < pixels.length; at += 4) {
    if (pixels[at + 3] === 0 || Number.isNaN(pixels[at])) continue;
    count++;
    sum += pixels[at];
    maximum = Math.max(maximum, pixels[at]);
  }
  return count > 0 ? { mean: sum / count, maximum } : undefined;
}

/** Over all texels that the material's triangles cover, seen or not. */
export function measureAngles(pass: Pass): AngleStatistics | undefined {
  const { comparison, project, staged, view } = pass.frame;
  if (!comparison) return undefined;
  const { display } = project.scene;
  const sources = [comparison, staged, view.twist, view.flipsGreen, display.tangentFrame];
  return pass.resources.obtain('angles', sources, () => {
    const [width, height] = [comparison.object.width, comparison.object.height].map((side) =>
      Math.min(side, MAX_MEASURED_SIDE),
    );
    const target = pass.device.target({ width, height, format: 'rgba16f', depth: true });
    pass.device.clear(target);
    for (const slot of comparedSlots(pass)) {
      drawSlot(pass, PROGRAMS.angle, slot, {
        target,
        viewport: wholeOf(target),
        cullsBack: false,
        switches: frameSwitches(display),
        uniforms: { ...objectMapUniforms(pass, comparison, slot), uClipFromWorld: new Float32Array(16) },
      });
    }
    const pixels = new Float32Array(4 * width * height);
    pass.device.read(target, pixels);
    target.destroy();
    return { statistics: statisticsOf(pixels), destroy() {} };
  }).statistics;
}

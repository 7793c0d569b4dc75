// The compare view's heat map and its figures, both measured on the normals that the shaders compute.
import type { Uniforms } from '../../webgl/adapter';
import type { RenderTarget } from '../../webgl/render-target';
import type { AngleStatistics, ComparedMaps, Comparison } from '../compare/comparison';
import { HEAT_COLORS, srgbOf } from '../palettes';
import { groupTexture } from './channel-textures';
import { drawSlot, slotsOf, type GpuSlot, type SlotCall } from './draw-mesh';
import { trianglesOfSlot } from './mesh-buffers';
import { arrayUniforms, fullRectangle, type RenderPass } from './pass';
import { PROGRAMS } from './programs';
import { frameDefines } from './defines';
import { exactNormalGroup } from './texture-groups';

/** A larger map is measured in windows of this side. */
const WINDOW_SIDE = 1024;

function objectMapUniforms(
  pass: RenderPass,
  comparison: Comparison,
  { material: { id, sampling } }: GpuSlot,
): Uniforms {
  const { object } = comparison.get(id) as ComparedMaps;
  const { texture } = groupTexture(pass, exactNormalGroup(`compared object ${id}`, object, sampling));
  return { uObjectNormalMap: texture.handle };
}

function comparedSlots(pass: RenderPass): GpuSlot[] {
  return slotsOf(pass, 'heat').filter(({ comparedNormal }) => comparedNormal);
}

export function drawHeat(pass: RenderPass, call: SlotCall): void {
  const { comparison, project, view } = pass.frame;
  if (!comparison) return;
  const scale = { ...arrayUniforms('uHeatColors', HEAT_COLORS.map(srgbOf)), uHeatRange: view.heatRange };
  for (const slot of comparedSlots(pass)) {
    const uniforms = { ...call.uniforms, ...scale, ...objectMapUniforms(pass, comparison, slot) };
    drawSlot(pass, PROGRAMS.heat, slot, {
      ...call,
      uniforms,
      defines: frameDefines(project.scene.display),
    });
  }
}

/** The origin of the unit UV tile that holds the slot's first triangle. */
function uvTileOf(pass: RenderPass, slot: GpuSlot): number[] {
  const { uvs } = pass.frame.staged.mesh;
  const corners = [...trianglesOfSlot(pass, slot.index).indices.subarray(0, 3)];
  return [0, 1].map((axis) =>
    Math.floor(corners.reduce((sum, vertex) => sum + (uvs?.[2 * vertex + axis] ?? 0), 0) / 3),
  );
}

/** Draws the angle at each texel center of the slots' map, for the window that starts at texel (x, y). */
function drawAngles(
  pass: RenderPass,
  comparison: Comparison,
  slots: GpuSlot[],
  target: RenderTarget,
  [x, y]: number[],
): void {
  pass.device.clear(target);
  for (const slot of slots) {
    const { width, height } = (comparison.get(slot.material.id) as ComparedMaps).object;
    const [u, v] = slot.material.tileOf ? [0, 0] : uvTileOf(pass, slot);
    const uWindow = [u + x / width, v + y / height, target.width / width, target.height / height];
    drawSlot(pass, PROGRAMS.angle, slot, {
      target,
      viewport: fullRectangle(target),
      cullsBack: false,
      defines: frameDefines(pass.frame.project.scene.display),
      uniforms: {
        ...objectMapUniforms(pass, comparison, slot),
        uWindow,
        uClipFromWorld: new Float32Array(16),
      },
    });
  }
}

function statisticsOf(pass: RenderPass, comparison: Comparison): AngleStatistics | undefined {
  const compared = comparedSlots(pass);
  let [count, sum, maximum] = [0, 0, 0];
  for (const [id, { object }] of comparison) {
    const slots = compared.filter(({ material }) => material.id === id);
    const [width, height] = [object.width, object.height].map((side) => Math.min(side, WINDOW_SIDE));
    const target = pass.device.target({ width, height, format: 'rgba16f', depth: true });
    const pixels = new Float32Array(4 * width * height);
    for (let y = 0; y < object.height; y += height) {
      for (let x = 0; x < object.width; x += width) {
        drawAngles(pass, comparison, slots, target, [x, y]);
        pass.device.read(target, pixels);
        for (let at = 0; at < pixels.length; at += 4) {
          if (pixels[at + 3] === 0 || Number.isNaN(pixels[at])) continue;
          count++;
          sum += pixels[at];
          maximum = Math.max(maximum, pixels[at]);
        }
      }
    }
    target.destroy();
  }
  return count > 0 ? { mean: sum / count, maximum } : undefined;
}

/** Over all texels that the material's triangles cover, seen or not. */
export function measureAngles(pass: RenderPass): AngleStatistics | undefined {
  const { comparison, project, staged, view } = pass.frame;
  if (!comparison) return undefined;
  const sources = [comparison, staged, view.twist, view.flipsGreen, project.scene.display.tangentFrame];
  return pass.resources.obtain('angles', sources, () => ({
    statistics: statisticsOf(pass, comparison),
    destroy() {},
  })).statistics;
}

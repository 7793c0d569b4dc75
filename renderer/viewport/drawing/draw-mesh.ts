import { vec3 } from 'gl-matrix';
import { materialOfSlot } from '@shared/layers/stack/material-slots';
import type { Vector3 } from '@shared/mesh/mesh';
import { isBlended, SOLID_OPACITY } from '@shared/shading/appearance';
import type { DrawCall, Program, Uniforms } from '../../webgl/adapter';
import type { Pane } from '../panes';
import { materialUniforms, type GpuMaterial } from './material-uniforms';
import { meshAttributes, sortedTrianglesOfSlot, trianglesOfSlot } from './mesh-buffers';
import type { RenderPass } from './pass';
import { twistUniforms } from './scene-uniforms';
import { meshSwitches } from './switches';

/** Above every opacity. */
export const ANY_OPACITY = 1e9;

export interface GpuSlot extends GpuMaterial {
  index: number;
  uniforms: Uniforms;
}

/** The mesh's slots, each with the material that it shows in a pane of this kind. */
export function slotsOf(pass: RenderPass, kind?: Pane['kind']): GpuSlot[] {
  const { project, staged, channels, comparison } = pass.frame;
  return staged.mesh.slots.map((slot, index) => {
    const material = materialOfSlot(project, slot);
    let look: GpuMaterial = {
      name: `material ${material.id}`,
      material,
      channels: channels[material.id] ?? {},
    };
    if (
      comparison?.materialId === material.id &&
      (kind === 'tangent' || kind === 'object' || kind === 'heat')
    ) {
      const normalSpace = kind === 'object' ? 'object' : 'tangent';
      look = {
        name: look.name,
        material: { ...material, normalSpace },
        channels: { ...look.channels, normal: comparison[normalSpace] },
        comparedNormal: `compared ${normalSpace}`,
        flipsGreen: pass.frame.view.flipsGreen && normalSpace === 'tangent',
      };
    }
    return { ...look, index, uniforms: materialUniforms(pass, look) };
  });
}

export type SlotCall = Omit<DrawCall, 'attributes' | 'count'>;

/** Draws with the depth test, all of its pixels, and back faces only if it is two-sided, unless the call says else. */
export function drawSlot(pass: RenderPass, program: Program, slot: GpuSlot, call: SlotCall): void {
  const { elements, indices } = trianglesOfSlot(pass, slot.index);
  const kept = { uKeptOpacity: [-ANY_OPACITY, ANY_OPACITY], uBlended: false, uAffine: false };
  pass.device.draw(program, {
    elements,
    count: indices.length,
    attributes: meshAttributes(pass),
    depth: { test: 'less', write: true },
    cullsBack: !slot.material.shading.twoSided,
    ...call,
    switches: { ...meshSwitches(slot.material), ...call.switches },
    uniforms: { ...slot.uniforms, ...twistUniforms(pass), ...kept, ...call.uniforms },
  });
}

/** The pixels that hide what is behind them. */
export function drawSolids(
  pass: RenderPass,
  program: Program,
  slots: GpuSlot[],
  callOf: (slot: GpuSlot) => SlotCall,
): void {
  for (const slot of slots) {
    const { shading } = slot.material;
    const blended = isBlended(shading, slot.channels);
    const least = blended
      ? SOLID_OPACITY
      : shading.alphaMode === 'cutout'
        ? shading.alphaCutoff
        : -ANY_OPACITY;
    const call = callOf(slot);
    drawSlot(pass, program, slot, {
      ...call,
      uniforms: { uKeptOpacity: [least, ANY_OPACITY], ...call.uniforms },
    });
  }
}

/** The see-through pixels, from far to near: by slot, and within a slot by triangle. `back` points toward the eye. */
export function drawVeils(
  pass: RenderPass,
  program: Program,
  slots: GpuSlot[],
  back: Vector3,
  callOf: (slot: GpuSlot) => SlotCall,
): void {
  const nearness = ({ index }: GpuSlot): number => vec3.dot(trianglesOfSlot(pass, index).center, back);
  const blended = slots.filter(({ material, channels }) => isBlended(material.shading, channels));
  for (const slot of blended.sort((a, b) => nearness(a) - nearness(b))) {
    const call = callOf(slot);
    drawSlot(pass, program, slot, {
      ...call,
      elements: sortedTrianglesOfSlot(pass, slot.index, back),
      depth: { test: 'less', write: false },
      blended: true,
      uniforms: { uKeptOpacity: [1e-6, SOLID_OPACITY], uBlended: true, ...call.uniforms },
    });
  }
}

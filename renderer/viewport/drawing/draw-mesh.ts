import { vec3 } from 'gl-matrix';
import { materialOfSlot } from '@shared/layers/stack/material-slots';
import type { Vector3 } from '@shared/mesh/mesh';
import { isBlended, OPAQUE_THRESHOLD } from '@shared/shading/appearance';
import type { DrawCall, Uniforms } from '../../webgl/adapter';
import type { Program } from '../../webgl/program';
import type { Pane } from '../panes';
import type { GpuMaterial } from './channel-uniforms';
import { materialUniforms } from './material-uniforms';
import { meshAttributes, sortedTrianglesOfSlot, trianglesOfSlot } from './mesh-buffers';
import type { RenderPass } from './pass';
import { twistUniforms } from './scene-uniforms';
import { meshDefines } from './defines';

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
    let look: GpuMaterial = { material, channels: channels[material.id] ?? {} };
    const compared = comparison?.get(material.id);
    if (compared && (kind === 'tangent' || kind === 'object' || kind === 'heat')) {
      const normalSpace = kind === 'object' ? 'object' : 'tangent';
      look = {
        material: { ...material, normalSpace },
        channels: { ...look.channels, normal: compared[normalSpace] },
        comparedNormal: `compared ${normalSpace} ${material.id}`,
        flipsGreen: pass.frame.view.flipsGreen && normalSpace === 'tangent',
      };
    }
    return { ...look, index, uniforms: materialUniforms(pass, look) };
  });
}

export type SlotCall = Omit<DrawCall, 'attributes' | 'count'>;

/** Draws one material slot. Defaults: depth test on, no alpha test, and back faces culled unless it is two-sided. */
export function drawSlot(pass: RenderPass, program: Program, slot: GpuSlot, call: SlotCall): void {
  const { elements, indices } = trianglesOfSlot(pass, slot.index);
  if (indices.length === 0) return;
  const kept = { uOpacityRange: [-ANY_OPACITY, ANY_OPACITY], uBlended: false, uAffine: false };
  pass.device.draw(program, {
    elements,
    count: indices.length,
    attributes: meshAttributes(pass),
    depth: { test: 'less', write: true },
    cullsBack: !slot.material.shading.twoSided,
    ...call,
    defines: { ...meshDefines(slot.material), ...call.defines },
    uniforms: { ...slot.uniforms, ...twistUniforms(pass), ...kept, ...call.uniforms },
  });
}

/** Draws the opaque pixels of each slot, and writes depth. */
export function drawOpaque(
  pass: RenderPass,
  program: Program,
  slots: GpuSlot[],
  callOf: (slot: GpuSlot) => SlotCall,
): void {
  for (const slot of slots) {
    const { shading } = slot.material;
    const blended = isBlended(shading, slot.channels);
    const least = blended
      ? OPAQUE_THRESHOLD
      : shading.alphaMode === 'cutout'
        ? shading.alphaCutoff
        : -ANY_OPACITY;
    const call = callOf(slot);
    drawSlot(pass, program, slot, {
      ...call,
      uniforms: { uOpacityRange: [least, ANY_OPACITY], ...call.uniforms },
    });
  }
}

/** Draws the translucent pixels back to front, sorted by slot and then by triangle. `back` points toward the eye. */
export function drawTranslucent(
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
      uniforms: { uOpacityRange: [1e-6, OPAQUE_THRESHOLD], uBlended: true, ...call.uniforms },
    });
  }
}

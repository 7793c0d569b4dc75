import { indicesOfSlot, type Mesh, type Vector3 } from '@shared/mesh/mesh';
import type { Displaceable } from '@shared/shading/subdivide';
import type { DrawCall, Elements } from '../../webgl/adapter';
import type { RenderPass } from './pass';

const DEPTH_STEPS = 2 ** 16;

export function meshAttributes({ device, resources, frame }: RenderPass): DrawCall['attributes'] {
  const mesh: Mesh & Partial<Displaceable> = frame.staged.mesh;
  const of = (values: Float32Array | undefined, absent = 0): DrawCall['attributes'][string] =>
    values
      ? resources.obtain(values, [], () => device.buffer(values))
      : { constant: [absent, absent, absent, absent] };
  return {
    position: of(mesh.positions),
    normal: of(mesh.normals),
    tangent: of(mesh.tangents),
    uv: of(mesh.uvs),
    uv2: of(mesh.uvs2),
    color: of(mesh.colors, 1),
    offset: of(mesh.offsets),
    heightUv: of(mesh.heightUvs),
  };
}

interface SlotTriangles {
  indices: Uint32Array;
  elements: Elements;
  /** The mean position of its vertices. */
  center: Vector3;
  destroy(): void;
}

export function trianglesOfSlot(
  { device, resources, frame, draft }: RenderPass,
  slot: number,
): SlotTriangles {
  const { mesh } = frame.staged;
  return resources.obtain(`${draft?.coarse ? 'coarse' : 'whole'} slot ${slot}`, [mesh, draft?.coarse], () => {
    const indices = draft?.coarse?.slots[slot] ?? indicesOfSlot(mesh, slot);
    const center: Vector3 = [0, 0, 0];
    for (let corner = 0; corner < indices.length; corner++) {
      for (let axis = 0; axis < 3; axis++)
        center[axis] += mesh.positions[3 * indices[corner] + axis] / indices.length;
    }
    const elements = device.elements(indices);
    return { indices, elements, center, destroy: () => elements.destroy() };
  });
}

/** The slot's triangles from the farthest to the nearest, by a counting sort. `back` points toward the eye. */
export function sortedTrianglesOfSlot(pass: RenderPass, slot: number, back: Vector3): Elements {
  const { mesh, sphere } = pass.frame.staged;
  return pass.resources.obtain(`sorted ${slot}`, [mesh, pass.draft?.coarse, ...back], () => {
    const { indices } = trianglesOfSlot(pass, slot);
    const steps = new Uint16Array(indices.length / 3);
    const starts = new Uint32Array(DEPTH_STEPS + 1);
    for (let triangle = 0; triangle < steps.length; triangle++) {
      let nearness = 0;
      for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
        for (let axis = 0; axis < 3; axis++)
          nearness += back[axis] * (mesh.positions[3 * indices[corner] + axis] - sphere.center[axis]);
      }
      steps[triangle] = (0.5 + nearness / (6.01 * sphere.radius)) * DEPTH_STEPS;
      starts[steps[triangle] + 1]++;
    }
    for (let step = 1; step < DEPTH_STEPS; step++) starts[step] += starts[step - 1];
    const sorted = new Uint32Array(indices.length);
    for (let triangle = 0; triangle < steps.length; triangle++) {
      const to = 3 * starts[steps[triangle]]++;
      for (let corner = 0; corner < 3; corner++) sorted[to + corner] = indices[3 * triangle + corner];
    }
    return pass.device.elements(sorted);
  });
}

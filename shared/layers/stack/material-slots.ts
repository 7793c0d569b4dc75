import type { Material } from './material';

interface Materials {
  materials: readonly Material[];
}

/** A slot that no material names shows the first one, as after a change of mesh. */
export function materialOfSlot({ materials }: Materials, slot: string): Material {
  return materials.find((material) => material.slot === slot) ?? materials[0];
}

/** The indices of the mesh's slots that show the material. */
export function slotsOfMaterial(owner: Materials, slots: readonly string[], materialId: string): number[] {
  return slots.flatMap((slot, index) => (materialOfSlot(owner, slot).id === materialId ? [index] : []));
}

import type { Material } from '../layers/stack/material';
import { VeneerError } from '../problems/problem';
import type { Project } from './project';

export function materialById(project: Project, materialId: string): Material {
  const material = project.materials.find(({ id }) => id === materialId);
  if (!material) throw new VeneerError('no-material', `The project has no material "${materialId}".`);
  return material;
}

/** The materials with this name, or all of them if no name is given. */
export function materialsNamed({ materials }: Project, name: string | undefined): Material[] {
  const found = materials.filter((material) => name === undefined || material.name === name);
  if (found.length > 0) return found;
  const names = materials.map((material) => `"${material.name}"`).join(', ');
  throw new VeneerError('no-material', `The project has no material "${name}"; choose one of ${names}.`);
}

import { VeneerError } from '../problems/problem';
import type { Material } from './material';
import type { Project } from './project';

/** Without a name, all of them. */
export function materialsNamed({ materials }: Project, name: string | undefined): Material[] {
  const found = materials.filter((material) => name === undefined || material.name === name);
  if (found.length > 0) return found;
  const names = materials.map((material) => `"${material.name}"`).join(', ');
  throw new VeneerError('no-material', `The project has no material "${name}"; choose one of ${names}.`);
}

import type { Preset } from '../../project/settings/export-preset';
import type { Signal } from '../../project/settings/export-signals';
import { holds, type PlannedMap } from './plan-maps';

/** The signal of an integer map that may exceed 1, where the material file has a factor to multiply it up again. */
export function scaledSignalOf(
  map: Pick<PlannedMap, 'components'>,
  material: Preset['material'],
): Signal | undefined {
  // Blender ignores Ke beside map_Ke.
  if (material === 'none' || material === 'obj') return undefined;
  return holds(map, 'glow') ? 'glow' : material === 'gltf' && holds(map, 'gloss') ? 'gloss' : undefined;
}

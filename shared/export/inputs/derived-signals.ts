import type { Shading } from '../../appearance/shading';
import type { Channel } from '../../channels/channels';
import type { Signal } from '../../project/settings/export-signals';
import { constantReader } from './evaluate-formulas';
import type { MaterialSignal } from './export-material';

/** The signals that follow from a material's channels. `convertFor` fills in those that depend on the target. */
export function derivedSignals(
  { diffuse, bump }: Record<Channel, MaterialSignal>,
  { relief }: Shading,
): Record<Exclude<Signal, Channel | 'lit'>, MaterialSignal> {
  const unused = (value: number[]): MaterialSignal => ({
    inUse: false,
    read: constantReader(value),
    bits: async () => 8,
  });
  return {
    coverage: diffuse,
    relief: { ...bump, inUse: bump.inUse && relief !== 'bump' },
    opacity: unused([1]),
    bumpedNormal: unused([0, 0, 1]),
    anisotropyDirection: unused([1, 0, 0]),
  };
}

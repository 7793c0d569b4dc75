import type { Shading } from '../../appearance/shading';
import type { Channel } from '../../channels/channels';
import type { Signal } from '../../project/settings/export-signals';
import type { MaterialSignal } from './export-material';

/** The signals that follow from a material's channels. */
export function derivedSignals(
  { diffuse, bump }: Record<Channel, MaterialSignal>,
  { relief }: Shading,
): Record<Exclude<Signal, Channel | 'lit'>, MaterialSignal> {
  return {
    coverage: diffuse,
    relief: { ...bump, inUse: bump.inUse && relief !== 'bump' },
  };
}

import type { Channel } from '@shared/channels/channels';
import type { Values } from '@shared/paint/paint';
import { BRUSH_PRESETS, brushOfPreset, type BrushPreset, type PresetName } from '@shared/paint/presets';
import { keepBrush, takeBrush, usePaint } from '../paint-store';

/** What the artist had chosen to paint, while a preset's own values are in its place. */
let setAside: { channels: Channel[]; values: Values } | undefined;

export function takePreset(name: PresetName): void {
  const { values: own }: BrushPreset = BRUSH_PRESETS[name];
  const { brush, channels, values } = usePaint.getState();
  const paint = own ? { channels: Object.keys(own) as Channel[], values: { ...values, ...own } } : setAside;
  setAside = own && (setAside ?? { channels, values });
  // In one step, so that a selected path changes in one edit.
  usePaint.setState({ brush: brushOfPreset(name, brush), ...paint });
  keepBrush();
  takeBrush();
}

import { create } from 'zustand';
import type { PaintedMap } from '@shared/bake/settings/painted-map-names';
import { CHANNELS, initialConstantOf, type Channel } from '@shared/channels/channels';
import { colorFromHex, type Color } from '@shared/math/color';
import { brushSchema, type Brush, type FillRegion, type Style, type Values } from '@shared/paint/paint';
import { isPaintLayer, type StrokeDestination } from '@shared/project/place-stroke';
import { preference, setPreference } from '../host/preferences';
import { useDocument } from '../store/document';
import { showPanel } from '../store/layout';
import { usePreview } from '../store/preview';
import { selectedLayer, selectedMaterial, useSelection } from '../store/selection';
import { useTextureView } from '../texture-view/view-store';

export type Tool = 'none' | 'brush' | 'eraser' | 'fill' | 'picker';

interface PaintState {
  tool: Tool;
  /** The tool to return to after the color picker. */
  previousTool: Tool;
  brush: Brush;
  region: FillRegion;
  /** The brush leaves out what other geometry hides from the camera. */
  visibleOnly: boolean;
  /** The channels that a stroke on a paint layer changes. */
  channels: Channel[];
  /** The value to paint in each channel. A channel without one paints its default constant. */
  values: Values;
  /** The color that is swapped with the diffuse one. */
  spareColor: Color;
}

export const DEFAULT_COLORS = { diffuse: colorFromHex('#d9432b'), spare: colorFromHex('#f2efe6') };

export const usePaint = create<PaintState>(() => ({
  tool: 'none',
  previousTool: 'brush',
  brush: brushSchema.safeParse(preference('brush', {})).data ?? brushSchema.parse({}),
  region: 'island',
  visibleOnly: preference('paintVisibleOnly', false),
  channels: ['diffuse'],
  values: { diffuse: DEFAULT_COLORS.diffuse, value: 1, bump: 0.6 },
  spareColor: DEFAULT_COLORS.spare,
}));

export function setTool(tool: Tool): void {
  const { tool: old, previousTool } = usePaint.getState();
  usePaint.setState({ tool, previousTool: old === 'picker' || old === 'none' ? previousTool : old });
  if (tool === 'none') usePreview.setState({ paintedMap: undefined });
  else if (old === 'none') showPanel('inspector', 'paint');
}

export function setBrush(changes: Partial<Brush>): void {
  const brush = { ...usePaint.getState().brush, ...changes };
  usePaint.setState({ brush });
  // The next run of the editor has no permission to read the tip's file.
  setPreference('brush', { ...brush, file: undefined });
}

export function setVisibleOnly(visibleOnly: boolean): void {
  usePaint.setState({ visibleOnly });
  setPreference('paintVisibleOnly', visibleOnly);
}

export function setValues(changes: Values): void {
  usePaint.setState(({ values }) => ({ values: { ...values, ...changes } }));
}

/** Shows one of the baker's maps in place of the materials, and paints on it. */
export function paintMap(paintedMap: PaintedMap | undefined): void {
  usePreview.setState({ paintedMap });
  if (!paintedMap) return;
  if (usePaint.getState().tool === 'none') usePaint.setState({ tool: 'brush' });
  usePreview.setState({ solo: undefined });
  useSelection.setState({ channel: 'diffuse' });
  useTextureView.setState({ shown: 'channel' });
}

useDocument.subscribe(({ id }, previous) => id !== previous.id && setTool('none'));
useSelection.subscribe(({ layerId, part }, previous) => {
  if (layerId !== previous.layerId || part !== previous.part) paintMap(undefined);
});

export function currentPlace(): StrokeDestination {
  const { paintedMap } = usePreview.getState();
  if (paintedMap) return { kind: 'bake', map: paintedMap };
  const layer = selectedLayer();
  const isMask = useSelection.getState().part === 'mask' && layer?.mask;
  const kind = isMask ? 'mask' : isPaintLayer(layer) ? 'layer' : 'new-layer';
  return { kind, materialId: selectedMaterial().id, layerId: layer?.id };
}

/** Renders again whenever the place may have changed. */
export function usePlace(): StrokeDestination {
  useSelection();
  useDocument(({ project }) => project.materials);
  usePreview(({ paintedMap }) => paintedMap);
  return currentPlace();
}

export function isGray({ kind }: StrokeDestination): boolean {
  return kind === 'mask' || kind === 'bake';
}

export function valueOf(values: Values, target: keyof Values): number | Color {
  return values[target] ?? (target === 'value' ? 1 : initialConstantOf(target));
}

/** The stroke style of the current tool at a destination. The eraser erases all channels, not only the brush's. */
export function currentStyle(place: StrokeDestination, tool = usePaint.getState().tool): Style {
  const { brush, region, channels, values } = usePaint.getState();
  const layer = selectedLayer();
  const painted = CHANNELS.filter(
    (channel) => isPaintLayer(layer) && layer.channels[channel]?.source.kind === 'paint',
  );
  const erase = tool === 'eraser';
  const targets = isGray(place) ? (['value'] as const) : erase ? painted : channels;
  return {
    ...(tool === 'fill' && { fill: region }),
    ...(erase && { erase }),
    brush: tool === 'fill' ? brushSchema.parse({ opacity: brush.opacity }) : brush,
    values: Object.fromEntries(targets.map((target) => [target, erase ? 0 : valueOf(values, target)])),
  };
}

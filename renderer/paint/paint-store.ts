import { create } from 'zustand';
import type { PaintedMap } from '@shared/bake/settings/painted-map-names';
import { CHANNELS, initialConstantOf, type Channel } from '@shared/channels/channels';
import { channelsInUse } from '@shared/layers/stack/channels-in-use';
import { colorFromHex, type Color } from '@shared/math/color';
import type { CloneAnchor } from '@shared/paint/clone';
import { brushSchema, type Brush, type FillRegion, type Style, type Values } from '@shared/paint/paint';
import { isPaintLayer, type StrokeDestination } from '@shared/project/place-stroke';
import { preference, setPreference } from '../host/preferences';
import { useDocument } from '../store/document';
import { showPanel } from '../store/layout';
import { usePreview } from '../store/preview';
import { selectedLayer, selectedMaterial, useSelection } from '../store/selection';
import { useTextureView } from '../texture-view/view-store';

export type Tool = 'none' | 'brush' | 'eraser' | 'fill' | 'path' | 'clone' | 'picker';

interface PaintState {
  tool: Tool;
  /** The tool to return to after the color picker. */
  previousTool: Tool;
  brush: Brush;
  region: FillRegion;
  /** The brush leaves out what other geometry hides from the camera. */
  visibleOnly: boolean;
  /** In pixels: how far the brush trails the pointer. */
  stabilizer: number;
  /** The source of the clone tool, and where its latest stroke began. */
  cloning?: { from: CloneAnchor; to?: CloneAnchor };
  /** The clone tool's source keeps its offset from stroke to stroke. */
  aligned: boolean;
  /** The channels that a stroke on a paint layer changes. */
  channels: Channel[];
  /** The value to paint in each channel. A channel without one paints its default constant. */
  values: Values;
  /** The color that is swapped with the diffuse one. */
  spareColor: Color;
}

export const DEFAULT_COLORS = { diffuse: colorFromHex('#d9432b'), spare: colorFromHex('#f2efe6') };

/** The editor offers the jitter of the angle in place of `scatter`. */
function rememberedBrush(): Brush {
  const brush = brushSchema.safeParse(preference('brush', {})).data ?? brushSchema.parse({});
  return brush.scatter ? { ...brush, scatter: false, angleJitter: 180 } : brush;
}

export const usePaint = create<PaintState>(() => ({
  tool: 'none',
  previousTool: 'brush',
  brush: rememberedBrush(),
  region: 'island',
  visibleOnly: preference('paintVisibleOnly', false),
  stabilizer: preference('paintStabilizer', 0),
  aligned: true,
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

/** Remembers the brush for the next run of the editor, which has no permission to read the tip's file. */
export function keepBrush(): void {
  setPreference('brush', { ...usePaint.getState().brush, file: undefined });
}

export function setBrush(changes: Partial<Brush>): void {
  const { file, ...brush } = { ...usePaint.getState().brush, ...changes };
  usePaint.setState({ brush: file ? { ...brush, file } : brush });
  keepBrush();
}

/** Shows the Paint panel, and takes the brush unless the tool in hand has a tip too. */
export function takeBrush(): void {
  if (!['eraser', 'path', 'clone'].includes(usePaint.getState().tool)) setTool('brush');
  showPanel('inspector', 'paint');
}

/** Paints with an image as the tip: its alpha, or else its brightness. */
export function takeTipFile(file: string): void {
  setBrush({ file });
  takeBrush();
}

export function setStabilizer(stabilizer: number): void {
  usePaint.setState({ stabilizer });
  setPreference('paintStabilizer', stabilizer);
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

useDocument.subscribe(({ id }, previous) => {
  if (id === previous.id) return;
  setTool('none');
  usePaint.setState({ cloning: undefined });
});
// The source of a brush that wraps lies on the texture, and that of any other on the mesh.
usePaint.subscribe(({ brush, cloning }, previous) => {
  if (cloning && brush.wrap !== previous.brush.wrap) usePaint.setState({ cloning: undefined });
});
useSelection.subscribe(({ layerId, part }, previous) => {
  if (layerId !== previous.layerId || part !== previous.part) paintMap(undefined);
});

export function currentPlace(): StrokeDestination {
  const { paintedMap } = usePreview.getState();
  if (paintedMap) return { kind: 'bake', map: paintedMap };
  const layer = selectedLayer();
  const isMask = useSelection.getState().part === 'mask' && layer?.mask;
  // Cloning reads the layers below, so it would miss the other strokes of its own.
  const takesStroke =
    isPaintLayer(layer) &&
    (usePaint.getState().tool !== 'clone' || (layer.paint ?? []).every(({ clone, erase }) => clone ?? erase));
  const kind = isMask ? 'mask' : takesStroke ? 'layer' : 'new-layer';
  return { kind, materialId: selectedMaterial().id, layerId: layer?.id };
}

/** Renders again whenever the place may have changed. */
export function usePlace(): StrokeDestination {
  useSelection();
  usePaint(({ tool }) => tool);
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
  const { brush, region, channels, values, cloning } = usePaint.getState();
  const layer = selectedLayer();
  const painted = CHANNELS.filter(
    (channel) => isPaintLayer(layer) && layer.channels[channel]?.source.kind === 'paint',
  );
  if (tool === 'clone' && !isGray(place)) {
    const cloned = new Set(['diffuse', ...channelsInUse(selectedMaterial())]);
    const clone = cloning && { to: cloning.from, ...cloning };
    return {
      brush,
      values: Object.fromEntries([...cloned].map((channel) => [channel, 0])),
      ...(clone && { clone }),
    };
  }
  const erase = tool === 'eraser';
  const targets = isGray(place) ? (['value'] as const) : erase ? painted : channels;
  return {
    ...(tool === 'fill' && { fill: region }),
    ...(erase && { erase }),
    brush: tool === 'fill' ? brushSchema.parse({ opacity: brush.opacity }) : brush,
    values: Object.fromEntries(targets.map((target) => [target, erase ? 0 : valueOf(values, target)])),
  };
}

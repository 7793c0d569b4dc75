import type { LayerInput } from '@shared/layers/stack/layer';
import { colorFromHex } from '@shared/math/color';
import { controlPoint } from '@shared/paint/curve';
import type { Brush, StrokeGroup, Values } from '@shared/paint/paint';
import { encodePath, type PathPoint } from '@shared/paint/path';
import { BRUSH_PRESETS, brushOfPreset, type BrushPreset, type PresetName } from '@shared/paint/presets';

type Fill = Extract<LayerInput, { kind: 'fill' }>;

/** A point of the surface. */
export type Spot = Pick<PathPoint, 'position' | 'normal'> & { corner?: boolean };

/** A preset, as the Paint panel may have changed it. */
export type Tool = Pick<StrokeGroup, 'brush' | 'values'>;

export function tool(name: PresetName, brush: Partial<Brush> = {}, values?: Values): Tool {
  const preset: BrushPreset = BRUSH_PRESETS[name];
  return { brush: { ...brushOfPreset(name), ...brush }, values: values ?? preset.values ?? { value: 1 } };
}

export function path(held: Tool, spots: Spot[], closed = false): StrokeGroup {
  const points = spots.map((spot) => controlPoint(spot, spot.corner ?? false));
  return { ...held, curve: { closed }, strokes: [encodePath(points)] };
}

/** Strokes by hand. One of a single point is a click. */
export function strokes(held: Tool, ...lines: Spot[][]): StrokeGroup {
  return { ...held, strokes: lines.map((line) => encodePath(line.map((spot) => controlPoint(spot, false)))) };
}

function layer(name: string, rest: Partial<Fill>): Fill {
  return { kind: 'fill', id: name.toLowerCase().replaceAll(' ', '-'), name, channels: {}, ...rest };
}

/** Its height is added to that below. */
export function paintLayer(name: string, paint: StrokeGroup[], rest: Partial<Fill> = {}): Fill {
  const feeds = paint
    .flatMap(({ values }) => Object.keys(values))
    .map((channel) => [
      channel,
      { source: { kind: 'paint' }, blend: channel === 'bump' ? 'add-signed' : 'normal' },
    ]);
  return layer(name, { channels: Object.fromEntries(feeds), paint, ...rest });
}

/** Constants, where the strokes show them if there are any. A color is in hexadecimal. */
export function coat(
  name: string,
  values: Record<string, number | string>,
  paint?: StrokeGroup[],
  rest: Partial<Fill> = {},
): Fill {
  const feeds = Object.entries(values).map(([channel, value]) => [
    channel,
    { source: { kind: 'constant', value: typeof value === 'string' ? colorFromHex(value) : value } },
  ]);
  const mask = paint && { layers: [{ source: { kind: 'paint' as const }, paint }] };
  return layer(name, { channels: Object.fromEntries(feeds), mask, ...rest });
}

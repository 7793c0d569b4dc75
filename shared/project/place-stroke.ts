import type { PaintedMap } from '../bake/settings/painted-map-names';
import { CHANNELS, type Channel } from '../channels/channels';
import { insertLayer } from '../layers/edits/layer-edits';
import {
  feedSchema,
  fillLayerSchema,
  maskLayerSchema,
  type FillLayer,
  type Layer,
  type MaskLayer,
} from '../layers/stack/layer';
import { findLayer } from '../layers/stack/layer-tree';
import { addStroke, type StrokeGroup, type Style } from '../paint/paint';
import type { Project } from './project';

/** Where a stroke goes. A `new-layer` is made above the layer that is named, or on top. */
export type StrokeDestination =
  | { kind: 'layer' | 'mask' | 'new-layer'; materialId: string; layerId?: string }
  | { kind: 'bake'; map: PaintedMap };

export function isPaintLayer(layer: Layer | undefined): layer is FillLayer {
  return (
    layer?.kind === 'fill' && Object.values(layer.channels).some(({ source }) => source.kind === 'paint')
  );
}

/** A channel that the layer feeds from another source stays as it is. */
function feedWithPaint(layer: FillLayer, channels: readonly Channel[]): void {
  for (const channel of channels) layer.channels[channel] ??= feedSchema.parse({ source: { kind: 'paint' } });
}

export function createPaintLayer(channels: readonly Channel[], name = 'Paint'): FillLayer {
  const layer = fillLayerSchema.parse({ kind: 'fill', id: 'new', name });
  feedWithPaint(layer, channels);
  return layer;
}

function paintedPart(layer: Layer | undefined): MaskLayer | undefined {
  return layer?.mask?.layers.findLast(({ enabled, source }) => enabled && source.kind === 'paint');
}

/** Whether a stroke would add a layer, a feed or a mask layer, so that the whole material is evaluated anew. */
export function changesStack(
  layer: Layer | undefined,
  { kind }: StrokeDestination,
  { values }: Style,
): boolean {
  if (kind === 'mask') return !paintedPart(layer);
  if (kind !== 'layer') return kind === 'new-layer';
  return layer?.kind === 'fill' && CHANNELS.some((channel) => channel in values && !layer.channels[channel]);
}

/** Creates the layer, feeds or mask layer that the destination lacks. Returns its stroke groups and its layer's id. */
function open(
  project: Project,
  place: StrokeDestination,
  { values, erase, clone }: Style,
): { passes?: StrokeGroup[]; layerId?: string } {
  if (place.kind === 'bake') return { passes: (project.bake.painted[place.map] ??= []) };
  const layers = project.materials.find(({ id }) => id === place.materialId)?.layers ?? [];
  const layerId =
    place.kind === 'new-layer'
      ? insertLayer(layers, createPaintLayer([], clone && 'Clone'), {
          relation: 'above',
          layerId: place.layerId,
        })
      : place.layerId;
  const layer = findLayer(layers, layerId)?.layer;
  if (place.kind === 'mask') {
    const parts = layer?.mask?.layers;
    if (!parts) return {};
    let part = paintedPart(layer);
    if (!part) parts.push((part = maskLayerSchema.parse({ source: { kind: 'paint' } })));
    return { passes: (part.paint ??= []), layerId };
  }
  if (layer?.kind !== 'fill') return {};
  if (!erase)
    feedWithPaint(
      layer,
      CHANNELS.filter((channel) => values[channel] !== undefined),
    );
  return { passes: (layer.paint ??= []), layerId };
}

/**
 * Changes the project in place, so it is given a draft or a copy. Returns the stroke group that ends with the stroke, and the
 * layer that holds it. Nothing happens if the place is gone.
 */
export function paintAt(
  project: Project,
  place: StrokeDestination,
  style: Style,
  stroke: string,
): { pass?: StrokeGroup; layerId?: string } {
  const { passes, layerId } = open(project, place, style);
  if (passes) addStroke(passes, style, stroke);
  return { pass: passes?.at(-1), layerId };
}

/** The stroke groups that lie at a destination already. */
export function strokeGroupsAt(project: Project, place: StrokeDestination): StrokeGroup[] {
  if (place.kind === 'bake') return project.bake.painted[place.map] ?? [];
  const layers = project.materials.find(({ id }) => id === place.materialId)?.layers ?? [];
  const layer = place.kind === 'new-layer' ? undefined : findLayer(layers, place.layerId)?.layer;
  return (
    (place.kind === 'mask' ? paintedPart(layer) : layer?.kind === 'fill' ? layer : undefined)?.paint ?? []
  );
}

/** Gives a stroke group another brush and other values, in place. */
export function restyleGroup(project: Project, place: StrokeDestination, index: number, style: Style): void {
  const group = open(project, place, style).passes?.[index];
  if (group) Object.assign(group, { brush: style.brush, values: style.values });
}

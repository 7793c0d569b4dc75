import type { Ramp } from '../../appearance/ramp';
import { CHANNEL_INFO, CHANNELS, initialConstantOf, type Channel } from '../../channels/channels';
import { generatorSchema, type GeneratorSettings } from '../generators';
import type { Layer } from '../stack/layer';
import { walkLayers } from '../stack/layer-tree';
import { sourceSchema, type Source, type SourceOf } from '../stack/source';

/** A channel of a layer, or the index of one of its mask layers. */
export type SourceSlot = Channel | number;

export const GRAY_RAMP: Ramp = {
  interpolation: 'linear',
  stops: [
    { position: 0, color: [0, 0, 0] },
    { position: 1, color: [1, 1, 1] },
  ],
};

/** What a channel holds when it is first switched on. */
export function constantFor(slot: SourceSlot): Source {
  return { kind: 'constant', value: typeof slot === 'number' ? 1 : initialConstantOf(slot) };
}

interface GeneratorUse {
  /** The layer's id and the slot. */
  place: string;
  source: SourceOf<'generator'>;
}

export function placeOf(layerId: string, slot: SourceSlot): string {
  return `${layerId}/${slot}`;
}

function generatorUses(layers: Layer[]): GeneratorUse[] {
  return [...walkLayers(layers)].flatMap(({ layer }) => {
    const feeds = CHANNELS.map(
      (channel) => [channel, layer.kind === 'fill' ? layer.channels[channel] : undefined] as const,
    );
    return [...feeds, ...(layer.mask?.layers.entries() ?? [])].flatMap(([slot, feed]) =>
      feed?.source.kind === 'generator' ? { place: placeOf(layer.id, slot), source: feed.source } : [],
    );
  });
}

/**
 * The uses of exactly these settings within the outermost group around a layer, or else within the layer itself.
 * One wall of bricks feeds color, height and several masks, which have to change together.
 */
export function twinsOf(stack: Layer[], layerId: string, generator: GeneratorSettings): GeneratorUse[] {
  const family = stack.filter((top) => [...walkLayers([top])].some(({ layer }) => layer.id === layerId));
  const wanted = JSON.stringify(generator);
  return generatorUses(family).filter(({ source }) => JSON.stringify(source.generator) === wanted);
}

/** It takes the settings with which the layer uses that generator already, and keeps the ramp of the source before. */
export function generatorSource(type: string, slot: SourceSlot, layer?: Layer, before?: Source): Source {
  const used = generatorUses(layer ? [layer] : []).find(({ source }) => source.generator.type === type);
  const generator = used?.source.generator ?? generatorSchema.parse({ type });
  if (before?.kind === 'generator') return sourceSchema.parse({ ...before, generator, output: undefined });
  const isColor = typeof slot === 'string' && CHANNEL_INFO[slot].kind === 'color';
  return sourceSchema.parse({ kind: 'generator', generator, ...(isColor && { ramp: GRAY_RAMP }) });
}

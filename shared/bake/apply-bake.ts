import { feedSchema, fillLayerSchema, type Feed, type FillLayer, type Layer } from '../layers/layer';
import type { Channel } from '../project/channels';
import { insertLayer } from '../project/layer-edits';
import { walkLayers } from '../project/layer-tree';
import type { Material } from '../project/material';
import type { Project } from '../project/project';
import { BAKE_MAP_INFO, TRANSFERRED_CHANNELS, type BakeMapName } from './map-names';
import type { BakeResult } from './settings';

/** These add to what lies below, so that a bake hides nothing that the artist made. */
const BLENDS: Partial<Record<BakeMapName, Feed['blend']>> = { normal: 'reoriented', ao: 'multiply' };

/** Puts results in a draft of the project in place of older ones, and feeds each to its channel. */
export function applyBake(project: Project, results: readonly BakeResult[]): void {
  for (const result of results) {
    const material = project.materials.find(({ id }) => id === result.material);
    if (!material) continue;
    const index = project.bake.results.findIndex(
      (old) => old.material === material.id && old.map === result.map,
    );
    project.bake.results[index < 0 ? project.bake.results.length : index] = result;

    const channel = channelFedBy(result.map, material, project.bake.high.file !== undefined);
    if (!channel) continue;
    feed(material, channel, result.map);
    const others = material.secondUvChannels.filter((each) => each !== channel);
    material.secondUvChannels = result.uvSet === 'second' ? [...others, channel] : others;
    // The views must read the normals in the frame that they were encoded for.
    if (result.frame && result.frame !== 'object') project.scene.display.tangentFrame = result.frame;
  }
}

function isTransferred(map: BakeMapName): boolean {
  return (TRANSFERRED_CHANNELS as readonly string[]).includes(map);
}

/** A mesh's own normals and textures would add nothing to it. */
function channelFedBy(map: BakeMapName, { normalSpace }: Material, hasHigh: boolean): Channel | undefined {
  if (map === 'normal' || map === 'object-normal') {
    return hasHigh && (map === 'normal') === (normalSpace === 'tangent') ? 'normal' : undefined;
  }
  return hasHigh || !isTransferred(map) ? BAKE_MAP_INFO[map].feeds : undefined;
}

function feedsOf(layers: Layer[], channel: Channel): Feed[] {
  return [...walkLayers(layers)].flatMap(
    ({ layer }) => (layer.kind === 'fill' && layer.channels[channel]) || [],
  );
}

function feed({ layers }: Material, channel: Channel, map: BakeMapName): void {
  if (feedsOf(layers, channel).some(({ source }) => source.kind === 'baked' && source.map === map)) return;
  const name = isTransferred(map) ? 'High-poly textures' : 'Baked maps';
  const layer = layers.find((each): each is FillLayer => each.kind === 'fill' && each.name === name);
  const added = feedSchema.parse({ source: { kind: 'baked', map }, blend: BLENDS[map] });
  const covering = layers.findLastIndex((each) => covers(each, channel));
  if (layer && !layer.channels[channel] && layers.indexOf(layer) > covering) {
    layer.channels[channel] = added;
    return;
  }
  const created = fillLayerSchema.parse({ kind: 'fill', id: 'new', name, channels: { [channel]: added } });
  // As low as it can lie and still show, so that details are layered on top of it.
  const relation = covering < 0 ? 'below' : 'above';
  insertLayer(layers, created, { relation, layerId: layers[Math.max(covering, 0)]?.id });
}

/** Whether the layer replaces the channel all over the mesh. */
function covers(layer: Layer, channel: Channel): boolean {
  if (!layer.visible || layer.mask?.enabled) return false;
  if (layer.kind === 'group') return layer.layers.some((member) => covers(member, channel));
  return layer.channels[channel]?.enabled === true && layer.channels[channel].blend === 'normal';
}

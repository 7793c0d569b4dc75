import type { BakeResult, BakeSettings } from '../bake/settings/settings';
import { BAKE_MAP_INFO, isTransferred, type BakeMapName } from '../channels/baked-maps';
import type { Channel } from '../channels/channels';
import { insertLayer, removeLayer } from '../layers/edits/layer-edits';
import { feedSchema, fillLayerSchema, type Feed, type FillLayer, type Layer } from '../layers/stack/layer';
import { walkLayers } from '../layers/stack/layer-tree';
import type { Material } from '../layers/stack/material';
import type { Problem } from '../problems/problem';
import type { Project } from '../project/project';

/** These add to what lies below, so that a bake hides nothing that the artist made. */
const BLENDS: Partial<Record<BakeMapName, Feed['blend']>> = { normal: 'reoriented', ao: 'multiply' };

/** Puts results in a draft of the project in place of older ones, and feeds each to its channel. */
export function applyBake(project: Project, results: readonly BakeResult[]): void {
  for (const result of results) {
    const material = project.materials.find(({ id }) => id === result.material);
    if (!material) continue;
    const isOfMap = (old: BakeResult): boolean => old.material === material.id && old.map === result.map;
    // A map is either in tiles or whole.
    const isKept = (old: BakeResult): boolean => !isOfMap(old) || !old.tile === !result.tile;
    if (!project.bake.results.every(isKept)) project.bake.results = project.bake.results.filter(isKept);
    const index = project.bake.results.findIndex((old) => isOfMap(old) && old.tile === result.tile);
    project.bake.results[index < 0 ? project.bake.results.length : index] = result;

    const channel = channelFedBy(result.map, material, project.bake);
    if (!channel) continue;
    feed(material, channel, result.map);
    const others = material.secondUvChannels.filter((each) => each !== channel);
    material.secondUvChannels = result.uvSet === 'second' ? [...others, channel] : others;
    // The views must read the normals in the frame that they were encoded for.
    if (result.frame && result.frame !== 'object') project.scene.display.tangentFrame = result.frame;
  }
  // Parts of a bake give the same project in whichever order they end.
  const rank = ({ material }: BakeResult): number => project.materials.findIndex(({ id }) => id === material);
  project.bake.results.sort((a, b) => rank(a) - rank(b) || (a.tile ?? 0) - (b.tile ?? 0));
}

/** Takes a result, on all its tiles, out of a draft of the project, along with the feed that `applyBake` made for it. */
export function removeBake(project: Project, { material: id, map }: BakeResult): void {
  project.bake.results = project.bake.results.filter((each) => each.material !== id || each.map !== map);
  const layers = project.materials.find((material) => material.id === id)?.layers ?? [];
  for (const layer of ownLayers(layers, map)) {
    const kept = Object.entries(layer.channels).filter(([, { source }]) => !reads(source, map));
    layer.channels = Object.fromEntries(kept);
    if (kept.length === 0) removeLayer(layers, layer.id);
  }
}

/** A channel lies on one UV set, so a result on the other set takes the channel's other layers along. */
export function movedLayerProblems(
  project: Project,
  material: Material,
  map: BakeMapName,
  uvSet: BakeResult['uvSet'],
): Problem[] {
  const channel = channelFedBy(map, material, project.bake);
  if (!channel || material.secondUvChannels.includes(channel) === (uvSet === 'second')) return [];
  if (
    feedsOf(material.layers, channel).every(
      ({ source }) => source.kind === 'constant' || source.kind === 'baked',
    )
  )
    return [];
  const message = `The ${channel} channel of "${material.name}" moves to the ${uvSet} UV set with its baked map, and its other layers move with it; check them, or bake on the other set.`;
  return [{ code: 'uv-set-changed', message, material: material.name }];
}

function layerNameFor(map: BakeMapName): string {
  return isTransferred(map) ? 'High-poly textures' : 'Baked maps';
}

function ownLayers(layers: Layer[], map: BakeMapName): FillLayer[] {
  return layers.filter((each): each is FillLayer => each.kind === 'fill' && each.name === layerNameFor(map));
}

function reads(source: Feed['source'], map: BakeMapName): boolean {
  return source.kind === 'baked' && source.map === map;
}

/** A mesh's own normals and textures would add nothing to it. */
function channelFedBy(
  map: BakeMapName,
  { normalSpace }: Material,
  { high, bevel }: BakeSettings,
): Channel | undefined {
  const hasHigh = high.file !== undefined;
  if (map === 'normal' || map === 'object-normal') {
    return (hasHigh || bevel.enabled) && (map === 'normal') === (normalSpace === 'tangent')
      ? 'normal'
      : undefined;
  }
  return hasHigh || !isTransferred(map) ? BAKE_MAP_INFO[map].feeds : undefined;
}

function feedsOf(layers: Layer[], channel: Channel): Feed[] {
  return [...walkLayers(layers)].flatMap(
    ({ layer }) => (layer.kind === 'fill' && layer.channels[channel]) || [],
  );
}

function feed({ layers }: Material, channel: Channel, map: BakeMapName): void {
  if (feedsOf(layers, channel).some(({ source }) => reads(source, map))) return;
  const added = feedSchema.parse({ source: { kind: 'baked', map }, blend: BLENDS[map] });
  const covering = layers.findLastIndex((each) => covers(each, channel));
  const layer = ownLayers(layers.slice(covering + 1), map).find(({ channels }) => !channels[channel]);
  if (layer) {
    layer.channels[channel] = added;
    return;
  }
  const name = layerNameFor(map);
  const created = fillLayerSchema.parse({ kind: 'fill', id: 'new', name, channels: { [channel]: added } });
  // Just above the topmost layer that would hide it, or else at the bottom, so that details stay on top of it.
  const relation = covering < 0 ? 'below' : 'above';
  insertLayer(layers, created, { relation, layerId: layers[Math.max(covering, 0)]?.id });
}

/** Whether the layer replaces the channel all over the mesh. */
function covers(layer: Layer, channel: Channel): boolean {
  if (!layer.visible || layer.mask?.enabled) return false;
  if (layer.kind === 'group') return layer.layers.some((member) => covers(member, channel));
  return layer.channels[channel]?.enabled === true && layer.channels[channel].blend === 'normal';
}

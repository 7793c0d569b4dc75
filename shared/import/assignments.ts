// Which image feeds what, read from a material's layers and written back to them.
import { CHANNELS, type Channel } from '../channels/channels';
import type { TileFile } from '../files/tile-names';
import { tileSetOf } from '../layers/stack/image-source';
import { feedSchema, fillLayerSchema, type Feed, type FillLayer } from '../layers/stack/layer';
import { findLayer, walkLayers } from '../layers/stack/layer-tree';
import type { Material } from '../layers/stack/material';
import { imagesReadBy, type ImageRead } from '../layers/stack/node-graph/upstream';
import type { SourceInput } from '../layers/stack/source';
import { tileSetsIn } from '../layers/stack/tile-material';
import { freshId } from '../parameters/id';
import type { Project } from '../project/project';
import { GLOSS_PER_REFLECTANCE, MAP_ROLE_NAMES, MAP_ROLES, type MapFeed, type MapRole } from './map-roles';

export interface Assignment {
  file: string;
  /** The UDIM set that the file stands for. */
  tiles?: TileFile[];
  materialId: string;
  layerId?: string;
  /** `custom` is a use that no role describes. */
  role: MapRole | 'custom' | 'unused';
  channels: Channel[];
  /** Why an image is unused. */
  note?: string;
  /** Nothing is lost without this unused image: it is a preview, or another image holds the same. */
  isRedundant?: boolean;
}

/** One assignment per image and layer. */
export function listAssignments(project: Pick<Project, 'materials'>): Assignment[] {
  return project.materials.flatMap((material) =>
    [...walkLayers(material.layers)].flatMap(({ layer }) => {
      if (layer.kind !== 'fill') return [];
      const direct = [...feedsByFile(layer)].map(([file, feeds]): Assignment => {
        const channels = feeds.map(({ channel }) => channel);
        const tiles = tileSetsIn(layer.channels[channels[0]]).at(0);
        const role = roleOf(feeds, material);
        return { file, ...(tiles && { tiles }), materialId: material.id, layerId: layer.id, role, channels };
      });
      return [...direct, ...graphAssignments(material, layer)];
    }),
  );
}

/** The image nodes that lead to each of the layer's channels. */
function imageNodesOf({ layers }: Material, layer: FillLayer): { channel: Channel; image: ImageRead }[] {
  return CHANNELS.flatMap((channel) => {
    const source = layer.channels[channel]?.source;
    const images = source?.kind === 'graph' ? imagesReadBy(layers, layer.id, source) : [];
    return images.map((image) => ({ channel, image }));
  });
}

function graphAssignments(material: Material, layer: FillLayer): Assignment[] {
  const byFile = new Map<string, Assignment>();
  for (const { channel, image } of imageNodesOf(material, layer)) {
    const [{ file }, tiles] = [image, tileSetOf(image)];
    const channels = [...new Set(byFile.get(file)?.channels).add(channel)];
    byFile.set(file, {
      file,
      ...(tiles && { tiles }),
      materialId: material.id,
      layerId: layer.id,
      role: 'custom',
      channels,
    });
  }
  return [...byFile.values()];
}

function feedsByFile(layer: FillLayer): Map<string, MapFeed[]> {
  const feeds = new Map<string, MapFeed[]>();
  for (const channel of CHANNELS) {
    const source = layer.channels[channel]?.source;
    if (source?.kind === 'image')
      feeds.set(source.file, [...(feeds.get(source.file) ?? []), { ...source, channel }]);
  }
  return feeds;
}

function roleOf(feeds: MapFeed[], { normalSpace }: Material): Assignment['role'] {
  const key = ({
    channel,
    component = 'rgb',
    invert = false,
    green = 'up',
    strength,
    encoding,
  }: MapFeed): string => {
    // The three specular roles differ only in their scale.
    const scale = channel === 'gloss' && [
      strength === GLOSS_PER_REFLECTANCE,
      strength === 2 && encoding === 'linear',
    ];
    return [channel, component, invert, green, scale].join();
  };
  const role = MAP_ROLE_NAMES.find((name) =>
    feeds.every((feed) => MAP_ROLES[name].feeds.map(key).includes(key(feed))),
  );
  return role === 'normal' && normalSpace === 'object' ? 'object-normal' : (role ?? 'custom');
}

/** Maps are opaque, so that the color under an image's alpha survives. */
export function imageFeed(source: Omit<Extract<SourceInput, { kind: 'image' }>, 'kind'>, opacity = 1): Feed {
  return feedSchema.parse({ source: { kind: 'image', transparent: false, ...source }, opacity });
}

/** Puts an empty layer on top of the material. */
export function addFillLayer(material: Material, name: string): FillLayer {
  const taken = [...walkLayers(material.layers)].map(({ layer }) => layer.id);
  const layer = fillLayerSchema.parse({ kind: 'fill', id: freshId('layer', taken), name });
  material.layers.push(layer);
  return layer;
}

/** Feeds the layer from the image, in all of the role's channels or those given. */
export function feedRole(
  material: Material,
  layer: FillLayer,
  file: string,
  role: MapRole,
  only?: Channel[],
): void {
  for (const { channel, ...reading } of MAP_ROLES[role].feeds) {
    if (only && !only.includes(channel)) continue;
    layer.channels[channel] = imageFeed({ file, ...reading });
    if (channel === 'normal') material.normalSpace = role === 'object-normal' ? 'object' : 'tangent';
    if (channel === 'alpha' && material.shading.alphaMode === 'opaque') material.shading.alphaMode = 'blend';
  }
}

export interface AssignmentTarget {
  materialId: string;
  role: MapRole | 'unused';
}

/**
 * Changes an image's role or material, in place. It takes the role's channels from whatever had them in that layer.
 * In another material it goes to the top layer that has images, or to a new one. Returns the layer that it now feeds.
 */
export function reassign(project: Project, from: Assignment, to: AssignmentTarget): FillLayer | undefined {
  const materialOf = (id: string): Material | undefined => project.materials.find((each) => each.id === id);
  const found = findLayer(materialOf(from.materialId)?.layers ?? [], from.layerId)?.layer;
  const old = found?.kind === 'fill' ? found : undefined;
  if (old) {
    const { layers } = materialOf(from.materialId) as Material;
    const kept = Object.entries(old.channels).filter(([, { source }]) =>
      imagesReadBy(layers, old.id, source).every(({ file }) => file !== from.file),
    );
    old.channels = Object.fromEntries(kept);
  }
  const material = materialOf(to.materialId);
  if (!material || to.role === 'unused') return undefined;
  const layer =
    (to.materialId === from.materialId ? old : undefined) ??
    material.layers.filter((each) => each.kind === 'fill').findLast((each) => feedsByFile(each).size > 0) ??
    addFillLayer(material, 'Maps');
  feedRole(material, layer, from.file, to.role);
  for (const { source } of Object.values(layer.channels))
    if (from.tiles && source.kind === 'image' && source.file === from.file) source.tiles = from.tiles;
  return layer;
}

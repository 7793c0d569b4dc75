// A linked layer is one layer that several materials show. In memory each material holds it in full, so that nothing
// else need know of links, and `spreadLink` keeps the instances equal. A file holds its content once.
import isEqual from 'fast-deep-equal/es6';
import { freshId } from '../../parameters/id';
import { VeneerError } from '../../problems/problem';
import type { Layer, LayerInput } from '../stack/layer';
import { findLayer, pathToLayer, walkLayers } from '../stack/layer-tree';
import type { Material, MaterialInput } from '../stack/material';
import { depthOf, feedsBump, setDepth } from './depth';
import { copyOf } from './copy-of';

interface Instance {
  material: Material;
  layer: Layer;
  siblings: Layer[];
  index: number;
}

/** Each material has its own of these. The scale differs so that the real depth is the same. */
function ownPart({ visible, bumpScale }: Layer): Pick<Layer, 'visible' | 'bumpScale'> {
  return { visible, ...(bumpScale !== undefined && { bumpScale }) };
}

function sharedPart({ visible: _visible, bumpScale: _bumpScale, ...shared }: Layer): object {
  return shared;
}

function layersOf(materials: readonly Material[]): Instance[] {
  return materials.flatMap((material) =>
    [...walkLayers(material.layers)].map((found) => ({ ...found, material })),
  );
}

export function instancesOf(materials: readonly Material[], link: string | undefined): Instance[] {
  return link === undefined ? [] : layersOf(materials).filter(({ layer }) => layer.link === link);
}

function withoutInnerLinks(layer: Layer): Layer {
  if (layer.kind === 'fill' || ![...walkLayers(layer.layers)].some((found) => found.layer.link)) return layer;
  return { ...layer, layers: layer.layers.map(({ link: _link, ...member }) => withoutInnerLinks(member)) };
}

/** Renames the layers outside a link whose ids it needs. All of an id are renamed alike, as other links require. */
function freeIds(materials: Material[], source: Layer): void {
  const all = layersOf(materials);
  const instances = all.filter(({ layer }) => layer.link === source.link);
  const inside = new Set(
    instances.flatMap(({ layer }) => [...walkLayers([layer])].map((found) => found.layer)),
  );
  const outside = all.filter(({ layer }) => !inside.has(layer));
  const needed = [...walkLayers([source])].map(({ layer }) => layer.id);
  const taken = [...needed, ...all.map(({ layer }) => layer.id)];
  for (const id of needed) {
    const holders = outside.filter(({ layer }) => layer.id === id);
    if (!holders.some(({ material }) => instances.some((instance) => instance.material === material)))
      continue;
    taken.push(freshId('layer', taken));
    for (const { layer } of holders) layer.id = taken[taken.length - 1];
  }
}

/**
 * Makes every instance of a link equal to `source`, which must not be a draft. Links within it are dissolved.
 * The instances share their content if the source is frozen, as in the editor, and are otherwise copies.
 */
export function spreadLink(materials: Material[], source: Layer): void {
  freeIds(materials, source);
  const shared = sharedPart(withoutInnerLinks(source));
  for (const { layer, siblings, index } of instancesOf(materials, source.link)) {
    siblings[index] = {
      ...(Object.isFrozen(source) ? shared : structuredClone(shared)),
      ...ownPart(layer),
    } as Layer;
  }
}

/** For each link whose instances an edit has left unequal, the instance that was changed. */
export function editedLinks(before: readonly Material[], after: readonly Material[]): Layer[] {
  const linked = layersOf(after).flatMap(({ layer }) => (layer.link ? layer : []));
  return [...new Set(linked.map(({ link }) => link))].flatMap((link) => {
    const instances = linked.filter((layer) => layer.link === link);
    const differsFrom = (one: Layer) => (other: Layer) => !isEqual(sharedPart(one), sharedPart(other));
    if (!instances.some(differsFrom(instances[0]))) return [];
    const [old] = instancesOf(before, link);
    return (old && instances.find(differsFrom(old.layer))) ?? instances[0];
  });
}

/** Shows a layer of `home` on top of other materials too, at the same real depth. Those that have it are skipped. */
export function linkLayer(materials: Material[], home: Material, layerId: string, targets: Material[]): void {
  const path = pathToLayer(home.layers, layerId);
  const layer = path.at(-1);
  if (!layer) return;
  const holder = path.slice(0, -1).find(({ link }) => link);
  if (holder)
    throw new VeneerError(
      'already-linked',
      `"${layer.name}" lies in the linked group "${holder.name}"; link that group instead.`,
    );
  layer.link ??= freshId(
    'link',
    layersOf(materials).flatMap((each) => each.layer.link ?? []),
  );
  const depth = depthOf(home, layerId);
  const added = targets.filter((material) => instancesOf([material], layer.link).length === 0);
  for (const material of added) material.layers.push(copyOf(layer));
  spreadLink(materials, copyOf(layer));
  if (feedsBump(layer)) for (const material of added) setDepth(material, layerId, depth);
}

/** Sets a layer's depth in each material that shows it. */
export function setLinkedDepth(materials: Material[], home: Material, layerId: string, depth: number): void {
  const instances = instancesOf(materials, findLayer(home.layers, layerId)?.layer.link);
  for (const material of new Set([home, ...instances.map((instance) => instance.material)]))
    setDepth(material, layerId, depth);
}

/** For saving: each instance of a link after the first is reduced to a stub. */
export function withLinkStubs(materials: readonly Material[]): MaterialInput[] {
  const written = new Set<string>();
  function stubbed(layer: Layer): LayerInput {
    const { kind, id, name, link } = layer;
    if (link && written.has(link)) return { kind, id, name, link, ...ownPart(layer) };
    if (link) written.add(link);
    return layer.kind === 'group' ? { ...layer, layers: layer.layers.map(stubbed) } : layer;
  }
  return materials.map((material) => ({ ...material, layers: material.layers.map(stubbed) }));
}

/** For opening: fills each stub in place, from the first instance of its link that has content. */
export function fillLinkStubs(materials: Material[]): void {
  const hasContent = ({ layer }: Instance): boolean =>
    Object.keys(layer.kind === 'group' ? layer.layers : layer.channels).length > 0;
  for (const link of new Set(layersOf(materials).map(({ layer }) => layer.link))) {
    const instances = instancesOf(materials, link);
    if (instances.length > 1) spreadLink(materials, (instances.find(hasContent) ?? instances[0]).layer);
  }
}

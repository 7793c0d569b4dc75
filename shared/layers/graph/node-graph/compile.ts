// Compiles one output of a graph into the compositor's nodes, by asking each node for its value at a place.
import type { Size } from '../../../image/image';
import { leavesGaps } from '../../blocks/views';
import type { ValueKind } from '../../filters/filter';
import { nodeTypeOf } from '../../stack/node-graph/catalog';
import { isInPlace } from '../../stack/projection';
import type { Source } from '../../stack/source';
import { createNode, type Node } from '../node';
import { warningNode } from '../scope';
import type { SourceContext } from '../source-node';
import { constant, weigh } from '../values';
import type { Build, InputOptions } from './build';
import { buildFilter, IMAGE_BUILDERS } from './build-images';
import { buildGenerator, INPUT_BUILDERS } from './build-inputs';
import { MATH_BUILDERS } from './build-math';
import { PLACE_BUILDERS } from './build-places';
import type { FlatGraph, FlatNode, Port } from './flatten';
import { inPlace, keyOfPlace, outlineOf, projected, turned, type Place } from './place';
import { sampled, tileSizeFor, withRasters, type Raster } from './rasters';
import { imageUseOf } from './image-use';
import { blank, converted } from './values';

const BUILDERS: Record<string, (build: Build, parameters: never) => Node | undefined> = {
  ...INPUT_BUILDERS,
  ...MATH_BUILDERS,
  ...PLACE_BUILDERS,
  ...IMAGE_BUILDERS,
};

/**
 * An output is computed anew at each place that reads it, which could double with every transform. Past this many
 * places, it is made an image. Hex tiling under a triplanar projection needs nine.
 */
const MAX_PLACES = 12;

export interface GraphSite {
  site: SourceContext;
  flat: FlatGraph;
  /** The layer that holds the graph. */
  holderId: string;
  readSource(site: SourceContext, source: Source): Node | undefined;
}

function unprojectedCopiesWarning({ scope, placement }: SourceContext, node: FlatNode): Node | undefined {
  if (!node.isOnMesh || !['scatter', 'tile-sampler'].includes(node.type) || isInPlace(placement))
    return undefined;
  const message = `The node "${node.title}" in "${scope.material.name}" depends on the mesh, so its copies lie on the UVs and ignore the layer's projection; reset that and set their number in the node, or use what reads the mesh after it.`;
  return warningNode(scope, { code: 'projection-ignored', message });
}

/** With `unprojected`, a tile is given as it is. Otherwise it lies as the layer's projection says. */
export function compilePort(
  { site, flat, holderId, readSource }: GraphSite,
  root: Port,
  unprojected = false,
): Node {
  const { scope } = site;
  const texture = inPlace(scope);
  const { isStored, isPassing } = imageUseOf(flat, scope.preview);
  const built = new Map<Port, Map<string, Node>>();

  function slotOf({ path }: FlatNode, ...parts: unknown[]): string {
    return JSON.stringify(['graph', scope.material.id, holderId, scope.uvSet, path, ...parts]);
  }

  function build(port: Port, place: Place): Node {
    const places = built.get(port) ?? new Map<string, Node>();
    built.set(port, places);
    const key = keyOfPlace(place);
    const known = places.get(key);
    if (known) return known;
    const { node } = port;
    const { origin } = nodeTypeOf(node);
    const builder =
      origin === 'declared' ? BUILDERS[node.type] : origin === 'filter' ? buildFilter : buildGenerator;
    const made =
      unprojectedCopiesWarning(site, node) ??
      builder(describe(port, place), node.parameters as never) ??
      blank(port.kind);
    // A stand-in for what is still to be loaded has a shape of its own.
    const value = { ...made, components: port.kind === 'scalar' ? 1 : 3, alpha: false };
    places.set(key, value);
    return value;
  }

  function resampled(raster: Raster, kind: ValueKind, place: Place): Node {
    return withRasters(scope, [raster], ([image]) => sampled(place, image, raster.slot)) ?? blank(kind);
  }

  function valueAt(port: Port, place: Place): Node {
    const { node, output, kind } = port;
    const places = built.get(port);
    const isOwnPlace = node.isOnMesh ? keyOfPlace(place) === keyOfPlace(texture) : isInPlace(place.placement);
    const isImage = isOwnPlace
      ? isStored(port)
      : node.isOnMesh || (places && places.size >= MAX_PLACES && !places.has(keyOfPlace(place)));
    if (!isImage) return build(port, place);
    const size = node.isOnMesh ? scope.size : tileSizeFor(place);
    const raster = { node: build(port, inPlace(scope, size)), size, slot: slotOf(node, output, size) };
    return raster.node.uniform ? raster.node : resampled(raster, kind, place);
  }

  /** A tile, as the layer's projection lays it on the texture. */
  function laid(port: Port, place: Place): Node {
    const { node, output, kind } = port;
    if (site.placement.projector && !isInPlace(place.placement)) {
      const raster = {
        node: laid(port, texture),
        size: scope.size,
        slot: slotOf(node, output, 'laid', scope.size),
      };
      return resampled(raster, kind, place);
    }
    const read = (inner: Place): Node => {
      const value = valueAt(port, inner);
      return kind === 'vector' && !isInPlace(site.placement) ? turned(value, inner, place) : value;
    };
    return projected(place, site.placement, read) ?? blank(kind);
  }

  function describe(port: Port, place: Place): Build {
    const { node, kind } = port;
    function input(key: string, options: InputOptions & { place?: Place } = {}): Node {
      const [wire, at, parameter] = [node.inputs[key], options.place ?? place, node.parameters[key]];
      if (!wire) {
        const wanted = options.kind ?? 'scalar';
        return typeof parameter === 'number'
          ? converted(constant([parameter]), 'scalar', wanted)
          : blank(wanted);
      }
      const isLaid = node.isOnMesh && !wire.node.isOnMesh && !options.unprojected;
      return converted((isLaid ? laid : valueAt)(wire, at), wire.kind, options.kind ?? wire.kind);
    }
    return {
      ...port,
      place,
      isPassing: () => isPassing(port),
      input,
      kindOf: (key) => node.inputs[key]?.kind,
      raster: (key: string, size: Size, options?: InputOptions) => ({
        node: input(key, { ...options, place: inPlace(scope, size) }),
        size,
        slot: slotOf(node, 'input', key, size),
      }),
      source(source, changes) {
        const placement = node.isOnMesh ? site.placement : place.placement;
        return readSource({ ...site, scope: place.scope, placement, kind, ...changes }, source);
      },
      slot: (...parts) => slotOf(node, ...parts),
    };
  }

  if (unprojected) return valueAt(root, texture);
  const value = createNode('bounded', [(root.node.isOnMesh ? valueAt : laid)(root, texture)], undefined);
  return leavesGaps(site.placement) ? weigh(value, outlineOf(site)) : value;
}

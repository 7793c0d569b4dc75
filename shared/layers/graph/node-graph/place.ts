// Where a node is read. A move that a projection could make is one more tiling, so a generator under it compiles just
// as in a layer. Any other move is a node that computes the coordinates.
import { tileOrigin } from '../../../files/tile-names';
import type { Size } from '../../../image/image';
import type { SourcePlacement } from '../../blocks/views';
import {
  IN_PLACE,
  isInPlace,
  placeWithin,
  projectionSchema,
  repeatsOf,
  type ProjectionChain,
  type Tiling,
} from '../../stack/projection';
import { createNode, type Node } from '../node';
import type { Scope } from '../scope';
import { placedNode } from '../surface-node';
import { pick, scale } from '../values';
import { joined, planeOf, weightedSum } from './values';

export interface Place {
  /** With the size that is being computed, and any computed coordinates. */
  scope: Scope;
  placement: ProjectionChain;
  /** The width of a texel in the coordinates, along the axis where it is widest and where it is narrowest. */
  texels: [coarse: number, fine: number];
}

const { tiling, offset, rotation, wrapU, wrapV, ...unmoved } = projectionSchema.parse({});
const GIVEN: ProjectionChain = { projector: { ...unmoved, mode: 'given' }, tilings: [] };

/** Each texel of an image of this size reads its own place. */
export function inPlace(scope: Scope, size: Size = scope.size): Place {
  const texel = 1 / Math.min(size.width, size.height);
  return { scope: { ...scope, size, coordinates: undefined }, placement: IN_PLACE, texels: [texel, texel] };
}

export function keyOfPlace({ scope: { size, coordinates }, placement }: Place): string {
  return JSON.stringify([size, coordinates?.node.key, coordinates?.texel, placement.tilings]);
}

export function tiled(place: Place, move: Partial<Tiling>): Place {
  const projection = { ...unmoved, tiling, offset, rotation, wrapU, wrapV, ...move };
  const repeats = projection.tiling.map(Math.abs);
  const [coarse, fine] = place.texels;
  return {
    scope: place.scope,
    placement: placeWithin(place.placement, projection),
    texels: [coarse * Math.max(...repeats), fine * Math.min(...repeats)],
  };
}

/** `coordinates` has six planes: U and V, and how they change over one texel to the right and one up. */
export function given({ scope, texels }: Place, coordinates: Node, density = 1): Place {
  const [coarse, fine] = texels.map((texel) => texel * density);
  return {
    scope: { ...scope, coordinates: { node: coordinates, texel: coarse } },
    placement: GIVEN,
    texels: [coarse, fine],
  };
}

/** Seven planes for each view: its coordinates, and its share. */
function viewsNode(inputs: Node[], placed: SourcePlacement, count: number): Node {
  return createNode('views', inputs, placed, { components: 7 * count, alpha: false });
}

function coordinatesIn(views: Node, view: number): Node {
  return pick(
    views,
    [0, 1, 2, 3, 4, 5].map((plane) => 7 * view + plane),
  );
}

/** As `given` takes them. */
export function coordinatesOf({ scope, placement }: Place): Node {
  if (scope.coordinates && placement.tilings.length === 0) return scope.coordinates.node;
  const views = placedNode(scope, placement, 'pattern', (inputs, placed) => viewsNode(inputs, placed, 1));
  // A placement that moves has the origin of a UDIM tile in its offset already.
  const { tileOf } = scope.material;
  const origin = tileOf && isInPlace(placement) ? tileOrigin(tileOf.tile) : [0, 0];
  return scale(coordinatesIn(views as Node, 0), {
    gains: [1, 1, 1, 1, 1, 1],
    biases: [...origin, 0, 0, 0, 0],
  });
}

/** Another U and V, which change from texel to texel about as the old ones do. */
export function displaced(place: Place, move: (u: Node, v: Node) => [u: Node, v: Node]): Place {
  const old = coordinatesOf(place);
  return given(place, joined(...move(planeOf(old, 0), planeOf(old, 1)), pick(old, [2, 3, 4, 5])));
}

/** Normals that were read at `inner`, as they are seen from `outer`, or without that from the texture. */
export function turned(normals: Node, inner: Place, outer?: Place): Node {
  if (inner.scope.material.normalSpace !== 'tangent') return normals;
  const places = outer ? [inner, outer] : [inner];
  return createNode('turnNormals', [normals, ...places.map(coordinatesOf)], undefined);
}

/** A value has no alpha, so past a border it goes on. `outlineOf` gives what shows. */
function withoutBorder({ wrapU, wrapV, ...move }: Tiling): Tiling {
  return {
    ...move,
    wrapU: wrapU === 'border' ? 'clamp' : wrapU,
    wrapV: wrapV === 'border' ? 'clamp' : wrapV,
  };
}

/** 1 where a source that lies this way shows, and 0 in the gaps. */
export function outlineOf({ scope, placement }: Pick<Place, 'scope' | 'placement'>): Node | undefined {
  return placedNode(scope, placement, 'pattern', (inputs, placed) =>
    createNode('outline', inputs, placed, { components: 1, alpha: false, costly: true }),
  );
}

/** A tile as a layer's projection lays it. With a projector, `place` must be in place. */
export function projected(
  place: Place,
  placement: ProjectionChain,
  read: (place: Place) => Node,
): Node | undefined {
  const { projector, tilings } = placement;
  if (!projector) return read(tilings.map(withoutBorder).reduce(tiled, place));
  return placedNode(place.scope, placement, 'image', (inputs, placed) => {
    const count = projector.mode === 'triplanar' ? 3 : 1;
    const views = viewsNode(inputs, placed, count);
    const fine = tilings.reduce(
      (texel, each) => texel * Math.min(...each.tiling.map(Math.abs)),
      placed.texel,
    );
    const seen: Place = { ...place, texels: [placed.texel * repeatsOf(placement), fine] };
    // Where the tile does not repeat, an image must not be filtered with its opposite edge.
    const [wrapU, wrapV] = (['wrapU', 'wrapV'] as const).map((axis) =>
      (tilings.at(-1)?.[axis] ?? (projector.mode === 'decal' ? 'border' : 'repeat')) === 'repeat'
        ? 'repeat'
        : 'clamp',
    );
    const parts = Array.from({ length: count }, (_, view): [Node, Node] => [
      read(tiled(given(seen, coordinatesIn(views, view)), { wrapU, wrapV })),
      planeOf(views, 7 * view + 6),
    ]);
    const [[first]] = parts;
    return count === 1 || first.uniform ? first : weightedSum(parts);
  });
}

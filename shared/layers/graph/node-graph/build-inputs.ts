import { CHANNEL_INFO } from '../../../channels/channels';
import type { GeneratorSettings } from '../../generators';
import type { GRAPH_NODES, INPUT_NODES } from '../../stack/node-graph/input-nodes';
import type { Source } from '../../stack/source';
import { createNode, type Node } from '../node';
import { warningNode } from '../scope';
import { withSurfaceMap } from '../surface-node';
import { constant, pick, scale, withComponents } from '../values';
import type { Build, Builders } from './build';
import { coordinatesOf, tiled, turned } from './place';
import { blank, calculate, joined, opaque, planeOf } from './values';

const UNMAPPED = { from: [0, 1], to: [0, 1] } satisfies Record<string, [number, number]>;

export function buildGenerator({ node: { type, parameters }, output, source }: Build): Node | undefined {
  const generator = { type, ...parameters } as GeneratorSettings;
  return source({ kind: 'generator', generator, output, ...UNMAPPED });
}

function surfaceNode({ place }: Build, part: string, space: 'frame' | 'object'): Node | undefined {
  return withSurfaceMap(place.scope, (map) => {
    const surface = createNode('surface', [], { map, frame: false }, { components: 6 });
    if (part === 'normal') return pick(surface, [3, 4, 5]);
    const position = pick(surface, [0, 1, 2]);
    const side = 1 / map.scale;
    return space === 'frame'
      ? position
      : scale(position, { gains: [side, side, side], biases: [...map.center] });
  });
}

/** Where a layer is transparent, its channel has its base value. */
function channelNode(build: Build, source: Source, read: keyof typeof CHANNEL_INFO | 'mask'): Node {
  const base = read === 'mask' ? [0] : CHANNEL_INFO[read].base.slice(0, build.kind === 'scalar' ? 1 : 3);
  return opaque(build.source(source), constant(base));
}

export const INPUT_BUILDERS: Builders<
  Exclude<keyof typeof INPUT_NODES | keyof typeof GRAPH_NODES, 'subgraph'>
> = {
  value: (_, { value }) => constant([value]),
  color: (_, { value }) => constant(value),
  vector: (_, { value }) => constant(value),
  image(build, { file, as: _, tiling, offset, rotation, wrapU, wrapV, ...reading }) {
    const { node, place, output, kind } = build;
    if (!file) {
      const message = `The node "${node.title}" in "${place.scope.material.name}" has no file, and gives black; choose one.`;
      return warningNode(place.scope, { code: 'missing-image', message });
    }
    const source = { kind: 'image', file, transparent: false, ...reading } as const;
    const inner = tiled(place, { tiling, offset, rotation, wrapU, wrapV });
    const read = build.source(
      output === 'alpha' ? { ...source, component: 'a', invert: false, strength: 1 } : source,
      { placement: inner.placement, keepsNormals: true },
    );
    const value = opaque(read, blank(kind));
    const turns =
      kind === 'vector' && (rotation !== 0 || Math.min(...tiling) < 0 || [wrapU, wrapV].includes('mirror'));
    return turns ? turned(value, inner, place) : value;
  },
  text: ({ source }, text) => source({ kind: 'text', ...text, ...UNMAPPED }),
  coordinates({ place, output }, { repeat }) {
    const counted = pick(coordinatesOf(place), [0, 1]);
    const uv = repeat ? calculate('fract', counted) : counted;
    return output === 'uv' ? joined(uv, constant([0])) : planeOf(uv, output === 'u' ? 0 : 1);
  },
  position: (build, { space }) => surfaceNode(build, build.output, space),
  noise(build, { scale: frequency, ...octaves }) {
    const at = build.kindOf('position')
      ? build.input('position', { kind: 'color' })
      : surfaceNode(build, 'position', 'frame');
    const components = build.kind === 'scalar' ? 1 : 3;
    return (
      at &&
      createNode(
        'fractalNoise',
        [at],
        { ...octaves, frequency, components },
        { components, alpha: false, costly: true },
      )
    );
  },
  baked: ({ source }, { map }) => source({ kind: 'baked', map, ...UNMAPPED }),
  anchor: (build, anchor) => channelNode(build, { kind: 'anchor', ...anchor, ...UNMAPPED }, anchor.read),
  below: (build, { channel }) => channelNode(build, { kind: 'below', channel, ...UNMAPPED }, channel),
  output: ({ input, kind }) => input('value', { kind }),
  input({ input, kind, kindOf }, { value }) {
    if (kindOf('value')) return input('value', { kind });
    return kind === 'vector' ? blank(kind) : withComponents(constant([value]), kind);
  },
};

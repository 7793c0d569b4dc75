import { CHANNELS, type Channel } from '../../channels/channels';
import { IN_PLACE } from '../stack/projection';
import type { Node } from './node';
import type { Scope } from './scope';
import {
  baseOf,
  deepened,
  locateLayer,
  maskNode,
  flattened,
  stackNodes,
  type StackLevel,
  type Stack,
} from './stack-nodes';
import { constant, withComponents } from './values';

export interface OutputSelection {
  /** The default is all that are in use. */
  channels?: readonly Channel[];
  /** The id of a layer to show alone, even if it is hidden. */
  solo?: string;
  /** With `solo`: shows that layer's mask, as a gray diffuse channel. */
  soloMask?: boolean;
}

/** Every channel lies on its base but diffuse, which keeps its coverage. */
const FLOOR: Stack = Object.fromEntries(
  CHANNELS.filter((channel) => channel !== 'diffuse').map((channel) => [channel, baseOf(channel)]),
);

export function topLevel(scope: Scope): StackLevel {
  return { scope, placement: IN_PLACE, floor: FLOOR, anchors: new Map(), bumpScale: 1, deepestBump: 0 };
}

function nodesOnUvSet(scope: Scope, { solo, soloMask }: OutputSelection): Stack {
  const { layers } = scope.material;
  const found = solo === undefined ? undefined : locateLayer(topLevel(scope), layers, solo);
  if (!found) return stackNodes(topLevel(scope), layers);
  const { level, stack, layer } = found;
  if (soloMask) return { diffuse: withComponents(maskNode(level, stack, layer) ?? constant([1]), 'color') };
  // The layer's own sources may read what lies below, although that does not show.
  const outside = (channel: Channel): Node => flattened(level, stack, channel);
  const alone = stackNodes({ ...level, outside }, [{ ...layer, visible: true, bumpScale: 1 }]);
  return alone.bump ? { ...alone, bump: deepened(alone.bump, level.bumpScale) } : alone;
}

/** The node of each channel that is wanted and in use. */
export function materialNodes(scope: Omit<Scope, 'uvSet'>, selection: OutputSelection): Stack {
  const stacks: Stack[] = [];
  const roots: Stack = {};
  for (const channel of selection.channels ?? CHANNELS) {
    const uvSet = scope.material.secondUvChannels.includes(channel) ? 1 : 0;
    stacks[uvSet] ??= nodesOnUvSet({ ...scope, uvSet }, selection);
    if (stacks[uvSet][channel]) roots[channel] = stacks[uvSet][channel];
  }
  return roots;
}

import type { Channel } from '../../channels/channels';
import type { SourceOf } from '../stack/source';
import type { Node } from './node';
import { warningNode, type Scope } from './scope';
import { blend, constant, pick, weigh } from './values';

type Content = Partial<Record<Channel, Node>>;

/** What each anchored layer gives, and its mask. Compiling fills it from the bottom up, so no layer reads one above. */
export type Anchors = Map<string, { content: Content; mask?: Node }>;

/** What a hidden layer leaves under its anchor. */
export const HIDDEN_ANCHOR = { content: {}, mask: constant([0]) };

/** The union of the channels' alpha, as of paint or a decal. Undefined if any channel is opaque. */
function coverageOf(content: Content): Node | undefined {
  const nodes = Object.values(content).filter((node) => node !== undefined);
  if (!nodes.every(({ alpha }) => alpha)) return undefined;
  return nodes.reduce<Node | undefined>(
    (all, node) => blend(all, pick(node, [-1], false), 'lighten', 'unit'),
    undefined,
  );
}

export function anchorNode(
  scope: Scope,
  anchors: Anchors,
  { anchor, read }: SourceOf<'anchor'>,
): Node | undefined {
  const found = anchors.get(anchor);
  if (!found) {
    const message = `A layer of "${scope.material.name}" reads the anchor "${anchor}", which no layer below it has; move that layer below it, or choose another.`;
    return anchor ? warningNode(scope, { code: 'missing-anchor', message }) : undefined;
  }
  const { content, mask } = found;
  if (read !== 'mask') return content[read] && weigh(content[read], mask);
  const coverage = coverageOf(content);
  return coverage ? (mask ? blend(mask, coverage, 'multiply', 'unit') : coverage) : (mask ?? constant([1]));
}

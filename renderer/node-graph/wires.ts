import { connect, disconnect, wireRefusal } from '@shared/layers/edits/node-graph/node-edits';
import type { Wire } from '@shared/layers/stack/node-graph/graph';
import { portsOf } from '@shared/layers/stack/node-graph/ports';
import { VeneerError } from '@shared/problems/problem';
import { editGraph, openGraph, type OpenGraph } from './graph-view';

/** One end of a wire. */
export interface Port {
  node: string;
  key: string;
  side: 'input' | 'output';
}

/** An input has one wire at most, and so names it. */
export function wireId({ to, input }: Wire): string {
  return JSON.stringify([to, input]);
}

function wireBetween(a: Port, b: Port): Wire {
  const [from, to] = a.side === 'output' ? [a, b] : [b, a];
  return { from: from.node, output: from.key, to: to.node, input: to.key };
}

/** Why the two ports cannot be wired, if that is so. */
export function refusalBetween(a: Port, b: Port, open = openGraph()): string | undefined {
  if (a.side === b.side) return 'A wire runs from an output, on the right of a node, to an input.';
  return open && wireRefusal(open.graph, open.body, wireBetween(a, b));
}

/** The port of a node that a wire from `start` is best led to: the first that fits, and a free one before others. */
export function portFor(start: Port, node: string, open: OpenGraph): Port | undefined {
  const { inputs = [], outputs = [] } = portsOf(open.graph, open.body).get(node) ?? {};
  const ports: Port[] =
    start.side === 'output'
      ? inputs
          .toSorted((a, b) => Number(Boolean(a.wire)) - Number(Boolean(b.wire)))
          .map(({ key }) => ({ node, key, side: 'input' }))
      : outputs.map(({ key }) => ({ node, key, side: 'output' }));
  return ports.find((port) => !refusalBetween(start, port, open)) ?? ports[0];
}

/** For use within an edit, which a refusal cancels. */
export function makeWire({ graph, body }: OpenGraph, a: Port, b: Port): void {
  const refusal = a.side === b.side ? refusalBetween(a, b) : connect(graph, body, wireBetween(a, b));
  if (refusal) throw new VeneerError('invalid-graph', refusal);
}

/** Leads a wire to a port, or to nowhere. `moved` is the wire that was picked up by its end. */
export function dropWire(start: Port, end: Port | undefined, moved?: Wire): void {
  if (moved && end && wireId(wireBetween(start, end)) === wireId(moved) && end.side === 'input') return;
  editGraph(end ? 'Connect nodes' : 'Remove wire', (open) => {
    if (moved) disconnect(open.body, moved);
    if (end) makeWire(open, start, end);
  });
}

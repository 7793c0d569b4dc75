// Turns the open graph into the canvas's nodes and edges, and the canvas's changes into edits. What a drag has moved
// is held here until it ends, so that the views compute nothing meanwhile.
import type { Dimensions, Edge, EdgeChange, NodeChange, XYPosition } from '@xyflow/react';
import isEqual from 'fast-deep-equal/es6';
import { useRef, useState } from 'react';
import { nodeTypeOf } from '@shared/layers/stack/node-graph/catalog';
import type { Frame, GraphBody } from '@shared/layers/stack/node-graph/graph';
import { mismatchedWires, nodeTitle, portsOf } from '@shared/layers/stack/node-graph/ports';
import { editGraph, selectInGraph, useGraphView, type OpenGraph } from './graph-view';
import type { CanvasNode } from './node-cards';
import { wireId } from './wires';

type Placement = { position?: XYPosition; size?: Dimensions };
type ById<Value> = Record<string, Value | undefined>;

interface CanvasElements {
  nodes: CanvasNode[];
  edges: Edge[];
  onNodesChange(changes: Iterable<NodeChange<CanvasNode>>): void;
  onEdgesChange(changes: Iterable<EdgeChange>): void;
}

function nodesOf({ graph, body }: OpenGraph): CanvasNode[] {
  const ports = portsOf(graph, body);
  const frames = body.frames.map(
    ({ id, title, comment, position: [x, y], size: [width, height] }): CanvasNode => ({
      ...{ id, width, height, type: 'frame', position: { x, y }, zIndex: -1, dragHandle: 'header' },
      ariaLabel: title,
      data: { title, comment },
    }),
  );
  const cards = body.nodes.map((node): CanvasNode => {
    const { inputs = [], outputs = [] } = ports.get(node.id) ?? {};
    const { help, group } = nodeTypeOf(node);
    const title = nodeTitle(graph, node);
    const [x, y] = node.position;
    const data = {
      ...{ title, help, group },
      inputs: inputs.map(({ key, label, kind, accepts }) => ({ key, label, kinds: kind ? [kind] : accepts })),
      outputs:
        node.type === 'output' ? [] : outputs.map(({ key, label, kind }) => ({ key, label, kinds: [kind] })),
    };
    return { id: node.id, type: 'card', position: { x, y }, ariaLabel: title, data };
  });
  return [...frames, ...cards];
}

function edgesOf({ graph, body }: OpenGraph, selected: string[]): Edge[] {
  const ports = portsOf(graph, body);
  const mismatched = mismatchedWires(graph, body).map(({ wire }) => wire);
  return body.wires.map((wire) => ({
    id: wireId(wire),
    source: wire.from,
    sourceHandle: wire.output,
    target: wire.to,
    targetHandle: wire.input,
    selected: selected.includes(wireId(wire)),
    reconnectable: 'target',
    className: mismatched.includes(wire)
      ? 'mismatched'
      : ports.get(wire.to)?.inputs.find(({ key }) => key === wire.input)?.kind,
  }));
}

/** A frame takes along the nodes and frames whose corner lies in it. */
function withFrameContents(body: GraphBody, moved: ById<Placement>): ById<Placement> {
  const contentsOf = ({ id, position: [left, top], size: [width, height] }: Frame): [string, Placement][] => {
    const { position, size } = moved[id] ?? {};
    if (!position || size) return [];
    return [...body.nodes, ...body.frames]
      .filter(({ position: [x, y] }) => x > left && y > top && x < left + width && y < top + height)
      .map(({ id: inner, position: [x, y] }) => [
        inner,
        { position: { x: x + position.x - left, y: y + position.y - top } },
      ]);
  };
  return { ...Object.fromEntries(body.frames.flatMap(contentsOf)), ...moved };
}

function commit(placements: ById<Placement>): void {
  editGraph('Move nodes', ({ body }) => {
    for (const part of [...body.nodes, ...body.frames]) {
      const { position, size } = placements[part.id] ?? {};
      if (position) Object.assign(part.position, [position.x, position.y].map(Math.round));
      if (size && 'size' in part) Object.assign(part.size, [size.width, size.height].map(Math.round));
    }
  });
}

function applySelection(changes: (NodeChange<CanvasNode> | EdgeChange)[]): void {
  const toggled = changes.filter((change) => change.type === 'select');
  if (toggled.length === 0) return;
  const kept = useGraphView.getState().selected.filter((id) => !toggled.some((change) => change.id === id));
  selectInGraph([...kept, ...toggled.filter(({ selected }) => selected).map(({ id }) => id)]);
}

export function useCanvasElements(open: OpenGraph): CanvasElements {
  const selected = useGraphView((view) => view.selected);
  const [measured, setMeasured] = useState<ById<Dimensions>>({});
  const [moved, setMoved] = useState<ById<Placement>>({});
  const latestMoved = useRef(moved);
  const previous = useRef<{ nodes: CanvasNode[]; edges: Edge[] }>({ nodes: [], edges: [] });

  function onNodesChange(changeset: Iterable<NodeChange<CanvasNode>>): void {
    const changes = [...changeset];
    const next = { ...latestMoved.current };
    let ends = false;
    for (const change of changes) {
      if (change.type === 'position') {
        next[change.id] = { ...next[change.id], position: change.position ?? next[change.id]?.position };
        ends ||= change.dragging === false;
      } else if (change.type === 'dimensions') {
        if (change.resizing) next[change.id] = { ...next[change.id], size: change.dimensions };
        else setMeasured((old) => ({ ...old, [change.id]: change.dimensions ?? old[change.id] }));
        ends ||= change.resizing === false;
      }
    }
    if (ends) commit(withFrameContents(open.body, next));
    setMoved((latestMoved.current = ends ? {} : next));
    applySelection(changes);
  }

  const placements = withFrameContents(open.body, moved);
  // An element that is unchanged keeps its identity, and so is not drawn again.
  const reused = <Element extends { id: string }>(fresh: Element[], old: Element[]): Element[] => {
    const byId = new Map(old.map((element) => [element.id, element]));
    return fresh.map((element) =>
      isEqual(element, byId.get(element.id)) ? (byId.get(element.id) as Element) : element,
    );
  };
  const nodes = nodesOf(open).map((node) => {
    const { position = node.position, size } = placements[node.id] ?? {};
    return {
      ...node,
      ...size,
      position,
      measured: size ?? measured[node.id],
      selected: selected.includes(node.id),
    };
  });
  previous.current = {
    nodes: reused(nodes, previous.current.nodes),
    edges: reused(edgesOf(open, selected), previous.current.edges),
  };
  return { ...previous.current, onNodesChange, onEdgesChange: (changes) => applySelection([...changes]) };
}

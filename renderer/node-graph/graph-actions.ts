// What the keys, the menus and the toolbar do to the selected nodes.
import { copyNodes, pasteNodes } from '@shared/layers/edits/node-graph/clipboard';
import { addFrame, removeNodes } from '@shared/layers/edits/node-graph/node-edits';
import { groupNodes } from '@shared/layers/edits/node-graph/subgraphs';
import type { NodeGraph, Point } from '@shared/layers/stack/node-graph/graph';
import { canvas } from './canvas-access';
import { editGraph, openGraph, selectInGraph, useGraphView } from './graph-view';
import { wireId } from './wires';

const DUPLICATE_OFFSET = 40;
/** Around the nodes, with room for a title and a comment above them. */
const FRAME_MARGIN = { side: 24, top: 64 };

let copied: NodeGraph | undefined;

const selected = (): string[] => useGraphView.getState().selected;

function copyOfSelection(): NodeGraph | undefined {
  const open = openGraph();
  const copy = open && copyNodes(open.graph, open.body, selected());
  return copy && copy.nodes.length + copy.frames.length > 0 ? copy : undefined;
}

function insert(label: string, copy: NodeGraph, position: Point): void {
  const ids = editGraph(label, ({ graph, body }) => pasteNodes(graph, body, copy, position));
  if (ids) selectInGraph(ids);
}

export function copySelection(): void {
  copied = copyOfSelection() ?? copied;
}

export function paste(): void {
  if (copied) insert('Paste nodes', copied, canvas.pointer());
}

export function duplicateSelection(): void {
  const copy = copyOfSelection();
  if (!copy) return;
  const { x, y } = canvas.boundsOf([...copy.nodes, ...copy.frames].map(({ id }) => id));
  insert('Duplicate nodes', copy, [x + DUPLICATE_OFFSET, y + DUPLICATE_OFFSET]);
}

export function deleteSelection(): void {
  const ids = selected();
  if (ids.length === 0) return;
  editGraph('Delete nodes', ({ graph, body }) => {
    body.wires = body.wires.filter((wire) => !ids.includes(wireId(wire)));
    removeNodes(graph, body, ids);
  });
  selectInGraph([]);
}

export function selectAll(): void {
  const { nodes = [], frames = [] } = openGraph()?.body ?? {};
  selectInGraph([...nodes, ...frames].map(({ id }) => id));
}

export function groupSelection(): void {
  const id = editGraph('Group nodes', ({ graph, body }) => groupNodes(graph, body, selected()));
  if (id) selectInGraph([id]);
}

/** Around the selected nodes, or else at the pointer. */
export function frameSelection(): void {
  const ids = copyOfSelection()?.nodes.map(({ id }) => id) ?? [];
  const { x, y, width, height } = canvas.boundsOf(ids);
  const { side, top } = FRAME_MARGIN;
  const around = {
    position: [x - side, y - top] as Point,
    size: [width + 2 * side, height + top + side] as Point,
  };
  const place = ids.length > 0 ? around : { position: canvas.pointer() };
  const id = editGraph('Add frame', ({ body }) => addFrame(body, { title: 'Frame', ...place }));
  if (id) selectInGraph([id]);
}

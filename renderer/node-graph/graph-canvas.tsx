import {
  Background,
  ReactFlow,
  useConnection,
  useReactFlow,
  useViewportStore,
  type Edge,
  type Viewport,
  type FinalConnectionState,
} from '@xyflow/react';
import { useEffect, useRef, type ReactNode } from 'react';
import type { Wire } from '@shared/layers/stack/node-graph/graph';
import { menuActions } from '../commands/menus';
import { ContextMenu } from '../controls/menu';
import { useScrollMode } from '../controls/scroll-mode';
import { FIT_OPTIONS, useCanvasAccess } from './canvas-access';
import { goToPath, openGraph, selectInGraph, useGraphView, type OpenGraph } from './graph-view';
import { CARDS, type CanvasNode } from './node-cards';
import { viewNode } from './node-previews';
import { NodeSearch, openSearch } from './node-search';
import { useCanvasElements } from './use-canvas-elements';
import { dropWire, portFor, refusalBetween, wireId, type Port } from './wires';
import '@xyflow/react/dist/base.css';
import './graph-canvas.unscaled.css';

const MIDDLE_BUTTON = [1];
const ADDING_KEYS = ['Shift', 'Control', 'Meta'];
const ZOOM = { minZoom: 0.05, maxZoom: 2.5 };

/** Where the artist left each graph. One that was only fitted is fitted again. */
const viewports = new Map<string, Viewport>();

function portOf(handle: NonNullable<FinalConnectionState['fromHandle']>): Port {
  return { node: handle.nodeId, key: handle.id ?? '', side: handle.type === 'source' ? 'output' : 'input' };
}

/** Says why, while a wire is held over a port that refuses it. */
function Refusal(): ReactNode {
  const reason = useConnection(({ fromHandle: from, toHandle: to }) =>
    from && to && (from.nodeId !== to.nodeId || from.type !== to.type)
      ? refusalBetween(portOf(from), portOf(to))
      : undefined,
  );
  return (
    reason && (
      <p className="wire-refusal" role="status">
        {reason}
      </p>
    )
  );
}

/** On a port or a node it connects. On the canvas it asks for a new node, or removes a wire that was picked up. */
function endWire(
  event: MouseEvent | TouchEvent,
  { fromHandle, toHandle }: FinalConnectionState,
  moved?: Wire,
): void {
  const open = openGraph();
  if (!fromHandle || !open) return;
  const start = portOf(fromHandle);
  const { clientX: x, clientY: y } = 'changedTouches' in event ? event.changedTouches[0] : event;
  const under = document.elementFromPoint(x, y);
  const node = under?.closest<HTMLElement>('.react-flow__node-card')?.dataset.id;
  const end = toHandle ? portOf(toHandle) : node === undefined ? undefined : portFor(start, node, open);
  if (end?.node === start.node && (!toHandle || end.side === start.side)) return;
  if (end || moved) dropWire(start, end, moved);
  else if (under?.closest('.graph-canvas')) openSearch({ at: { x, y }, port: start });
}

function openNode(_: unknown, { id, type }: CanvasNode): void {
  const isSubgraph = openGraph()?.body.nodes.some((node) => node.id === id && node.type === 'subgraph');
  if (isSubgraph) goToPath([...useGraphView.getState().path, id]);
  else if (type === 'card') viewNode(id);
}

function selectForMenu(_: unknown, { id }: { id: string }): void {
  if (!useGraphView.getState().selected.includes(id)) selectInGraph([id]);
}

export function GraphCanvas({ open, viewKey }: { open: OpenGraph; viewKey: string }): ReactNode {
  const root = useRef<HTMLDivElement>(null);
  const pickedUp = useRef<Wire>(undefined);
  const pansOnScroll = useScrollMode(({ mode }) => mode === 'pan');
  const flow = useReactFlow();
  useCanvasAccess(flow, root);
  // The shelf grows only after it has opened on the graph.
  const height = useViewportStore((state) => state.height);
  useEffect(() => {
    if (!viewports.has(viewKey)) void flow.fitView(FIT_OPTIONS);
  }, [flow, height, viewKey]);
  return (
    <>
      <ContextMenu items={() => menuActions('Edit/Nodes')}>
        <div
          ref={root}
          className="graph-canvas grow"
          tabIndex={-1}
          onDoubleClick={({ target }) => (target as Element).matches('.react-flow__pane') && openSearch()}
          onKeyDownCapture={(event) => {
            if (event.key !== ' ') return;
            event.preventDefault();
            event.stopPropagation();
            openSearch();
          }}
        >
          <ReactFlow<CanvasNode, Edge>
            {...useCanvasElements(open)}
            {...ZOOM}
            aria-label="Node graph"
            nodeTypes={CARDS}
            forceColorMode="dark"
            defaultViewport={viewports.get(viewKey)}
            fitView={!viewports.has(viewKey)}
            onMoveEnd={(event, viewport) =>
              event ? viewports.set(viewKey, viewport) : viewports.delete(viewKey)
            }
            fitViewOptions={FIT_OPTIONS}
            selectionOnDrag
            panOnDrag={MIDDLE_BUTTON}
            panOnScroll={pansOnScroll}
            panActivationKeyCode="Alt"
            multiSelectionKeyCode={ADDING_KEYS}
            selectionKeyCode={null}
            deleteKeyCode={null}
            zoomOnDoubleClick={false}
            connectOnClick={false}
            elevateNodesOnSelect={false}
            reconnectRadius={14}
            onNodeDoubleClick={openNode}
            onNodeContextMenu={selectForMenu}
            onEdgeContextMenu={selectForMenu}
            // Its presence lets a wire be picked up. `endWire` acts on every way in which a drag may end.
            onReconnect={() => undefined}
            onReconnectStart={(_, edge) =>
              (pickedUp.current = open.body.wires.find((wire) => wireId(wire) === edge.id))
            }
            onConnectEnd={(event, state) => {
              endWire(event, state, pickedUp.current);
              pickedUp.current = undefined;
            }}
          >
            <Background gap={24} />
          </ReactFlow>
          <Refusal />
        </div>
      </ContextMenu>
      <NodeSearch open={open} />
    </>
  );
}

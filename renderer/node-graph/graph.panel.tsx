import { ChevronRight, Frame, Group, Maximize, Plus, TriangleAlert, type LucideIcon } from 'lucide-react';
import { ReactFlowProvider } from '@xyflow/react';
import { Fragment, useEffect, type ReactNode } from 'react';
import { mismatchedWires } from '@shared/layers/stack/node-graph/ports';
import { menuAction } from '../commands/menus';
import { runCommand } from '../commands/registry';
import { Button, IconButton } from '../controls/button';
import type { Panel } from '../shell/panel';
import { GraphCanvas } from './graph-canvas';
import { goToPath, graphKey, useGraphView, useOpenGraph, type OpenGraph } from './graph-view';
import { keepNodePreviewsCurrent } from './node-previews';
import { openSearch } from './node-search';
import './graph.css';

function CommandButton({ id, icon }: { id: string; icon: LucideIcon }): ReactNode {
  return <IconButton icon={icon} label={menuAction(id).label} onClick={() => runCommand(id)} />;
}

function Toolbar({ open: { holder, graph, body, entered } }: { open: OpenGraph }): ReactNode {
  const path = useGraphView((view) => view.path);
  const [mismatch] = mismatchedWires(graph, body);
  return (
    <div className="toolbar">
      <Button icon={Plus} help="Or press Space, or drop a wire on the canvas." onClick={() => openSearch()}>
        Add node
      </Button>
      <nav className="graph-path row grow" aria-label="Open graphs">
        {[holder, ...entered].map(({ name }, depth) => (
          <Fragment key={depth}>
            {depth > 0 && <ChevronRight />}
            <button
              type="button"
              className="clip"
              title="Shows this graph."
              aria-current={depth === entered.length}
              onClick={() => goToPath(path.slice(0, depth))}
            >
              {name}
            </button>
          </Fragment>
        ))}
      </nav>
      {mismatch && (
        <span className="row warning" title={mismatch.reason}>
          <TriangleAlert />
          <span className="clip">{mismatch.reason}</span>
        </span>
      )}
      <CommandButton id="graph.frame" icon={Frame} />
      <CommandButton id="graph.group" icon={Group} />
      <CommandButton id="graph.fit" icon={Maximize} />
    </div>
  );
}

function GraphEditor(): ReactNode {
  const open = useOpenGraph();
  const path = useGraphView((view) => view.path);
  useEffect(keepNodePreviewsCurrent, []);
  if (!open) {
    return (
      <div className="empty">
        <p>Build a pattern of your own from nodes, or select a layer that has a graph.</p>
        <Button
          icon={Plus}
          help="Adds a layer whose color and bump come from a graph."
          onClick={() => runCommand('layer.add-graph')}
        >
          Add a graph layer
        </Button>
      </div>
    );
  }
  const viewKey = graphKey() + path.join();
  return (
    <div className="graph-editor column grow">
      <Toolbar open={open} />
      <ReactFlowProvider key={viewKey}>
        <GraphCanvas open={open} viewKey={viewKey} />
      </ReactFlowProvider>
    </div>
  );
}

export const panel: Panel = {
  id: 'graph',
  label: 'Graph',
  help: "The nodes of the selected layer's graph.",
  dock: 'shelf',
  order: 45,
  isTall: true,
  gestures: {
    'Add a node': 'Space, double-click, or drop a wire',
    Select: 'Click, Shift+click or drag a box',
    Pan: 'Middle drag or Alt+drag',
    'Show a node in the 2D view': 'Double-click it, or one output',
    'Move or remove a wire': 'Drag its end',
  },
  Component: GraphEditor,
};

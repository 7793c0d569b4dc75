import { graphLayer } from '@shared/layers/edits/node-graph/graph-layers';
import { canHideRepeats, hideRepeats } from '@shared/layers/edits/node-graph/hide-repeats';
import type { Command } from '../commands/command';
import { useLayout } from '../store/layout';
import { notify } from '../store/notices';
import { addLayer, editLayer, selectedLayer } from '../store/selection';
import { canvas } from './canvas-access';
import {
  copySelection,
  deleteSelection,
  duplicateSelection,
  frameSelection,
  groupSelection,
  paste,
  selectAll,
} from './graph-actions';
import { openGraph, showGraph, useGraphView } from './graph-view';
import { openSearch } from './node-search';

/** Whatever is selected in it, so that Delete with no node selected does not fall through to the layer. */
function isWorkingInGraph(): boolean {
  const { shelf, shelfOpen } = useLayout.getState();
  return shelfOpen && shelf === 'graph' && useGraphView.getState().isActive && openGraph() !== undefined;
}

/** Their order puts them ahead of the layers' commands, which have the same keys. */
const IN_GRAPH: Omit<Command, 'menu' | 'order' | 'enabled'>[] = [
  { id: 'graph.add', label: 'Add a node…', shortcut: 'Shift+A', run: () => setTimeout(openSearch) },
  { id: 'graph.frame', label: 'Add a frame', shortcut: 'Shift+F', run: frameSelection },
  { id: 'graph.group', label: 'Group into a subgraph', shortcut: 'Mod+G', run: groupSelection },
  { id: 'graph.copy', label: 'Copy nodes', shortcut: 'Mod+C', run: copySelection },
  { id: 'graph.paste', label: 'Paste nodes', shortcut: 'Mod+V', run: paste },
  { id: 'graph.duplicate', label: 'Duplicate nodes', shortcut: 'Mod+D', run: duplicateSelection },
  { id: 'graph.delete', label: 'Delete nodes', shortcut: ['Delete', 'Mod+Backspace'], run: deleteSelection },
  { id: 'graph.select-all', label: 'Select all nodes', shortcut: 'Mod+A', run: selectAll },
  { id: 'graph.fit', label: 'Fit the graph', shortcut: 'F', run: () => canvas.fit() },
];

export const commands: Command[] = [
  {
    id: 'layer.add-graph',
    label: 'Add a graph layer',
    menu: 'Layer',
    order: 3,
    run() {
      addLayer('Add layer', graphLayer());
      showGraph();
      useGraphView.setState({ isActive: true });
    },
  },
  {
    id: 'layer.hide-repeats',
    label: 'Hide repeats (hex tiling)',
    menu: 'Layer',
    order: 43,
    enabled: () => canHideRepeats(selectedLayer()),
    run() {
      editLayer('Hide repeats', (layer) => canHideRepeats(layer) && hideRepeats(layer));
      notify(
        'info',
        "The layer's images now pass through a hex tiling in its graph, without their transparency.",
      );
    },
  },
  ...IN_GRAPH.map((command): Command => ({
    ...command,
    menu: 'Edit/Nodes',
    order: 8,
    enabled: isWorkingInGraph,
  })),
];

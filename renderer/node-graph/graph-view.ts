// Which graph the node editor shows, and what is selected in it. The graph follows the selected layer.
import { create } from 'zustand';
import type { Layer } from '@shared/layers/stack/layer';
import { pathToLayer, walkLayers } from '@shared/layers/stack/layer-tree';
import {
  subgraphOf,
  type GraphBody,
  type NodeGraph,
  type Subgraph,
} from '@shared/layers/stack/node-graph/graph';
import type { Project } from '@shared/project/project';
import { currentProject, edit, useDocument, useProject } from '../store/document';
import { showPanel, useLayout } from '../store/layout';
import { reportError } from '../store/notices';
import { selectedMaterial, useSelection } from '../store/selection';

interface GraphView {
  /** The ids of the subgraph nodes that were entered, outermost first. */
  path: string[];
  /** The ids of nodes, frames and wires. */
  selected: string[];
  /** The artist last clicked in the graph, so keys such as Delete are meant for it. */
  isActive: boolean;
}

export const useGraphView = create<GraphView>(() => ({ path: [], selected: [], isActive: false }));

export interface OpenGraph {
  holder: Layer;
  graph: NodeGraph;
  /** The graph itself, or the last of `entered`. */
  body: GraphBody;
  entered: Subgraph[];
}

/** The selected layer, or else the nearest group around it with a graph, or else the first such layer within it. */
function holderIn(project: Project): Layer | undefined {
  const path = pathToLayer(selectedMaterial(project).layers, useSelection.getState().layerId);
  return (
    path.findLast(({ graph }) => graph) ??
    [...walkLayers(path.slice(-1))].find(({ layer }) => layer.graph)?.layer
  );
}

/** Pass a draft to get an editable graph. */
export function openGraph(project = currentProject()): OpenGraph | undefined {
  const holder = holderIn(project);
  if (!holder?.graph) return undefined;
  const { graph } = holder;
  const entered: Subgraph[] = [];
  for (const id of useGraphView.getState().path) {
    const node = (entered.at(-1) ?? graph).nodes.find((each) => each.id === id);
    const inner = node && subgraphOf(graph, node);
    if (!inner) break;
    entered.push(inner);
  }
  return { holder, graph, body: entered.at(-1) ?? graph, entered };
}

export function useOpenGraph(): OpenGraph | undefined {
  useSelection();
  useGraphView(({ path }) => path);
  useProject(holderIn);
  return openGraph();
}

/** One undo step. An edit that the graph refuses is shown to the artist, changes nothing, and gives undefined. */
export function editGraph<Result>(label: string, recipe: (open: OpenGraph) => Result): Result | undefined {
  let result: Result | undefined;
  try {
    edit(label, (project) => {
      const open = openGraph(project);
      if (open) result = recipe(open);
    });
  } catch (error) {
    return void reportError(error);
  }
  return result;
}

/** The inspector shows a single node or frame. */
export function selectInGraph(selected: string[]): void {
  useGraphView.setState({ selected });
  const body = openGraph()?.body;
  const isShown =
    body && selected.length === 1 && [...body.nodes, ...body.frames].some(({ id }) => id === selected[0]);
  if (isShown) showPanel('inspector', 'node');
  else if (useLayout.getState().inspector === 'node') showPanel('inspector', 'layer');
}

export function goToPath(path: string[]): void {
  useGraphView.setState({ path });
  selectInGraph([]);
}

export function showGraph(): void {
  showPanel('shelf', 'graph');
}

/** Stands for the open graph, whatever its content. */
export function graphKey(): string {
  return JSON.stringify([useDocument.getState().id, selectedMaterial().id, holderIn(currentProject())?.id]);
}

let shownKey = graphKey();

/** Another layer may be selected, and undo may take away a subgraph or a selected node. */
function followDocument(): void {
  const { path, selected } = useGraphView.getState();
  const [open, previousKey] = [openGraph(), shownKey];
  shownKey = graphKey();
  if (shownKey !== previousKey) return goToPath([]);
  if (!open) return;
  if (open.entered.length < path.length) return goToPath(path.slice(0, open.entered.length));
  const ids = [...open.body.nodes, ...open.body.frames].map(({ id }) => id);
  if (useLayout.getState().inspector === 'node' && !ids.includes(selected[0])) selectInGraph([]);
}

useDocument.subscribe(followDocument);
useSelection.subscribe(followDocument);

// Keeps the nodes' thumbnails, and the node that the 2D view shows, in step with the document.
import isEqual from 'fast-deep-equal/es6';
import { create } from 'zustand';
import type { Image } from '@shared/image/image';
import { nodeTitle } from '@shared/layers/stack/node-graph/ports';
import { operationsOf } from '../engine/engine';
import type * as nodeGraph from '../engine/operations/node-graph';
import { latestWins } from '../preview/latest-wins';
import { currentProject, useDocument } from '../store/document';
import { useLayout } from '../store/layout';
import { usePreview } from '../store/preview';
import { selectedMaterial, useSelection } from '../store/selection';
import { watch } from '../store/watch';
import { useWatchedFiles } from '../store/watched-files';
import { offerPicture, showPicture } from '../texture-view/pictures';
import { useTextureView } from '../texture-view/view-store';
import { graphKey, openGraph, useGraphView } from './graph-view';

const engine = operationsOf<typeof nodeGraph>('node-graph');

const PICTURE_ID = 'node';
const DRAFT_SIDE = 256;

interface NodePreviews {
  /** By the node's id. A text says why there is none. */
  thumbnails: Record<string, Image<Uint8Array> | string | undefined>;
  /** What the 2D view was asked to show. */
  viewed?: { nodeId: string; output?: string };
}

export const useNodePreviews = create<NodePreviews>(() => ({ thumbnails: {} }));

export function viewNode(nodeId: string, output?: string): void {
  if (useLayout.getState().center === '3d') useLayout.setState({ center: 'split' });
  showPicture(PICTURE_ID);
  useNodePreviews.setState({ viewed: { nodeId, output } });
}

function request(): nodeGraph.GraphRequest | undefined {
  const layerId = openGraph()?.holder.id;
  const { path } = useGraphView.getState();
  return layerId === undefined
    ? undefined
    : { project: currentProject(), materialId: selectedMaterial().id, layerId, path };
}

/** A draft is never canceled, or a steady drag would show none. */
const signalFor = (superseded: AbortSignal): AbortSignal | undefined =>
  useDocument.getState().dragging ? undefined : superseded;

/** During a drag, only the selected nodes follow. */
async function updateThumbnails(superseded: AbortSignal): Promise<void> {
  const wanted = request();
  if (!wanted) return;
  const { selected } = useGraphView.getState();
  const ids = openGraph()?.body.nodes.map(({ id }) => id) ?? [];
  const others = useDocument.getState().dragging ? [] : ids.filter((id) => !selected.includes(id));
  await engine.thumbnails(
    { ...wanted, nodeIds: [...ids.filter((id) => selected.includes(id)), ...others] },
    {
      signal: signalFor(superseded),
      onPartial({ nodeId, thumbnail }) {
        const { thumbnails } = useNodePreviews.getState();
        if (!isEqual(thumbnails[nodeId], thumbnail))
          useNodePreviews.setState({ thumbnails: { ...thumbnails, [nodeId]: thumbnail } });
      },
    },
  );
}

async function updatePicture(superseded: AbortSignal): Promise<void> {
  const [wanted, open, { viewed }] = [request(), openGraph(), useNodePreviews.getState()];
  const node = open?.body.nodes.find(({ id }) => id === viewed?.nodeId);
  if (!wanted || !open || !viewed || !node) return offerPicture(PICTURE_ID, undefined);
  if (useTextureView.getState().shown !== PICTURE_ID) return useNodePreviews.setState({ viewed: undefined });
  const { dragging } = useDocument.getState();
  const { width, height } = selectedMaterial();
  const side = Math.min(Math.max(width, height), dragging ? DRAFT_SIDE : usePreview.getState().maxSide);
  const picture = await engine.picture(
    { ...wanted, ...viewed, side, dragging },
    { signal: signalFor(superseded), urgent: dragging },
  );
  if (useNodePreviews.getState().viewed !== viewed) return;
  offerPicture(PICTURE_ID, {
    ...picture,
    label: nodeTitle(open.graph, node),
    group: 'Node',
    hidesWireframe: true,
  });
}

/** Returns a function that stops it. */
export function keepNodePreviewsCurrent(): () => void {
  const stores = [useDocument, useSelection, useGraphView, useWatchedFiles, useNodePreviews, useTextureView];
  function inputs(): unknown[] {
    const { dragging, project } = useDocument.getState();
    const { revision } = useWatchedFiles.getState();
    return [
      graphKey(),
      useGraphView.getState().path,
      selectedMaterial(),
      project.mesh,
      project.bake,
      revision,
      dragging,
    ];
  }
  const forget = (): void => useNodePreviews.setState({ thumbnails: {}, viewed: undefined });
  const stops = [
    watch(stores, () => [graphKey(), useGraphView.getState().path.join()], forget),
    watch(stores, inputs, latestWins(updateThumbnails)),
    watch(
      stores,
      () => [...inputs(), useNodePreviews.getState().viewed, useTextureView.getState().shown],
      latestWins(updatePicture),
    ),
  ];
  return () => {
    forget();
    for (const stop of stops) stop();
  };
}

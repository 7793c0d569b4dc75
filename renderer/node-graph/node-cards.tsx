import {
  Handle,
  NodeResizer,
  Position,
  useUpdateNodeInternals,
  type Node,
  type NodeProps,
} from '@xyflow/react';
import { Eye, TriangleAlert } from 'lucide-react';
import { memo, useEffect, useRef, type ReactNode } from 'react';
import type { ValueKind } from '@shared/layers/filters/filter';
import { KIND_LABELS } from '@shared/layers/stack/node-graph/node-type';
import { Thumbnail } from '../controls/thumbnail';
import { useNodePreviews, viewNode } from './node-previews';

const THUMBNAIL_PX = 96;

interface ShownPort {
  key: string;
  label: string;
  /** What it carries, or for a free input, what it takes. */
  kinds: readonly ValueKind[];
}

export type CardData = {
  title: string;
  help: string;
  group: string;
  inputs: ShownPort[];
  outputs: ShownPort[];
};
export type FrameData = { title: string; comment: string };
export type CanvasNode = Node<CardData, 'card'> | Node<FrameData, 'frame'>;

function PortRow({
  port,
  side,
  onView,
}: {
  port: ShownPort;
  side: 'target' | 'source';
  onView?(): void;
}): ReactNode {
  const { key, label, kinds } = port;
  return (
    <div
      className={`port ${side}`}
      title={`${label}: ${kinds.map((kind) => KIND_LABELS[kind]).join(' or ')}`}
      onDoubleClick={(event) => {
        if (!onView) return;
        event.stopPropagation();
        onView();
      }}
    >
      <Handle
        id={key}
        type={side}
        position={side === 'target' ? Position.Left : Position.Right}
        aria-label={`${side === 'target' ? 'Input' : 'Output'} ${label}`}
        data-kind={kinds.length > 1 ? 'any' : kinds[0]}
      />
      <span className="clip">{label}</span>
    </div>
  );
}

function NodeCard({
  id,
  data: { title, help, group, inputs, outputs },
}: NodeProps<Node<CardData>>): ReactNode {
  const thumbnail = useNodePreviews(({ thumbnails }) => thumbnails[id]);
  const isViewed = useNodePreviews(({ viewed }) => viewed?.nodeId === id);
  const measure = useUpdateNodeInternals();
  const portKeys = [...inputs, ...outputs].map(({ key }) => key).join();
  const measuredKeys = useRef(portKeys);
  // The canvas measures a new node by itself, and would fit the view to this one alone.
  useEffect(() => {
    if (measuredKeys.current !== portKeys) measure(id);
    measuredKeys.current = portKeys;
  }, [measure, id, portKeys]);
  return (
    <div className="node-card" data-group={group}>
      <header title={`${title}. ${help}`}>
        <span className="grow clip">{title}</span>
        {isViewed && <Eye role="img" aria-label="Shown in the 2D view" />}
        {typeof thumbnail === 'string' && (
          <TriangleAlert className="error" role="img" aria-label={thumbnail}>
            <title>{thumbnail}</title>
          </TriangleAlert>
        )}
      </header>
      <div className="inputs">
        {inputs.map((port) => (
          <PortRow key={port.key} port={port} side="target" />
        ))}
      </div>
      <div>
        {outputs.map((port) => (
          <PortRow key={port.key} port={port} side="source" onView={() => viewNode(id, port.key)} />
        ))}
        <Thumbnail image={typeof thumbnail === 'string' ? undefined : thumbnail} size={THUMBNAIL_PX} />
      </div>
    </div>
  );
}

function FrameCard({ data: { title, comment }, selected }: NodeProps<Node<FrameData>>): ReactNode {
  return (
    <div className="frame-card">
      <NodeResizer isVisible={selected} minWidth={120} minHeight={80} />
      <header>
        <h3 className="clip">{title}</h3>
        <p>{comment}</p>
      </header>
    </div>
  );
}

export const CARDS = { card: memo(NodeCard), frame: memo(FrameCard) };

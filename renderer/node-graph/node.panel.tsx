import { Eye, LogIn } from 'lucide-react';
import type { ReactNode } from 'react';
import { freeName } from '@shared/layers/edits/anchors';
import { renameNode } from '@shared/layers/edits/node-graph/graph-layers';
import { nodeTypeOf } from '@shared/layers/stack/node-graph/catalog';
import { subgraphOf, type Frame } from '@shared/layers/stack/node-graph/graph';
import { nodeTitle } from '@shared/layers/stack/node-graph/ports';
import { Button, IconButton } from '../controls/button';
import { Field } from '../controls/field';
import { Section } from '../controls/section';
import { TextField } from '../controls/text-field';
import { ControlRow } from '../layer-inspector/control-row';
import type { Panel } from '../shell/panel';
import { editGraph, goToPath, useGraphView, useOpenGraph } from './graph-view';
import { editNode, NodeFields, type NodeProps } from './node-fields';
import { viewNode } from './node-previews';
import { OutputFields } from './output-fields';

/** The name of a subgraph's node is that of the subgraph, which all its uses show. */
function rename({ node }: NodeProps, name: string): void {
  editNode(node, 'Rename node', (draft, { holder, graph, body }) => {
    const inner = draft.name === undefined && subgraphOf(graph, draft);
    if (!inner) renameNode(holder, body, draft, name);
    else if (name.trim())
      inner.name = freeName(
        name.trim(),
        graph.subgraphs.flatMap((each) => (each === inner ? [] : each.name)),
      );
  });
}

function NodeForm(props: NodeProps): ReactNode {
  const { open, node } = props;
  const { holder, graph, body, entered } = open;
  const { label, help } = nodeTypeOf(node);
  const enter = (): void => goToPath([...useGraphView.getState().path, node.id]);
  return (
    <>
      <header className="layer-heading row">
        <h2 className="grow clip">{label}</h2>
        {node.type === 'subgraph' && (
          <Button icon={LogIn} help="Shows its nodes. A double click on the node does too." onClick={enter}>
            Open
          </Button>
        )}
        <IconButton icon={Eye} label="Show in the 2D view" onClick={() => viewNode(node.id)} />
      </header>
      <div className="layer-basics column">
        <p className="muted">{help}</p>
        <Field label="Name" help="The node's title.">
          <TextField
            label="Node name"
            value={nodeTitle(graph, node)}
            onChange={(name) => rename(props, name)}
          />
        </Field>
        {node.type === 'output' && entered.length === 0 && <OutputFields {...props} />}
        <NodeFields {...props} />
      </div>
      {Boolean(body.controls?.length) && (
        <Section
          title={`Controls of ${(entered.at(-1) ?? holder).name}`}
          help="Right-click a control to rename or remove it."
        >
          {body.controls?.map((control) => (
            <ControlRow key={control.name} layer={holder} owner={body} control={control} />
          ))}
        </Section>
      )}
    </>
  );
}

function FrameForm({ frame }: { frame: Frame }): ReactNode {
  const change = (changes: Partial<Frame>): void =>
    void editGraph('Change frame', ({ body }) =>
      Object.assign(body.frames.find(({ id }) => id === frame.id) ?? {}, changes),
    );
  return (
    <>
      <header className="layer-heading row">
        <h2>Frame</h2>
      </header>
      <div className="layer-basics column">
        <Field label="Title" help="Drag the title to move the frame with its nodes.">
          <TextField label="Title" value={frame.title} onChange={(title) => change({ title })} />
        </Field>
        <Field label="Comment" help="What these nodes are for.">
          <textarea
            key={frame.comment}
            className="input frame-comment"
            aria-label="Comment"
            defaultValue={frame.comment}
            onBlur={({ target }) => change({ comment: target.value })}
          />
        </Field>
      </div>
    </>
  );
}

function NodeInspector(): ReactNode {
  const open = useOpenGraph();
  const id = useGraphView(({ selected }) => selected[0]);
  const node = open?.body.nodes.find((each) => each.id === id);
  const frame = open?.body.frames.find((each) => each.id === id);
  return (
    <div key={id} className="node-inspector">
      {open && node && <NodeForm open={open} node={node} />}
      {frame && <FrameForm frame={frame} />}
    </div>
  );
}

export const panel: Panel = {
  id: 'node',
  label: 'Node',
  help: 'The selected node of the graph.',
  dock: 'inspector',
  order: 11,
  isTransient: true,
  Component: NodeInspector,
};

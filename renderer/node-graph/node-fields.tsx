import type { ReactNode } from 'react';
import { ensureAnchor } from '@shared/layers/edits/anchors';
import { controlValue } from '@shared/layers/edits/controls';
import { exposeParameter, unbindParameter } from '@shared/layers/edits/node-graph/graph-controls';
import { findLayer } from '@shared/layers/stack/layer-tree';
import { nodeTypeOf } from '@shared/layers/stack/node-graph/catalog';
import { subgraphOf, type GraphNode } from '@shared/layers/stack/node-graph/graph';
import { parametersOf } from '@shared/parameters/parameters-of';
import { FieldMenuContext, type ExposedField } from '../controls/exposable';
import type { MenuEntry } from '../controls/menu';
import { ParameterField } from '../controls/parameter-field';
import { SchemaForm } from '../controls/schema-form';
import { AnchorSelect } from '../layer-inspector/anchor-fields';
import { imageFilesFor } from '../mesh/tiles';
import { edit } from '../store/document';
import { notify, reportError } from '../store/notices';
import { selectedMaterial } from '../store/selection';
import { editGraph, openGraph, type OpenGraph } from './graph-view';

export interface NodeProps {
  open: OpenGraph;
  node: GraphNode;
}

export function editNode(
  { id }: GraphNode,
  label: string,
  recipe: (node: GraphNode, open: OpenGraph) => unknown,
): void {
  editGraph(label, (open) => {
    const draft = open.body.nodes.find((each) => each.id === id);
    if (draft) recipe(draft, open);
  });
}

function parameterMenu({ open, node }: NodeProps, { control }: ExposedField): MenuEntry[] {
  const key = parametersOf(nodeTypeOf(node).schema).find(
    (each) => each.control.label === control.label && each.control.help === control.help,
  )?.key;
  if (key === undefined) return [{ label: 'Expose as a control', enabled: false, run() {} }];
  const expose = (index?: number) => (): void =>
    editNode(node, 'Expose a value', (draft, { body }) => {
      const { name } = exposeParameter(
        body,
        draft,
        key,
        index === undefined ? undefined : body.controls?.[index],
      );
      notify('info', `The control "${name}" now drives this value.`);
    });
  const items = (open.body.controls ?? []).flatMap(({ kind, name }, index) =>
    kind === control.kind && kind !== 'choice' ? { label: name, run: expose(index) } : [],
  );
  const bound = node.bindings?.find(({ path }) => path === `parameters.${key}`);
  return [
    {
      label: 'Expose as a control',
      help: 'Shows it with the layer, or on each use of this subgraph.',
      run: expose(),
    },
    ...(items.length > 0 ? [{ label: 'Drive it by', items }] : []),
    ...(bound
      ? [
          {
            label: `Detach from ${bound.control}`,
            run: () => editNode(node, 'Detach a value', (draft) => unbindParameter(draft, key)),
          },
        ]
      : []),
  ];
}

/** The values that one use of a subgraph gives to its controls. */
function SubgraphFields({ open, node }: NodeProps): ReactNode {
  const inner = subgraphOf(open.graph, node);
  const values = node.parameters.controls as Record<string, unknown>;
  if (!inner?.controls?.length)
    return <p className="muted">Right-click a value inside it to show that value here.</p>;
  return inner.controls.map((control) => {
    const [{ name }, initial] = [control, controlValue(inner, control)];
    return (
      <ParameterField
        key={name}
        control={{ ...control, label: name }}
        value={Object.hasOwn(values, name) ? values[name] : initial}
        initial={initial}
        siblings={{}}
        onChange={(value) =>
          editNode(
            node,
            `Change ${name.toLowerCase()}`,
            (draft) => (draft.parameters.controls = { ...values, [name]: value }),
          )
        }
      />
    );
  });
}

function chooseAnchor(node: GraphNode, layerId: string): void {
  edit('Choose anchor', (project) => {
    const target = findLayer(selectedMaterial(project).layers, layerId)?.layer;
    const draft = openGraph(project)?.body.nodes.find(({ id }) => id === node.id);
    if (target && draft)
      draft.parameters.anchor = ensureAnchor(
        target,
        project.materials.flatMap(({ layers }) => layers),
      );
  });
}

/** One tile of an image brings the others. */
function changeParameters(node: GraphNode, parameters: GraphNode['parameters'], label: string): void {
  const set = (next: GraphNode['parameters']): void =>
    editNode(node, label, (draft) => (draft.parameters = next));
  const { file } = parameters;
  if (node.type !== 'image' || file === node.parameters.file) set(parameters);
  else if (typeof file !== 'string') set({ ...parameters, tiles: undefined });
  else imageFilesFor(file).then((files) => set({ ...parameters, ...files }), reportError);
}

/** A node's parameters, but for those that a wire replaces. */
export function NodeFields(props: NodeProps): ReactNode {
  const { open, node } = props;
  if (node.type === 'subgraph') return <SubgraphFields {...props} />;
  return (
    <FieldMenuContext value={(field) => parameterMenu(props, field)}>
      {node.type === 'anchor' && (
        <AnchorSelect
          layerId={open.holder.id}
          anchor={node.parameters.anchor as string}
          onChoose={(id) => chooseAnchor(node, id)}
        />
      )}
      <SchemaForm
        schema={nodeTypeOf(node).schema}
        omit={open.body.wires.filter(({ to }) => to === node.id).map(({ input }) => input)}
        value={node.parameters}
        onChange={(parameters, label) => changeParameters(node, parameters, label)}
      />
    </FieldMenuContext>
  );
}

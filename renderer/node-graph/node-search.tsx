import { Command as List } from 'cmdk';
import { Popover } from 'radix-ui';
import { useState, type ReactNode } from 'react';
import { create } from 'zustand';
import { addNode } from '@shared/layers/edits/node-graph/node-edits';
import { NODE_TYPES, type NodeType } from '@shared/layers/stack/node-graph/catalog';
import { portsOf } from '@shared/layers/stack/node-graph/ports';
import { canvas } from './canvas-access';
import { editGraph, selectInGraph, type OpenGraph } from './graph-view';
import { makeWire, portFor, type Port } from './wires';

/** A node that feeds a dropped wire goes this far to the left of the pointer. */
const NODE_WIDTH = 200;

interface Search {
  /** In the window. */
  at: { x: number; y: number };
  /** The start of a wire that was dropped there. */
  port?: Port;
}

const useSearch = create<{ search?: Search }>(() => ({}));

export function openSearch(search: Search = { at: canvas.pointerOnScreen() }): void {
  useSearch.setState({ search });
}

const close = (): void => useSearch.setState({}, true);

interface Offer extends Pick<NodeType, 'type' | 'label' | 'help'> {
  group: string;
  parameters?: Record<string, unknown>;
}

/** Whether a node of this type has a port for the wire. */
function takesWire(type: NodeType, { node, key, side }: Port, { graph, body }: OpenGraph): boolean {
  const ports = portsOf(graph, body).get(node);
  if (side === 'output') {
    const kind = ports?.outputs.find((each) => each.key === key)?.kind;
    return Object.values(type.inputs).some(({ accepts }) => kind && accepts.includes(kind));
  }
  const accepts = ports?.inputs.find((each) => each.key === key)?.accepts ?? [];
  const outputs = type.type === 'output' ? [] : Object.values(type.outputs(type.schema.parse({})));
  return outputs.some(({ kind }) => accepts.includes(typeof kind === 'string' ? kind : 'scalar'));
}

function offersFor(open: OpenGraph, port: Port | undefined): Offer[] {
  const hidden = open.entered.length > 0 ? ['subgraph'] : ['subgraph', 'input'];
  const types = NODE_TYPES.filter(
    (each) => !hidden.includes(each.type) && (!port || takesWire(each, port, open)),
  );
  const subgraphs = open.graph.subgraphs.filter((each) => !open.entered.includes(each));
  return [
    ...types.map(({ type, label, help, group }) => ({ type, label, help, group })),
    ...subgraphs.map(({ id, name }) => ({
      type: 'subgraph',
      label: name,
      help: 'A graph of this layer.',
      group: 'Subgraphs',
      parameters: { graph: id },
    })),
  ];
}

/** Names that begin with the text come first, then other names, and then what only the help mentions. */
function matching(offers: Offer[], query: string): Offer[] {
  const wanted = query.trim().toLowerCase();
  const rank = ({ label, group, help }: Offer): number =>
    [
      label.toLowerCase() === wanted,
      label.toLowerCase().startsWith(wanted),
      label.toLowerCase().includes(wanted),
      `${group} ${help}`.toLowerCase().includes(wanted),
    ].indexOf(true);
  return offers.filter((offer) => rank(offer) >= 0).sort((a, b) => rank(a) - rank(b));
}

function add({ type, parameters }: Offer, { at, port }: Search): void {
  const [x, y] = canvas.toGraph(at);
  close();
  const added = editGraph('Add node', (open) => {
    const id = addNode(open.graph, open.body, {
      type,
      parameters,
      position: [port?.side === 'input' ? x - NODE_WIDTH : x, y],
    });
    const end = port && portFor(port, id, open);
    if (end) makeWire(open, port, end);
    return id;
  });
  if (added) selectInGraph([added]);
}

function Offers({ open, search }: { open: OpenGraph; search: Search }): ReactNode {
  const [query, setQuery] = useState('');
  return (
    <List className="palette column node-search" label="Node" shouldFilter={false} loop>
      <List.Input className="input" placeholder="Add a node" value={query} onValueChange={setQuery} />
      <List.List className="grow scroll">
        <List.Empty className="empty">
          {search.port ? 'No such node takes this wire.' : 'No node has that name.'}
        </List.Empty>
        {matching(offersFor(open, search.port), query).map((offer) => {
          const key = JSON.stringify([offer.type, offer.parameters]);
          return (
            <List.Item
              key={key}
              value={key}
              className="menu-item"
              title={offer.help}
              onSelect={() => add(offer, search)}
            >
              <span className="grow clip">{offer.label}</span>
              <span className="muted">{offer.group}</span>
            </List.Item>
          );
        })}
      </List.List>
    </List>
  );
}

export function NodeSearch({ open }: { open: OpenGraph }): ReactNode {
  const search = useSearch((state) => state.search);
  if (!search) return null;
  const anchor = { getBoundingClientRect: () => new DOMRect(search.at.x, search.at.y) };
  return (
    <Popover.Root open onOpenChange={close}>
      <Popover.Anchor virtualRef={{ current: anchor }} />
      <Popover.Portal>
        <Popover.Content
          className="popover"
          aria-label="Add a node"
          side="right"
          align="start"
          collisionPadding={8}
        >
          <Offers open={open} search={search} />
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}

// Follows an input to the node or the value that it ends at.
import { LIMITS } from '../../problems/limits';
import { VeneerError } from '../../problems/problem';
import { childrenOf, damaged, type Element } from './document';

/** A node where it is used. Inside the graph that implements a custom node, `within` is the use of that node. */
export interface PlacedNode {
  element: Element;
  within?: PlacedNode;
}

/** `swizzles` are 1.38's `channels` on the way, the outermost first, each with the type that it reads. */
export type Connection = { swizzles: string[] } & (
  | { node: PlacedNode; output?: string }
  /** `isExposed` for an input of a graph, which becomes a control. `reader` is the input that was followed. */
  | { value: Element; isExposed: boolean; reader: Element }
);

/** The node behind each of the standard library's `geompropdef`s, by its first letter, as in `UV0` or `Nworld`. */
const GEOMETRIC_PROPERTIES: Partial<Record<string, string>> = {
  U: 'texcoord',
  P: 'position',
  N: 'normal',
  T: 'tangent',
  B: 'bitangent',
};

/** What an input with a `defaultgeomprop` reads while nothing is connected to it. */
function defaultNodeOf(port: Element, name: string): Element {
  const isStandard = /^(UV0|[PNTB](object|world))$/.test(name);
  const category = (isStandard && GEOMETRIC_PROPERTIES[name[0]]) || 'geompropvalue';
  const attributes = { type: port.attributes.type };
  const property = { ...port, attributes: { value: name } };
  return { ...port, category, attributes, children: new Map([['geomprop', property]]) };
}

export class Connections {
  private readonly root: Element;
  private readonly isBuiltIn: (category: string) => boolean;
  /** So that each use of a node is one object. */
  private readonly placed = new Map<PlacedNode | undefined, Map<Element, PlacedNode>>();
  private readonly definitions = new Map<Element, { nodedef: Element; graph: Element } | undefined>();
  private steps = 0;

  constructor(root: Element, isBuiltIn: (category: string) => boolean) {
    this.root = root;
    this.isBuiltIn = isBuiltIn;
  }

  place(element: Element, within?: PlacedNode): PlacedNode {
    const known = this.placed.get(within) ?? new Map<Element, PlacedNode>();
    const node = known.get(element) ?? { element, within };
    this.placed.set(within, known.set(element, node));
    return node;
  }

  /** Undefined where the input is absent, or has neither a connection nor a value. */
  follow({ element, within }: PlacedNode, input: string): Connection | undefined {
    const port = element.children.get(input);
    return port && this.followPort(port, within);
  }

  /** From a node itself, which may be a custom one. */
  enter(element: Element): Connection | undefined {
    return this.followPort(
      { ...element, category: 'output', attributes: { nodename: element.name } },
      undefined,
    );
  }

  private followPort(reader: Element, start: PlacedNode | undefined): Connection | undefined {
    const swizzles: string[] = [];
    let [port, within]: [Element | undefined, PlacedNode | undefined] = [reader, start];
    while (port) {
      if (++this.steps > LIMITS.materialXConnections) {
        const cause = `its connections run in a cycle, or are past the limit of ${LIMITS.materialXConnections.toLocaleString('en-US')}`;
        throw new VeneerError('too-large', `${cause}; simplify its graphs`);
      }
      const { interfacename, nodename, nodegraph, output, channels, value }: Element['attributes'] =
        port.attributes;
      const scope: Element = (port.category === 'output' ? port.parent : port.parent?.parent) ?? this.root;
      if (channels) swizzles.push(channels);
      if (interfacename && within && this.definitionOf(within.element)?.graph === scope) {
        const own: Element | undefined = within.element.children.get(interfacename);
        port = own ?? this.definitionOf(within.element)?.nodedef.children.get(interfacename);
        within = within.within;
      } else if (interfacename) port = this.find(scope, interfacename, port);
      else if (nodegraph) port = this.outputOf(this.find(scope, nodegraph, port), output, port);
      else if (nodename) {
        const element = this.find(scope, nodename, port);
        const graph = element.category === 'nodegraph' ? element : this.definitionOf(element)?.graph;
        if (!graph) return { node: this.place(element, within), output, swizzles };
        if (graph !== element) within = this.place(element, within);
        port = this.outputOf(graph, output, port);
      } else if (output) port = this.find(scope, output, port);
      else if (!value && port.attributes.defaultgeomprop)
        return { node: { element: defaultNodeOf(port, port.attributes.defaultgeomprop) }, swizzles };
      else if (value === undefined) return undefined;
      else {
        const isExposed = !within && ['nodegraph', 'materialx'].includes(port.parent?.category ?? '');
        return { value: port, isExposed, reader, swizzles };
      }
    }
    return undefined;
  }

  private find(scope: Element, name: string, from: Element): Element {
    const found = scope.children.get(name) ?? this.root.children.get(name);
    if (found) return found;
    throw damaged(
      `"${from.name}" of "${from.parent?.name}" is connected to "${name}", which the file lacks; correct it, or export it again`,
    );
  }

  private outputOf(graph: Element, name: string | undefined, from: Element): Element {
    const outputs = childrenOf(graph, 'output');
    const found = name ? outputs.find((each) => each.name === name) : outputs.at(0);
    if (found) return found;
    throw damaged(
      `"${from.name}" of "${from.parent?.name}" reads an output that "${graph.name}" lacks; correct it, or export it again`,
    );
  }

  /** The file's own definition of a node, and the graph that implements it. */
  private definitionOf(node: Element): { nodedef: Element; graph: Element } | undefined {
    if (this.isBuiltIn(node.category)) return undefined;
    if (this.definitions.has(node)) return this.definitions.get(node);
    this.steps += this.root.children.size / 16;
    const { nodedef: named, type } = node.attributes;
    const candidates = childrenOf(this.root, 'nodedef').filter(
      ({ attributes }) => attributes.node === node.category,
    );
    const nodedef =
      candidates.find(({ name }) => name === named) ??
      candidates.find((each) => childrenOf(each, 'output').at(0)?.attributes.type === type) ??
      candidates.at(0);
    const user =
      nodedef &&
      childrenOf(this.root, 'nodegraph', 'implementation').find(
        ({ attributes }) => attributes.nodedef === nodedef.name,
      );
    const graph =
      user?.category === 'nodegraph' ? user : this.root.children.get(user?.attributes.nodegraph ?? '');
    const definition = nodedef && graph?.category === 'nodegraph' ? { nodedef, graph } : undefined;
    this.definitions.set(node, definition);
    return definition;
  }
}

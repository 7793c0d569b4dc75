// Turns what an input is connected to into a term.
import type { GroupControl } from '../../layers/stack/group-control';
import { freeName } from '../../layers/edits/anchors';
import { inWorkingSpace, spaceNamed } from './color-spaces';
import { Connections, type Connection, type PlacedNode } from './connections';
import { damaged, inherited, type Element } from './document';
import { GEOMETRY_NODES } from './geometry-nodes';
import { IMAGE_NODES } from './image-nodes';
import { MATH_NODES, swizzled } from './math-nodes';
import { widthOf, type NamedFile, type NodeReader, type Reading, type Translations } from './node-reader';
import { constant, triple, type Term } from './terms';
import { inOwnUnits } from './units';

const NODES: Translations = { ...MATH_NODES, ...GEOMETRY_NODES, ...IMAGE_NODES };

/** Of nodes that read each other in a chain. */
const MAX_DEPTH = 256;
const MAIN: Reading = { part: 'main', isTangent: false };

function numbersOf({ name, parent, attributes: { value = '', type = '' } }: Element): number[] {
  const words = value.trim().split(/\s*,\s*|\s+/);
  const numbers = words.map(
    (word) => ({ true: 1, false: 0 })[word.toLowerCase()] ?? (word ? Number(word) : NaN),
  );
  if (numbers.every(Number.isFinite) && [1, widthOf(type)].includes(numbers.length)) return numbers;
  throw damaged(
    `"${name}" of "${parent?.name}" has the value "${value.slice(0, 60)}", which is no ${type || 'number'}; write numbers with a point, and commas between them`,
  );
}

export class Translator {
  readonly connections: Connections;
  /** By the keys that image terms name them with. */
  readonly files = new Map<string, NamedFile>();
  /** What the current material uses and Veneer lacks. */
  lacking = new Set<string>();
  private terms = new Map<PlacedNode | Element, Map<string, Term | undefined>>();
  private controlNames: string[] = [];
  private depth = 0;

  constructor(root: Element, isShader: (category: string) => boolean) {
    this.connections = new Connections(
      root,
      (category) => Object.hasOwn(NODES, category) || isShader(category),
    );
  }

  /** Each material has its own controls and its own list of what is lacking. */
  beginMaterial(): void {
    this.lacking = new Set();
    this.terms = new Map();
    this.controlNames = [];
  }

  reader(node: PlacedNode, reading: Reading = MAIN, output = 'out'): NodeReader {
    const { element } = node;
    const follow = (name: string): Connection | undefined => this.connections.follow(node, name);
    return {
      ...{ element, output, ...reading },
      type: element.attributes.type ?? 'float',
      input: (name, fallback = 0, changes = {}) => {
        const [connection, own] = [follow(name), { ...reading, ...changes }];
        const isEmpty =
          connection && 'value' in connection && connection.value.attributes.value?.trim() === '';
        if (connection && !isEmpty) return this.termOf(connection, own);
        if (typeof fallback === 'number') return constant([fallback]);
        return Array.isArray(fallback)
          ? constant(own.part === 'alpha' ? fallback.slice(-1) : fallback.slice(0, 3))
          : fallback;
      },
      has: (name) => follow(name) !== undefined,
      typeOf: (name) => element.children.get(name)?.attributes.type ?? 'float',
      text: (name) => this.valueOf(follow(name))?.value.attributes.value?.trim(),
      file: (name) => fileOf(this.valueOf(follow(name))),
      request: (file) => {
        const key = JSON.stringify([file.from, file.reference]);
        this.files.set(key, file);
        return key;
      },
      lacks: (what) => void this.lacking.add(what),
    };
  }

  /** Text may pass through `constant` and `dot` nodes. */
  private valueOf(start: Connection | undefined): { value: Element; reader: Element } | undefined {
    let connection = start;
    while (connection && 'node' in connection) {
      const { node } = connection;
      connection = this.connections.follow(node, node.element.category === 'constant' ? 'value' : 'in');
    }
    return connection;
  }

  private termOf(connection: Connection, reading: Reading): Term {
    const [channels, ...inner] = connection.swizzles;
    if (channels)
      return swizzled(channels, reading.part, (part) =>
        this.termOf({ ...connection, swizzles: inner }, { ...reading, part }),
      );
    if ('value' in connection)
      return this.once(connection.value, reading.part, () =>
        this.valueTerm(connection.value, connection.isExposed, reading),
      );
    const { node, output } = connection;
    const reader = this.reader(node, reading, output);
    // A number is its own alpha.
    if (reading.part === 'alpha' && ['float', 'integer', 'boolean'].includes(reader.type))
      return this.termOf(connection, { ...reading, part: 'main' });
    return this.once(node, JSON.stringify([reading, output]), () => this.nodeTerm(reader));
  }

  private once(owner: PlacedNode | Element, key: string, make: () => Term): Term {
    const known = this.terms.get(owner) ?? new Map<string, Term | undefined>();
    const term = known.get(key);
    if (term) return term;
    const { name } = 'element' in owner ? owner.element : owner;
    if (known.has(key)) throw damaged(`the node "${name}" depends on itself; break the cycle`);
    if (++this.depth > MAX_DEPTH)
      throw damaged(`more than ${MAX_DEPTH} nodes lie in one chain at "${name}"; simplify its graphs`);
    this.terms.set(owner, known.set(key, undefined));
    const made = make();
    known.set(key, made);
    this.depth--;
    return made;
  }

  /** A node that Veneer lacks passes its first input on, or else gives 0. */
  private nodeTerm(reader: NodeReader): Term {
    const { category, name } = reader.element;
    const translate = Object.hasOwn(NODES, category) ? NODES[category] : undefined;
    if (!translate) reader.lacks(`the node ${category} ("${name}")`);
    const term = translate?.(reader) ?? reader.input(['in', 'in1', 'bg'].find(reader.has) ?? 'default');
    term.name ??= name;
    const file = reader.element.children.get('file');
    return inOwnUnits(term, file?.attributes.unit ? file : reader.element, reader.lacks);
  }

  private valueTerm(element: Element, isExposed: boolean, { part }: Reading): Term {
    const numbers = numbersOf(element);
    const isAlpha = part === 'alpha' && numbers.length > 1;
    if (part === 'alpha' && !isAlpha)
      return this.once(element, 'main', () => this.valueTerm(element, isExposed, MAIN));
    const isColor = !isAlpha && (element.attributes.type ?? '').startsWith('color');
    let term = constant(isAlpha ? [numbers.at(3) ?? 1] : numbers.slice(0, 3));
    const spaceName = isColor ? inherited(element, 'colorspace') : undefined;
    const space = spaceName ? spaceNamed(spaceName) : undefined;
    if (spaceName && !space) this.lacking.add(`the color space ${spaceName}`);
    if (space) term = inWorkingSpace(term, space);
    const converted = (given: Term): Term => inOwnUnits(given, element, (what) => this.lacking.add(what));
    if (!isExposed) return converted(term);
    const title = (element.attributes.uiname || element.name || 'Input') + (isAlpha ? ' alpha' : '');
    const name = freeName(title, this.controlNames);
    this.controlNames.push(name);
    const width = isAlpha ? 1 : widthOf(element.attributes.type ?? '');
    return converted(controlTerm(element, name, term.value as number[], width, isColor));
  }
}

function controlTerm(
  { attributes }: Element,
  name: string,
  numbers: number[],
  width: number,
  isColor: boolean,
): Term {
  const described = { name, help: attributes.doc ?? '' };
  const termOf = (type: string, parameter: unknown, control: GroupControl): Term => ({
    ...{ type, name, value: numbers, isScalar: type === 'value' },
    parameters: { value: parameter },
    controls: { value: control },
  });
  const all = triple(numbers);
  if (isColor && Math.min(...all) >= 0)
    return termOf('color', all, { kind: 'color', ...described, default: all, value: all });
  const bound = (key: string): number | undefined => {
    const given = parseFloat(attributes[key] ?? '');
    return Math.abs(given) <= 1e9 ? given : undefined;
  };
  const isFlag = attributes.type === 'boolean';
  const [min, max] = [
    Math.min(bound('uimin') ?? (isFlag ? 0 : -1e6), ...numbers),
    Math.max(bound('uimax') ?? (isFlag ? 1 : 1e6), ...numbers),
  ];
  const slider: [number, number] = [
    Math.min(bound('uisoftmin') ?? bound('uimin') ?? Math.min(0, 2 * Math.min(...numbers)), ...numbers),
    Math.max(
      bound('uisoftmax') ?? bound('uimax') ?? Math.min(Math.max(1, 2 * Math.max(...numbers)), max),
      ...numbers,
    ),
  ];
  const ranged = { ...described, min, max, slider };
  if (width === 1) {
    const integer = isFlag || attributes.type === 'integer';
    return termOf('value', all[0], { kind: 'number', ...ranged, integer, default: all[0], value: all[0] });
  }
  const value = all.slice(0, width);
  return termOf('vector', all, {
    kind: 'vector',
    ...ranged,
    axes: ['X', 'Y', 'Z'].slice(0, width),
    default: value,
    value,
  });
}

function fileOf(found: { value: Element; reader: Element } | undefined): NamedFile | undefined {
  const written = found?.value.attributes.value?.trim();
  if (!found || !written) return undefined;
  const { value, reader } = found;
  const tokenOf = (scope: Element | undefined, name: string): string | undefined =>
    scope &&
    (scope.children.get(name)?.category === 'token'
      ? scope.children.get(name)?.attributes.value
      : tokenOf(scope.parent, name));
  const name = written.replace(/\[(\w+)\]/g, (token, key: string) => tokenOf(reader, key) ?? token);
  const prefix = /^([\\/]|[a-z]:)/i.test(name) ? '' : (inherited(value, 'fileprefix') ?? '');
  const stated =
    value.attributes.colorspace ?? reader.attributes.colorspace ?? reader.parent?.attributes.colorspace;
  return { reference: prefix + name, from: value.file, colorSpace: stated ?? inherited(value, 'colorspace') };
}

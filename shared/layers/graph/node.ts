// A stack is compiled into a graph of nodes. A node's key stands for all that its value depends on, so equal keys
// are computed once, and a result with a known key is not computed at all.
import { hasAlpha, type ChannelCount, type Image } from '../../image/image';
import type { LiveImage } from '../../image/live-image';
import type { Context } from '../../jobs/context';
import type { OperationName, SettingsOf } from '../blocks/operations';
import type { FilterStep } from '../filters';

interface Shape {
  components: number;
  alpha: boolean;
}

/** Something to load or compute before the graph can be completed. */
export interface InputRequest {
  name: string;
  load(context: Context): Promise<object>;
  /** The file that it reads, for a warning to name. */
  file?: string;
  /** It changes during a drag, and so is loaded every time. */
  live?: boolean;
  /** It is slow the first time, and a first picture can do without it. */
  detail?: boolean;
}

export interface WholeFilter extends FilterStep {
  wraps: boolean;
  /** Stands for the content of the files that the filter reads. */
  files: string[];
}

type OperationSettings = { [Name in OperationName]: SettingsOf<Name> } & {
  wholeFilter: WholeFilter;
  pending: InputRequest;
};

export interface Node extends Shape {
  operation: keyof OperationSettings;
  settings: unknown;
  inputs: Node[];
  key: string;
  /** The same at every texel. */
  uniform: boolean;
  /** The live images under it, such as paint. They change in place, so their content is not part of the key. */
  follows: LiveImage[];
  /** Slower to compute than to read, and so kept between previews. */
  costly?: boolean;
}

const identities = new WeakMap<object, number>();
let lastIdentity = 0;

/** Loaded images and meshes are never changed, so the identity of an array stands for its content. */
export function identityOf(array: ArrayBufferView): string {
  if (!identities.has(array)) identities.set(array, ++lastIdentity);
  return `#${identities.get(array)}`;
}

function byIdentity(_: string, value: unknown): unknown {
  return ArrayBuffer.isView(value) ? identityOf(value) : value;
}

/** 64 bits, from two multiplicative hashes. */
function digest(text: string): string {
  let [a, b] = [0x811c9dc5, 0x3c6ef372];
  for (let i = 0; i < text.length; i++) {
    a = Math.imul(a ^ (a >>> 13) ^ text.charCodeAt(i), 0x9e3779b1);
    b = Math.imul(b ^ (b >>> 16) ^ text.charCodeAt(i), 0x85ebca6b) + 1;
  }
  return `${(a >>> 0).toString(36)}.${(b >>> 0).toString(36)}`;
}

/** Its shape is that of its first input, unless `traits` says otherwise. */
export function createNode<Name extends keyof OperationSettings>(
  operation: Name,
  inputs: Node[],
  settings: OperationSettings[Name],
  traits: Partial<Shape & Pick<Node, 'follows' | 'costly' | 'uniform'>> = {},
): Node {
  const followed = [...new Set(inputs.flatMap(({ follows }) => follows))];
  const described = [operation, settings, inputs.map(({ key }) => key)];
  return {
    operation,
    settings,
    inputs,
    key: digest(JSON.stringify(described, byIdentity)),
    components: inputs[0]?.components ?? 1,
    alpha: inputs[0]?.alpha ?? false,
    uniform:
      operation === 'constant' ||
      (operation !== 'wholeFilter' && inputs.length > 0 && inputs.every(({ uniform }) => uniform)),
    follows: followed,
    ...traits,
  };
}

export function shapeOf(image: Image): Shape {
  return { components: image.channels < 3 ? 1 : 3, alpha: hasAlpha(image) };
}

export function channelCountOf({ components, alpha }: Shape): ChannelCount {
  return (components + (alpha ? 1 : 0)) as ChannelCount;
}

/** Each distinct node that the roots need, inputs first. The inputs of one that `isKnown` are not needed. */
export function nodesUnder(roots: Node[], isKnown: (node: Node) => boolean = () => false): Node[] {
  const found = new Map<string, Node>();
  const stack = roots.toReversed();
  while (stack.length > 0) {
    const node = stack[stack.length - 1];
    const next =
      found.has(node.key) || isKnown(node) ? undefined : node.inputs.find(({ key }) => !found.has(key));
    if (next) stack.push(next);
    else found.set(node.key, stack.pop() as Node);
  }
  return [...found.values()];
}

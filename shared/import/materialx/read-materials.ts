// The materials of a document, each as terms for its channels.
import { CHANNEL_INFO, type Channel } from '../../channels/channels';
import { VeneerError } from '../../problems/problem';
import { LIMITS } from '../../problems/limits';
import type { Connection, PlacedNode } from './connections';
import { childrenOf, type Element } from './document';
import { decodedNormal } from './geometry-nodes';
import type { NamedFile, NodeReader } from './node-reader';
import { CONDITIONAL_INPUTS, SURFACES, type Surface } from './surfaces';
import { constant, fixedValue, multiply, triple, type Term } from './terms';
import { Translator } from './translator';

export interface DocumentMaterial extends Surface {
  name: string;
  /** The last segments of the geometry paths that looks assign it to. */
  objects: string[];
  lacking: string[];
}

/** These are fed even at Veneer's base values, so that the material covers one that lies below it. */
const ALWAYS: Channel[] = ['diffuse', 'roughness', 'metallic'];
const isShader = (category: string): boolean => Object.hasOwn(SURFACES, category);

function nodeOf(connection: Connection | undefined): PlacedNode | undefined {
  return connection && 'node' in connection ? connection.node : undefined;
}

/** Without what changes nothing: a channel at its base value, and the rest of a lobe that is off. */
function channelsInUse(channels: Surface['channels']): Surface['channels'] {
  const isIdle = (channel: Channel): boolean => {
    const term = channels[channel];
    const value = term && fixedValue(term);
    return (
      !term || (value !== undefined && triple(value).join() === triple(CHANNEL_INFO[channel].base).join())
    );
  };
  const isUsed = (channel: Channel): boolean =>
    ALWAYS.includes(channel) || !(isIdle(channel) || isIdle(CHANNEL_INFO[channel].lobe ?? channel));
  return Object.fromEntries(Object.entries(channels).filter(([channel]) => isUsed(channel as Channel)));
}

/** Reads the shader, and notes the inputs that its translation never asked for. */
function surfaceOf(reader: NodeReader): Surface {
  const { category, name } = reader.element;
  const translate = isShader(category) ? SURFACES[category] : undefined;
  if (!translate) {
    reader.lacks(`the shader ${category} ("${name}")`);
    return { channels: {}, shading: {} };
  }
  const unread = new Set(childrenOf(reader.element, 'input').map((input) => input.name));
  const input: NodeReader['input'] = (key, ...rest) => {
    unread.delete(key);
    return reader.input(key, ...rest);
  };
  const surface = translate({ ...reader, input });
  for (const key of unread)
    if (!CONDITIONAL_INPUTS.test(key) && reader.has(key)) reader.lacks(`the input ${key}`);
  for (const channel of ['normal', 'coatNormal'] as const) {
    const term = surface.channels[channel];
    if (term?.type !== 'image') continue;
    reader.lacks(
      `an image as a normal without a normalmap node, so "${term.name}" is read as a tangent-space map`,
    );
    surface.channels[channel] = decodedNormal(term, constant([1]));
  }
  return surface;
}

function displacementOf(reader: NodeReader): Term | undefined {
  const { category, name } = reader.element;
  if (category === 'displacement' && reader.typeOf('displacement') === 'float')
    return multiply(reader.input('displacement'), reader.input('scale', 1));
  reader.lacks(`${category === 'displacement' ? 'vector displacement' : `the node ${category}`} ("${name}")`);
  return undefined;
}

function objectsOf(root: Element): Map<string, string[]> {
  const objects = new Map<string, string[]>();
  for (const { attributes } of childrenOf(root, 'look')
    .slice(0, 1)
    .flatMap((look) => childrenOf(look, 'materialassign'))) {
    const { material = '', geom, collection = '' } = attributes;
    const paths = geom ?? root.children.get(collection)?.attributes.includegeom ?? '';
    const names = paths.split(',').map((path) => path.trim().split(/[/|]/).at(-1) ?? '');
    objects.set(material, [...(objects.get(material) ?? []), ...names]);
  }
  return objects;
}

/** A shader counts as a material where the document has none. Image terms name `files` by their keys. */
export function readMaterials(root: Element): {
  materials: DocumentMaterial[];
  files: Map<string, NamedFile>;
} {
  const translator = new Translator(root, isShader);
  const { connections } = translator;
  const ofType = (type: string): Element[] =>
    [...root.children.values()].filter(
      ({ category, attributes }) => attributes.type === type && category !== 'output' && category !== 'input',
    );
  const declared = ofType('material');
  const elements = declared.length > 0 ? declared : ofType('surfaceshader');
  if (elements.length > LIMITS.meshMaterials)
    throw new VeneerError('too-large', `it is past the limit of ${LIMITS.meshMaterials} materials; split it`);
  const objects = objectsOf(root);
  const materials = elements.flatMap((element): DocumentMaterial[] => {
    translator.beginMaterial();
    const entry = nodeOf(connections.enter(element));
    const inputOf = (name: string): PlacedNode | undefined =>
      entry && nodeOf(connections.follow(entry, name));
    const shader = declared.length > 0 ? inputOf('surfaceshader') : entry;
    if (!shader) return [];
    const { channels, shading, displacement } = surfaceOf(translator.reader(shader));
    const displacer = inputOf('displacementshader');
    if (element.attributes.inherit || shader.element.attributes.inherit)
      translator.lacking.add('the attribute inherit');
    if (inputOf('backsurfaceshader')) translator.lacking.add('the input backsurfaceshader');
    // Veneer's own export names its occlusion so, since standard_surface has no input for that.
    const occlusion = root.children.get(element.attributes.veneer_occlusion ?? '');
    if (occlusion?.category === 'dot')
      channels.occlusion = translator.reader(connections.place(occlusion)).input('in', 1);
    const height = displacer ? displacementOf(translator.reader(displacer)) : displacement;
    return [
      {
        name: element.attributes.uiname || element.name || 'material',
        channels: channelsInUse(channels),
        shading,
        displacement: height?.value ? undefined : height,
        objects: objects.get(element.name) ?? [],
        lacking: [...translator.lacking],
      },
    ];
  });
  return { materials, files: translator.files };
}

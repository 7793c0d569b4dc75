// A MaterialX file as a tree of elements, with its includes in place.
import { parseXml, XmlElement } from '@rgrove/parse-xml';
import { extensionOf } from '../../files/path-parts';
import { basename } from '../../files/paths';
import { decodeText } from '../../files/text';
import type { Context } from '../../jobs/context';
import { LIMITS } from '../../problems/limits';
import { cannotRead, VeneerError } from '../../problems/problem';

export interface Element {
  category: string;
  name: string;
  attributes: Partial<Record<string, string>>;
  /** By name. Of two with one name, the first counts. */
  children: Map<string, Element>;
  parent?: Element;
  /** The file that it is written in. */
  file: string;
}

export interface MaterialXDocument {
  root: Element;
  /** The file and its includes. */
  files: string[];
}

/** Files nest about four deep: a graph, a node and its inputs. */
const MAX_NESTING = 32;
/** Definitions that Veneer has built in. */
const STANDARD_LIBRARY =
  /(^|[\\/])(libraries[\\/]|(std|pbr|cm|npr)lib_|(standard|open_pbr|usd_preview)_surface\.|gltf_pbr\.)/;

export function damaged(cause: string): VeneerError {
  return new VeneerError('damaged-file', cause);
}

export function childrenOf(element: Element, ...categories: string[]): Element[] {
  return [...element.children.values()].filter(({ category }) => categories.includes(category));
}

/** An attribute that holds for all below the element that has it, such as `colorspace`. */
export function inherited(element: Element | undefined, attribute: string): string | undefined {
  return element && (element.attributes[attribute] ?? inherited(element.parent, attribute));
}

/** MaterialX's own writer leaves `<UDIM>` and `&` unescaped in attributes, and its reader takes any comment. */
function wellFormed(text: string): string {
  return text
    .trimStart()
    .replace(/<!--[^]*?(?:-->|$)|="[^"]*"|='[^']*'/g, (part) =>
      part.startsWith('<!--')
        ? part.replace(/[^\n]+/g, ' ')
        : part.replace(/&(?!#?\w{1,32};)/g, '&amp;').replaceAll('<', '&lt;'),
    );
}

function rootOf(bytes: Uint8Array): XmlElement {
  const text = wellFormed(decodeText(bytes));
  if (text.includes('<!ENTITY'))
    throw new VeneerError(
      'unsupported-format',
      'it defines XML entities, which Veneer never expands; write their values in place',
    );
  let root: XmlElement | null;
  try {
    root = parseXml(text).root;
  } catch (error) {
    const cause =
      error instanceof RangeError
        ? 'it is nested too deeply'
        : String((error as Error).message).split('\n')[0];
    throw damaged(`it is not well-formed XML: ${cause}; correct it, or export it again`);
  }
  if (root?.name !== 'materialx')
    throw damaged('it is XML, but its root is not <materialx>; choose a MaterialX file');
  const [major, minor] = (root.attributes.version ?? '').split('.').map(Number);
  if (major === 1 && minor < 38) {
    const cause = `it is MaterialX ${major}.${minor}, and Veneer reads 1.38 and 1.39; save it again with a newer program`;
    throw new VeneerError('unsupported-format', cause);
  }
  return root;
}

const elementsIn = ({ children }: XmlElement): XmlElement[] =>
  children.filter((each) => each instanceof XmlElement);

function elementOf(xml: XmlElement, file: string, parent?: Element, depth = 0): Element {
  if (depth > MAX_NESTING)
    throw damaged(`its elements are nested more than ${MAX_NESTING} deep; export it again`);
  const { name = '' } = xml.attributes;
  const element: Element = {
    category: xml.name,
    name,
    attributes: xml.attributes,
    children: new Map(),
    parent,
    file,
  };
  for (const child of elementsIn(xml).map((each) => elementOf(each, file, element, depth + 1)))
    if (!element.children.has(child.name)) element.children.set(child.name, child);
  return element;
}

/** An include is found as a mesh's images are, so never by a URL, and is read only if it is a `.mtlx` itself. */
export async function loadDocument(context: Context, path: string): Promise<MaterialXDocument> {
  const files = [path];
  const roots: Element[] = [];
  let bytes = 0;
  for (const file of files) {
    try {
      bytes += (await context.files.stat(file))?.size ?? 0;
      if (bytes > LIMITS.materialXBytes || files.length > LIMITS.materialXFiles) {
        const limits = `${LIMITS.materialXBytes / 2 ** 20} MB and ${LIMITS.materialXFiles} files`;
        throw new VeneerError(
          'too-large',
          `with its includes, it is past the limit of ${limits}; split it by material`,
        );
      }
      const xml = rootOf(await context.files.read(file));
      roots.push(elementOf(xml, file));
      const hrefs = new Set(
        elementsIn(xml).flatMap(({ name, attributes }) =>
          name === 'xi:include' ? [attributes.href ?? ''] : [],
        ),
      );
      if (hrefs.size > LIMITS.materialXFiles)
        throw new VeneerError(
          'too-large',
          `it is past the limit of ${LIMITS.materialXFiles} files with its includes; merge them`,
        );
      for (const href of hrefs) {
        const found = extensionOf(href) === 'mtlx' ? await context.files.locate(file, href) : undefined;
        if (found && !files.includes(found)) files.push(found);
        if (found || STANDARD_LIBRARY.test(href)) continue;
        const message = `${basename(file)} includes ${href}, which is missing or no local .mtlx file, and is left out; put it beside the file.`;
        context.warn({ code: 'missing-include', message, file });
      }
    } catch (error) {
      throw cannotRead(file, error);
    }
  }
  // Each element keeps its own file's root as its parent, for what it inherits, and all roots share one namespace.
  const children = new Map(roots.toReversed().flatMap((root) => [...root.children]));
  for (const root of roots) root.children = children;
  return { root: roots[0], files };
}

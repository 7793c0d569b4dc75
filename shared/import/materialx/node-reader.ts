import type { Element } from './document';
import type { Term } from './terms';

/** A value of four components is read in two parts: its first three, and its alpha. */
export interface Reading {
  part: 'main' | 'alpha';
  /** Directions are in tangent space, as where a shader's normal is read. */
  isTangent: boolean;
}

/** A file that an image node names. */
export interface NamedFile {
  /** With its prefix, and its tokens filled in but for the tile's. */
  reference: string;
  /** The document that names it. */
  from: string;
  colorSpace?: string;
}

/** What a translation sees of one MaterialX node. */
export interface NodeReader extends Reading {
  element: Element;
  /** The type of its result. */
  type: string;
  /** The output that is wanted, of a node that has several. */
  output: string;
  /** An input, read as the node is unless `reading` says otherwise. */
  input(name: string, fallback?: number | number[] | Term, reading?: Partial<Reading>): Term;
  has(name: string): boolean;
  typeOf(name: string): string;
  text(name: string): string | undefined;
  file(name: string): NamedFile | undefined;
  /** Gives the key under which an image term names the file until it is located. */
  request(file: NamedFile): string;
  /** Notes something that Veneer lacks, as in "the node worleynoise3d". */
  lacks(what: string): void;
}

export type Translations = Partial<Record<string, (node: NodeReader) => Term>>;

/** The number of components of a type. */
export function widthOf(type: string): number {
  return Number(/^(?:color|vector)([234])$/.exec(type)?.[1] ?? 1);
}

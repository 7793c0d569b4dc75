import type { Size } from '../../../image/image';
import type { ValueKind } from '../../filters/filter';
import type { DeclaredType, ParametersOf } from '../../stack/node-graph/catalog';
import type { Source } from '../../stack/source';
import type { Node } from '../node';
import type { SourceContext } from '../source-node';
import type { Port } from './flatten';
import type { Place } from './place';
import type { Raster } from './rasters';

export interface InputOptions {
  /** The default is the kind that the wire carries. */
  kind?: ValueKind;
  /** Leaves out the layer's projection, which otherwise lays a tile where a node on the mesh reads it. */
  unprojected?: boolean;
}

/** One output of one node, as it is wanted at one place. */
export interface Build extends Port {
  place: Place;
  /** Whether its value only serves to make one other image, and need not be kept. */
  isPassing(): boolean;
  /** The kind that an input's wire carries, if it has one. */
  kindOf(input: string): ValueKind | undefined;
  /** Without a wire, it is the parameter of that key, or else blank. */
  input(key: string, options?: InputOptions & { place?: Place }): Node;
  raster(key: string, size: Size, options?: InputOptions): Raster;
  /** A source of the stack, at the place. One that belongs to the mesh lies as the layer's projection says. */
  source(source: Source, site?: Partial<SourceContext>): Node | undefined;
  /** Names something of this node's in the cache. */
  slot(...parts: unknown[]): string;
}

/** Each gives undefined where something could not be loaded. */
export type Builders<Types extends DeclaredType> = {
  [Type in Types]: (build: Build, parameters: ParametersOf<Type>) => Node | undefined;
};

import { BAKE_MAP_INFO } from '../../channels/baked-maps';
import { CHANNEL_INFO, type Channel } from '../../channels/channels';
import { leavesGaps } from '../blocks/views';
import { filterSchema, type FilterPlan } from '../filters';
import type { ValueKind } from '../filters/filter';
import { generatorOf, type GeneratorSettings } from '../generators';
import type { ProjectionChain } from '../stack/projection';
import type { Source, SourceOf } from '../stack/source';
import { anchorNode, type Anchors } from './anchor-node';
import { bakedNode } from './baked-node';
import { fileNode } from './file-node';
import { applyFilters } from './filter-nodes';
import { geometryNode } from './geometry-node';
import { createNode, type Node } from './node';
import { graphOutputNode } from './node-graph/graph-node';
import { outlineOf } from './node-graph/place';
import { proximityNode } from './proximity-node';
import type { Scope } from './scope';
import { placedNode } from './surface-node';
import { textNode } from './text-node';
import { constant, decodeVector, encodeVector, pick, scale, weigh, withComponents } from './values';

/** Where in the stack a source is read. */
export interface SourceContext {
  scope: Scope;
  /** The layer that holds the source. */
  layerId: string;
  placement: ProjectionChain;
  /** The kind of value that is wanted. */
  kind: ValueKind;
  /** An image's normals do not turn with the placement. */
  keepsNormals?: boolean;
  /** A channel as the layers below leave it. */
  below(channel: Channel): Node;
  /** The anchored layers below, by name. */
  anchors: Anchors;
  /** The height of white over black in the bump channel here, in texture widths. */
  bumpHeight: number;
  /** What the strokes of its layer or mask layer leave there. */
  paint(): Node | undefined;
}

/** The source after its filters, or undefined where it cannot be loaded. */
export function sourceNode(site: SourceContext, source: Source, plan: FilterPlan): Node | undefined {
  const isFile = source.kind === 'image';
  const node = isFile
    ? fileNode(site, source, plan.steps.slice(0, plan.onSource))
    : unfilteredNode(site, source);
  return node && applyFilters(site.scope, node, plan.steps.slice(isFile ? plan.onSource : 0));
}

/** The source without filters. */
export function plainSourceNode(site: SourceContext, source: Source): Node | undefined {
  return sourceNode(site, source, { reads: site.kind, steps: [], onSource: 0 });
}

function unfilteredNode(site: SourceContext, source: Exclude<Source, { kind: 'image' }>): Node | undefined {
  switch (source.kind) {
    case 'constant':
      return constantNode(site, source);
    case 'generator':
      return mapped(site, generatorNode(site, source), 'scalar', source);
    case 'baked': {
      const { kind } = BAKE_MAP_INFO[source.map];
      const node = bakedNode(site.scope, source.map);
      if (kind === 'vector') return mapped(site, node && decodeVector(node), kind, source);
      return mapped(site, node, kind === 'scalar' ? kind : 'color', source);
    }
    case 'text':
      return mapped(site, textNode(site.scope, site.placement, source), 'scalar', source);
    case 'geometry':
      return mapped(site, geometryNode(site.scope, source.parts), 'scalar', { from: [0, 1], to: [0, 1] });
    case 'paint': {
      const node = site.paint();
      return node && (site.kind === 'vector' ? decodeVector(node) : withComponents(node, site.kind));
    }
    case 'anchor': {
      const given = source.read === 'mask' ? 'scalar' : CHANNEL_INFO[source.read].kind;
      return mapped(site, anchorNode(site.scope, site.anchors, source), given, source);
    }
    case 'graph':
      return mapped(site, ...graphOutputNode(site, source.output, plainSourceNode), source);
    case 'below':
      return mapped(site, site.below(source.channel), CHANNEL_INFO[source.channel].kind, source);
  }
}

function constantNode(
  { scope, placement, kind }: SourceContext,
  { value }: SourceOf<'constant'>,
): Node | undefined {
  const given = constant(typeof value === 'number' ? [value] : value);
  const node = kind === 'vector' ? decodeVector(given) : withComponents(given, kind);
  if (!leavesGaps(placement)) return node;
  const outline = outlineOf({ scope, placement });
  return outline && weigh(node, outline);
}

/** What a smart mask reads besides the surface: its proximity to features, then its baked maps. */
function smartInputs(site: SourceContext, settings: GeneratorSettings): (Node | undefined)[] {
  const { maps = [], features: featuresOf } = generatorOf(settings);
  const features = featuresOf?.(settings);
  return [
    (features && proximityNode(site, features)) ?? constant([0]),
    ...maps.map((map) =>
      map === 'curvature' && features?.ofMesh ? constant([0.5]) : bakedNode(site.scope, map),
    ),
  ];
}

function generatorNode(site: SourceContext, source: SourceOf<'generator'>): Node | undefined {
  const { scope, placement } = site;
  const { family, outputs } = generatorOf(source.generator);
  const baked = family === 'smart' ? smartInputs(site, source.generator) : [];
  if (!baked.every((node) => node !== undefined)) return undefined;
  const names = Object.keys(outputs);
  const reads = family === 'pattern' ? family : 'solid';
  return placedNode(scope, placement, reads, (inputs, placed) => {
    const shape = { components: names.length, alpha: family === 'pattern' && leavesGaps(placement) };
    const all = createNode(
      'generate',
      [...inputs, ...baked],
      { ...placed, generator: source.generator },
      shape,
    );
    return { ...pick(all, [names.indexOf(source.output ?? names[0])]), costly: true };
  });
}

type ValueMapping = Pick<SourceOf<'generator'>, 'from' | 'to' | 'ramp'>;

/** Turns a value of the kind `given` into the kind that is wanted. A scalar becomes normals as a height does. */
function mapped(
  site: SourceContext,
  node: Node | undefined,
  given: ValueKind,
  { from, to, ramp }: ValueMapping,
): Node | undefined {
  if (!node) return undefined;
  if (given === 'vector') {
    if (site.kind === 'vector') return node;
    return mapped(site, encodeVector(node), 'color', { from, to, ramp });
  }
  let value = ramp || site.kind !== 'color' ? withComponents(node, 'scalar') : node;
  const each = (number: number): number[] => new Array<number>(value.components).fill(number);
  if (ramp || from[0] !== 0 || from[1] !== 1) {
    const gain = 1 / (from[1] - from[0] || 1e-6);
    value = scale(value, { gains: each(gain), biases: each(-from[0] * gain), saturate: true });
  }
  value = ramp
    ? createNode('ramp', [value], ramp, { components: 3 })
    : scale(value, { gains: each(to[1] - to[0]), biases: each(to[0]) });
  if (site.kind !== 'vector') return withComponents(value, site.kind);
  const filter = filterSchema.parse({ type: 'height-to-normal' });
  return applyFilters(site.scope, value, [{ filter, kind: 'vector' }]);
}

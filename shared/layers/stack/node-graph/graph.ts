// The parts of a node graph, each valid on its own. `schema.ts` checks that they fit together.
import * as z from 'zod';
import { idSchema } from '../../../parameters/id';
import { bindingsSchema, type Binding } from '../../filters/bindings';
import { groupControlSchema } from '../group-control';
import { NODE_TYPES, type NodeType } from './catalog';
import { GRAPH_LIMITS } from './limits';

/** In the pixels of the node editor, to the right and down. */
export type Point = [x: number, y: number];

export interface GraphNode {
  id: string;
  type: string;
  /** Its title. That of an input or output node names the port. */
  name?: string;
  position: Point;
  parameters: Record<string, unknown>;
  /** Their paths begin with `parameters.`. */
  bindings?: Binding[];
}

type GraphNodeInput = Pick<GraphNode, 'id' | 'type'> & Partial<GraphNode>;

const point = z.tuple([z.number(), z.number()]);
const position = point.default([0, 0]);
const name = z.string().min(1).optional();

function schemaOf({ type, schema }: NodeType): z.ZodObject {
  return z.strictObject({
    id: idSchema,
    type: z.literal(type),
    name,
    position,
    parameters: schema.prefault({}),
    bindings: bindingsSchema,
  });
}

export const graphNodeSchema = z.lazy(() =>
  z.discriminatedUnion('type', NODE_TYPES.map(schemaOf) as [z.ZodObject, ...z.ZodObject[]]),
) as z.ZodType as z.ZodType<GraphNode, GraphNodeInput>;

/** From an output of one node to an input of another. An input has one wire at most. */
const wireSchema = z.strictObject({ from: idSchema, output: z.string(), to: idSchema, input: z.string() });

/** A titled rectangle behind nodes. It changes nothing. */
export const frameSchema = z.strictObject({
  id: idSchema,
  title: z.string().default(''),
  comment: z.string().default(''),
  position,
  size: point.default([400, 300]),
});

const graphBodySchema = z.strictObject({
  nodes: z.array(graphNodeSchema).max(GRAPH_LIMITS.nodes).default([]),
  wires: z.array(wireSchema).default([]),
  frames: z.array(frameSchema).max(GRAPH_LIMITS.frames).default([]),
  controls: z.array(groupControlSchema).optional(),
});

const subgraphSchema = z.strictObject({ id: idSchema, name: z.string(), ...graphBodySchema.shape });

export const uncheckedGraphSchema = z.strictObject({
  ...graphBodySchema.shape,
  /** All graphs that it uses as nodes, at any depth. */
  subgraphs: z.array(subgraphSchema).max(GRAPH_LIMITS.subgraphs).default([]),
});

export type Wire = z.output<typeof wireSchema>;
export type Frame = z.output<typeof frameSchema>;
/** A layer's graph, or one of its subgraphs. */
export type GraphBody = z.output<typeof graphBodySchema>;
export type Subgraph = z.output<typeof subgraphSchema>;
export type NodeGraph = z.output<typeof uncheckedGraphSchema>;
export type NodeGraphInput = z.input<typeof uncheckedGraphSchema>;

/** The graph that a subgraph node stands for. */
export function subgraphOf(graph: NodeGraph, { type, parameters }: GraphNode): Subgraph | undefined {
  return type === 'subgraph' ? graph.subgraphs.find(({ id }) => id === parameters.graph) : undefined;
}

/** The nodes of a graph and of its subgraphs. */
export function allNodesOf(graph: GraphBody & Partial<NodeGraph>): GraphNode[] {
  return [graph, ...(graph.subgraphs ?? [])].flatMap(({ nodes }) => nodes);
}

/** The name of the port that an input or output node stands for. */
export function portName({ id, name }: GraphNode): string {
  return name ?? id;
}

export function outputNodes({ nodes }: GraphBody): GraphNode[] {
  return nodes.filter(({ type }) => type === 'output');
}

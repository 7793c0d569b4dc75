import * as z from 'zod';
import { FILTERS } from '../../filters';
import type { Filter } from '../../filters/filter';
import { GENERATORS } from '../../generators';
import type { Generator } from '../../generators/generator';
import { IMAGE_NODES } from './image-nodes';
import { GRAPH_NODES, INPUT_NODES } from './input-nodes';
import { MATH_NODES } from './math-nodes';
import {
  grayInput,
  grayOutput,
  KIND_LABELS,
  NODE_GROUPS,
  type NodeDeclaration,
  type Parameters,
} from './node-type';
import { PLACE_NODES } from './place-nodes';

const DECLARED = { ...INPUT_NODES, ...PLACE_NODES, ...IMAGE_NODES, ...MATH_NODES, ...GRAPH_NODES };

/** The types of node that are neither a generator nor a filter. */
export type DeclaredType = keyof typeof DECLARED;
export type ParametersOf<Type extends DeclaredType> = Parameters<(typeof DECLARED)[Type]['parameters']>;

export interface NodeType extends NodeDeclaration {
  type: string;
  /** Of a node's `parameters`. */
  schema: z.ZodObject;
  origin: 'generator' | 'filter' | 'declared';
}

const FAMILY_GROUPS = { pattern: 'Patterns', solid: 'Solid', smart: 'Smart masks' } as const;

function generatorDeclaration({ label, help, family, parameters, outputs }: Generator): NodeDeclaration {
  const ports = Object.fromEntries(Object.entries(outputs).map(([key, name]) => [key, grayOutput(name)]));
  const group = FAMILY_GROUPS[family];
  return {
    label,
    help,
    group,
    parameters,
    inputs: {},
    outputs: () => ports,
    readsMesh: family !== 'pattern',
  };
}

function filterDeclaration({
  label,
  help,
  group,
  parameters,
  kinds,
  reads,
  maps = {},
}: Filter): NodeDeclaration {
  const taken = reads ? [reads] : kinds;
  const accepts = taken.includes('color') ? [...new Set([...taken, 'scalar' as const])] : taken;
  const keepsKind = !reads && kinds.includes('scalar');
  return {
    label,
    help,
    group,
    parameters,
    inputs: {
      value: { label: taken.length > 1 ? 'Value' : KIND_LABELS[taken[0]], accepts },
      ...Object.fromEntries(Object.entries(maps).map(([key, name]) => [key, grayInput(name)])),
    },
    outputs: () => ({ value: { label: 'Result', kind: keepsKind ? ['value'] : kinds[0] } }),
  };
}

function nodeType(type: string, origin: NodeType['origin'], declaration: NodeDeclaration): NodeType {
  let schema: z.ZodObject | undefined;
  return {
    ...declaration,
    type,
    origin,
    // Most projects have no graph, and would pay for all of these at start-up.
    get schema() {
      return (schema ??= z.strictObject(declaration.parameters));
    },
  };
}

/** In menu order. */
export const NODE_TYPES: readonly NodeType[] = [
  ...GENERATORS.map((generator) => nodeType(generator.type, 'generator', generatorDeclaration(generator))),
  ...FILTERS.map((filter) => nodeType(filter.type, 'filter', filterDeclaration(filter))),
  ...Object.entries<NodeDeclaration>(DECLARED).map(([type, each]) => nodeType(type, 'declared', each)),
].sort((a, b) => NODE_GROUPS.indexOf(a.group) - NODE_GROUPS.indexOf(b.group));

const BY_TYPE = new Map(NODE_TYPES.map((each) => [each.type, each]));

export function nodeTypeOf({ type }: { type: string }): NodeType {
  return BY_TYPE.get(type) as NodeType;
}

import type * as z from 'zod';
import type { ValueKind } from '../../filters/filter';

/** A color is any three numbers, such as a position. A normal turns with whatever turns its pattern. */
export const KIND_LABELS: Readonly<Record<ValueKind, string>> = {
  scalar: 'Gray',
  color: 'Color',
  vector: 'Normal',
};

/** In menu order. */
export const NODE_GROUPS = [
  'Inputs',
  'Patterns',
  'Solid',
  'Smart masks',
  'Place',
  'Scatter',
  'Math',
  'Adjust',
  'Maps from pictures',
  'Graph',
] as const;

/** Without a wire, an input has the value of the node's parameter of the same key, if there is one. */
export interface InputPort {
  label: string;
  accepts: readonly ValueKind[];
}

export interface OutputPort {
  label: string;
  /** A list names the inputs whose kind it takes on. They must agree, except that a gray goes with any. */
  kind: ValueKind | readonly string[];
}

export type Parameters<Shape extends z.ZodRawShape> = z.output<z.ZodObject<Shape>>;

export interface NodeDeclaration<Shape extends z.ZodRawShape = z.ZodRawShape> {
  label: string;
  help: string;
  group: (typeof NODE_GROUPS)[number];
  parameters: Shape;
  inputs: Readonly<Record<string, InputPort>>;
  /** The keys are the same for any parameters. The first is the one that a thumbnail shows. */
  outputs(parameters: Parameters<Shape>): Readonly<Record<string, OutputPort>>;
  /** Unless it has a wire, its value belongs to a place on the mesh. */
  readsMesh?: boolean;
}

export function declareNode<Shape extends z.ZodRawShape>(
  declaration: NodeDeclaration<Shape>,
): NodeDeclaration<Shape> {
  return declaration;
}

export const grayInput = (label: string): InputPort => ({ label, accepts: ['scalar'] });
export const colorInput = (label: string): InputPort => ({ label, accepts: ['color', 'scalar'] });
export const normalInput = (label: string): InputPort => ({ label, accepts: ['vector'] });
export const anyInput = (label: string): InputPort => ({ label, accepts: ['scalar', 'color', 'vector'] });

export const grayOutput = (label: string): OutputPort => ({ label, kind: 'scalar' });
export const colorOutput = (label: string): OutputPort => ({ label, kind: 'color' });

/** For a node with one output, of the kind of these inputs. */
export function resultLike(...inputs: string[]): () => Record<string, OutputPort> {
  return () => ({ value: { label: 'Result', kind: inputs } });
}

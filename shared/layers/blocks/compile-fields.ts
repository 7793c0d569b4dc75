// Turns fields into a program: the kernels that they depend on, with one fused loop for the arithmetic before each.
import { VARIES, type Expression, type Field, type KernelCall } from '../generators/expression';
import type { Plane } from '../generators/plane';
import { newPlane, type Block } from './block';
import { compileLoop } from './compile-loop';

export interface Program {
  /** Takes a plane for each input, and gives one for each output. */
  run(block: Block, planes: Plane[]): Plane[];
  holdsImage: boolean;
}

/** The results of a kernel, which runs once for a block, and only if one of them is used. */
export function kernelResults(
  inputs: Field[],
  results: number | number[],
  run: KernelCall<Block>['run'],
  traits: Pick<KernelCall, 'holdsImage'> = {},
): Expression[] {
  const varying = typeof results === 'number' ? new Array<number>(results).fill(VARIES.anywhere) : results;
  const call: KernelCall<Block> = { inputs, results: [], run, ...traits };
  call.results = varying.map((varies) => ({ kind: 'result', operands: [], varies, call }));
  return call.results;
}

/** Each expression under the fields once, down to those that `partsOf` gives none for. */
function expressionsUnder(fields: Field[], partsOf: (expression: Expression) => Field[]): Expression[] {
  const found = new Set(fields.filter((field) => typeof field !== 'number'));
  for (const expression of found) {
    for (const part of partsOf(expression)) if (typeof part !== 'number') found.add(part);
  }
  return [...found];
}

export function compileFields(inputs: Expression[], outputs: Field[]): Program {
  const needed = new Set(expressionsUnder(outputs, ({ operands, call }) => call?.inputs ?? operands));
  /** The index of each field that has a plane. Each stage appends its own. */
  const slots = new Map<Field, number>(inputs.map((input, index) => [input, index]));
  const stages: ((block: Block, planes: Plane[], table: Plane) => void)[] = [];
  const slotOf = (field: Field): number => slots.get(field) as number;
  const under = (fields: Field[]): Expression[] =>
    expressionsUnder(fields, (expression) => (slots.has(expression) ? [] : expression.operands));

  function addCall({ inputs, results, run }: KernelCall<Block>): void {
    const from = planesOf(inputs);
    const used = results.map((result) => needed.has(result));
    for (const result of results) slots.set(result, slots.size);
    stages.push((block, planes) => {
      const given = from.map((slot) => planes[slot]);
      planes.push(...run(block, given, used));
    });
  }

  function addLoop(fields: Field[]): void {
    const read = under(fields).filter((expression) => slots.has(expression));
    const from = read.map(slotOf);
    const loop = compileLoop(read, fields);
    for (const field of fields) slots.set(field, slots.size);
    const count = fields.length;
    stages.push((block, planes, table) => {
      const given = from.map((slot) => planes[slot]);
      for (let i = 0; i < count; i++) given.push(planes[planes.push(newPlane()) - 1]);
      loop(given, 0, 4 * block.count, table);
    });
  }

  function planesOf(fields: Field[]): number[] {
    for (const expression of under(fields)) {
      if (expression.call && !slots.has(expression)) addCall(expression.call as KernelCall<Block>);
    }
    const missing = [...new Set(fields)].filter((field) => !slots.has(field));
    if (missing.length > 0) addLoop(missing);
    return fields.map(slotOf);
  }

  const results = planesOf(outputs);
  return {
    holdsImage: [...needed].some(({ call }) => call?.holdsImage),
    run(block, given) {
      const [planes, table] = [[...given], newPlane()];
      for (const stage of stages) stage(block, planes, table);
      return results.map((slot) => planes[slot]);
    },
  };
}

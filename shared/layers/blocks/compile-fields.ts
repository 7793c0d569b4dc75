// Turns fields into a program: the kernels that they depend on, with one fused loop for the arithmetic before each.
import { VARIES, type Expression, type Field, type KernelCall } from '../generators/expression';
import type { Plane } from '../generators/plane';
import { newPlane, type Block } from './block';
import { compileLoop, runLoop, type Loop } from './compile-loop';

/** Reads the planes at `from`, and appends its own. It is a loop, or else a kernel. */
interface Stage {
  from: number[];
  loop: Loop | undefined;
  call: KernelCall<Block>['run'] | undefined;
  /** For each plane that it gives. */
  used: boolean[];
}

export interface Program {
  stages: Stage[];
  /** The index of each output's plane. */
  results: number[];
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
  const stages: Stage[] = [];
  const slotOf = (field: Field): number => slots.get(field) as number;
  const under = (fields: Field[]): Expression[] =>
    expressionsUnder(fields, (expression) => (slots.has(expression) ? [] : expression.operands));

  function addCall({ inputs, results, run }: KernelCall<Block>): void {
    const from = planesOf(inputs);
    const used = results.map((result) => needed.has(result));
    for (const result of results) slots.set(result, slots.size);
    stages.push({ from, loop: undefined, call: run, used });
  }

  function addLoop(fields: Field[]): void {
    const read = under(fields).filter((expression) => slots.has(expression));
    const from = read.map(slotOf);
    const loop = compileLoop(read, fields);
    for (const field of fields) slots.set(field, slots.size);
    stages.push({ from, loop, call: undefined, used: fields.map(() => true) });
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
  return { stages, results, holdsImage: [...needed].some(({ call }) => call?.holdsImage) };
}

function planesAt(planes: Plane[], slots: number[]): Plane[] {
  const picked: Plane[] = [];
  for (let i = 0; i < slots.length; i++) picked.push(planes[slots[i]]);
  return picked;
}

/** Takes a plane for each input, which it adds to, and gives one for each output. */
export function runProgram({ stages, results }: Program, block: Block, planes: Plane[]): Plane[] {
  for (const { from, loop, call, used } of stages) {
    const given = planesAt(planes, from);
    if (call) for (const plane of call(block, given, used)) planes.push(plane);
    if (!loop) continue;
    for (let i = 0; i < used.length; i++) {
      const plane = newPlane();
      given.push(plane);
      planes.push(plane);
    }
    runLoop(loop, given, 0, 4 * block.count);
  }
  return planesAt(planes, results);
}

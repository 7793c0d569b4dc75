// Fuses the arithmetic of some fields into one WebAssembly SIMD loop. Numbers and the addresses of planes are read
// from a table, so fields that differ only in their numbers share their code.
import { VeneerError } from '../../problems/problem';
import type { Expression, Field, Instruction } from '../generators/expression';
import type { Plane } from '../generators/plane';
import { LOOP_TABLE_BYTES, startedKernel } from './block';
import {
  encoded,
  FIRST_VECTOR_LOCAL,
  functionOf,
  NO_RESULT,
  OPCODES,
  vectorOpcode,
  type LoopFunction,
} from './wasm-module';

/**
 * A loop runs over the vectors of planes, or else over records that each name a vector. A record begins with that
 * vector's offset, and the address of some numbers.
 */
interface Records {
  bytes: number;
  /** Inputs that lie in the record, from its second vector on. */
  vectors: Expression[];
  numbers: Expression[];
}

export interface Loop {
  run: LoopFunction;
  /** The bits of the numbers, which follow the planes' addresses in the table. */
  constants: number[];
}

const [TABLE, AT, END, OFFSET] = [0, 1, 2, 3];

const float = new Float32Array(1);
const floatBits = new Int32Array(float.buffer);

function bitsOf(value: number): number {
  float[0] = value;
  return floatBits[0];
}

function get(local: number): number[] {
  return [OPCODES['local.get'], ...encoded(local)];
}

/** The address is on the stack. The first number is the alignment, which is only a hint. */
function access(opcode: number[], offset: number): number[] {
  return [...opcode, 2, ...encoded(offset)];
}

const wordAt = (local: number, offset: number): number[] => [
  ...get(local),
  ...access([OPCODES['i32.load']], offset),
];
const vectorOfPlane = (index: number): number[] => [
  ...wordAt(TABLE, 4 * index),
  ...get(OFFSET),
  OPCODES['i32.add'],
];
const loadVector = (offset: number): number[] => access(vectorOpcode('v128.load'), offset);
const loadNumber = (offset: number): number[] => access(vectorOpcode('v128.load32_splat'), offset);

/** A plane may be both read and written. */
export function compileLoop(inputs: Expression[], outputs: Field[], records?: Records): Loop {
  const planeCount = inputs.length + outputs.length;
  const loads = new Map<Field, number[]>();
  inputs.forEach((input, index) => loads.set(input, [...vectorOfPlane(index), ...loadVector(0)]));
  records?.vectors.forEach((input, index) => loads.set(input, [...get(AT), ...loadVector(16 + 16 * index)]));
  records?.numbers.forEach((input, index) => loads.set(input, [...wordAt(AT, 4), ...loadNumber(4 * index)]));

  const code = [
    OPCODES.loop,
    NO_RESULT,
    ...(records ? wordAt(AT, 0) : get(AT)),
    OPCODES['local.set'],
    OFFSET,
  ];
  const constants: number[] = [];
  const locals = new Map<Field, number>();
  /** Equal work is done once, however often the fields spell it out. */
  const localsByWork = new Map<string, number>();

  function define(work: string, instructions: () => number[]): number {
    let local = localsByWork.get(work);
    if (local !== undefined) return local;
    localsByWork.set(work, (local = FIRST_VECTOR_LOCAL + localsByWork.size));
    code.push(...instructions(), OPCODES['local.set'], ...encoded(local));
    return local;
  }

  function constant(bits: number): number {
    return define(`${bits}`, () => [
      ...get(TABLE),
      ...loadNumber(4 * (planeCount + constants.push(bits) - 1)),
    ]);
  }

  function compute(field: Expression): number {
    const { kind, immediate } = field;
    const load = loads.get(field);
    if (load) return define(`load ${load.join()}`, () => load);
    if (kind === 'integer') return constant(immediate as number);
    const operands = field.operands.map(localOf);
    return define(`${kind} ${operands.join()} ${immediate}`, () => [
      ...operands.flatMap(get),
      ...(immediate === undefined ? [] : [OPCODES['i32.const'], ...encoded(immediate)]),
      ...vectorOpcode(kind as Instruction),
    ]);
  }

  function localOf(field: Field): number {
    if (typeof field === 'number') return constant(bitsOf(field));
    const local = locals.get(field) ?? compute(field);
    locals.set(field, local);
    return local;
  }

  for (const [index, local] of outputs.map(localOf).entries()) {
    code.push(
      ...vectorOfPlane(inputs.length + index),
      ...get(local),
      ...access(vectorOpcode('v128.store'), 0),
    );
  }
  code.push(...get(AT), OPCODES['i32.const'], ...encoded(records?.bytes ?? 16), OPCODES['i32.add']);
  code.push(OPCODES['local.tee'], AT, ...get(END), OPCODES['i32.lt_u'], OPCODES.br_if, 0, OPCODES.end);

  if (4 * (planeCount + constants.length) > LOOP_TABLE_BYTES) {
    throw new VeneerError('too-large', 'A source of the material has too many values; remove some.');
  }
  return { run: functionOf(code, localsByWork.size), constants };
}

/** The planes are those read, then those written. `from` and `to` are offsets in them, or the addresses of records. */
export function runLoop({ run, constants }: Loop, planes: Plane[], from: number, to: number): void {
  const { words, loopTableAt } = startedKernel();
  let at = loopTableAt >> 2;
  for (let i = 0; i < planes.length; i++) words[at++] = planes[i].byteOffset;
  for (let i = 0; i < constants.length; i++) words[at++] = constants[i];
  run(loopTableAt, from, to);
}

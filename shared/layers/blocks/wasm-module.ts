// Just enough of WebAssembly's binary format (Core Specification 2.0, chapter 5) for one function on the kernel's memory.
import { LRUCache } from 'lru-cache';
import type { Instruction } from '../generators/expression';
import { startedKernel } from './block';

/** Its parameters are locals 0 to 2. Local 3 is one more integer, and the rest are vectors. */
export type LoopFunction = (table: number, from: number, to: number) => void;

export const FIRST_VECTOR_LOCAL = 4;

export const OPCODES = {
  loop: 0x03,
  end: 0x0b,
  br_if: 0x0d,
  'local.get': 0x20,
  'local.set': 0x21,
  'local.tee': 0x22,
  'i32.load': 0x28,
  'i32.const': 0x41,
  'i32.lt_u': 0x49,
  'i32.add': 0x6a,
};

const VECTOR_OPCODES: Record<Instruction | `v128.${'load' | 'load32_splat' | 'store'}`, number> = {
  'v128.load': 0x00,
  'v128.load32_splat': 0x09,
  'v128.store': 0x0b,
  'f32x4.eq': 0x41,
  'f32x4.lt': 0x43,
  'v128.and': 0x4e,
  'v128.andnot': 0x4f,
  'v128.xor': 0x51,
  'v128.bitselect': 0x52,
  'f32x4.floor': 0x68,
  'i32x4.shl': 0xab,
  'i32x4.shr_s': 0xac,
  'i32x4.shr_u': 0xad,
  'i32x4.add': 0xae,
  'i32x4.sub': 0xb1,
  'i32x4.mul': 0xb5,
  'f32x4.abs': 0xe0,
  'f32x4.sqrt': 0xe3,
  'f32x4.add': 0xe4,
  'f32x4.sub': 0xe5,
  'f32x4.mul': 0xe6,
  'f32x4.div': 0xe7,
  'f32x4.pmin': 0xea,
  'f32x4.pmax': 0xeb,
  'i32x4.trunc_sat_f32x4_s': 0xf8,
  'f32x4.convert_i32x4_s': 0xfa,
};

const [I32, V128] = [0x7f, 0x7b];
export const NO_RESULT = 0x40;

/** LEB128. It reads the same as a signed number, since the last byte's sign bit is left clear. */
export function encoded(value: number): number[] {
  return value < 64 ? [value] : [(value & 0x7f) | 0x80, ...encoded(value >>> 7)];
}

export function vectorOpcode(name: keyof typeof VECTOR_OPCODES): number[] {
  const opcode = VECTOR_OPCODES[name];
  return opcode < 0x80 ? [0xfd, opcode] : [0xfd, opcode, 1];
}

function sized(bytes: number[]): number[] {
  return encoded(bytes.length).concat(bytes);
}

function name(text: string): number[] {
  return sized([...text].map((letter) => letter.charCodeAt(0)));
}

/** A section with one entry. */
function section(id: number, entry: number[]): number[] {
  return [id].concat(sized([1].concat(entry)));
}

const functions = new LRUCache<string, LoopFunction>({ max: 512 });

export function functionOf(code: number[], vectorLocals: number): LoopFunction {
  const key = code.join();
  let run = functions.get(key);
  if (run) return run;
  const bytes = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0].concat(
    section(1, [0x60, 3, I32, I32, I32, 0]), // the function's type
    section(2, [...name('kernel'), ...name('memory'), 2, 0, 0]), // import the memory
    section(3, [0]), // declare the function
    section(7, [...name('run'), 0, 0]), // export it
    section(10, sized([2, 1, I32, ...encoded(vectorLocals), V128].concat(code, OPCODES.end))),
  );
  const imports = { kernel: { memory: startedKernel().memory } };
  run = new WebAssembly.Instance(new WebAssembly.Module(Uint8Array.from(bytes)), imports).exports
    .run as LoopFunction;
  functions.set(key, run);
  return run;
}

import preamble from '@shaders/preamble.glsl';

/** A pair of GLSL ES 3.00 shaders, without their `#version` line. */
export interface Program {
  name: string;
  vertex: string;
  fragment: string;
  /** A simpler program that is drawn instead if the driver rejects this one. It gets the same uniforms. */
  fallback?: Program;
}

/** Compile-time constants. Booleans are for `if`, and numbers also work in `#if`. */
export type Defines = Readonly<Record<string, boolean | number>>;

/** The complete sources of one variant of a program. */
export function shaderSources(
  { vertex, fragment }: Program,
  defines: Defines = {},
): { vert: string; frag: string } {
  const lines = Object.entries(defines).map(([name, value]) => `#define ${name} ${value}\n`);
  const header = `#version 300 es\n${lines.join('')}${preamble}\n`;
  return { vert: header + vertex, frag: header + fragment };
}

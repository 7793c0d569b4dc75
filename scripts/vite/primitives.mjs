import { runnerImport } from 'vite';
import { join } from 'node:path';
import { decodingOf } from './wasm.mjs';

const PREFIX = 'primitive:';

/**
 * `primitive:NAME` gives a built-in mesh, computed by the build: in a program that has just started, the shader ball
 * would take a quarter of a second.
 * @param {string} root
 * @returns {import('vite').Plugin}
 */
export function primitives(root) {
  /** @type {Promise<{ module: { createPrimitive(name: string): object } }> | undefined} */
  let source;
  return {
    name: 'veneer:primitives',
    resolveId: { filter: { id: /^primitive:/ }, handler: (id) => `\0${id}` },
    load: {
      filter: { id: /^\0primitive:/ },
      async handler(id) {
        source ??= runnerImport(join(root, 'shared/mesh/primitives/index.ts'), { root, logLevel: 'warn' });
        const mesh = (await source).module.createPrimitive(id.slice(1 + PREFIX.length));
        const members = Object.entries(mesh).map(([key, value]) => `${key}: ${literalOf(value)}`);
        return `export default () => ({ ${members.join(', ')} });`;
      },
    },
  };
}

/** @param {unknown} value */
function literalOf(value) {
  if (!ArrayBuffer.isView(value)) return JSON.stringify(value);
  const bytes = Buffer.from(value.buffer, value.byteOffset, value.byteLength);
  return `new ${value.constructor.name}(${decodingOf(bytes)}.buffer)`;
}

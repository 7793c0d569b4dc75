import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Script } from 'node:vm';

type ChunkBody = (...scope: [object, (name: string) => unknown, object, string, string]) => void;

/** V8 checks little of the bytecode that it is given, so only the very runtime that wrote it looks here. */
export const BYTECODE_FOLDER = join(
  __dirname,
  `bytecode-${process.version}-${process.versions.v8}-${process.platform}-${process.arch}`,
);

const requireBuiltIn = createRequire(__filename);
const loaded = new Map<string, { exports: object }>();

export function compileChunk(name: string, cachedData?: Buffer): Script {
  const filename = join(__dirname, name);
  const source = readFileSync(filename, 'utf8');
  return new Script(
    `(function (exports, require, module, __filename, __dirname) { 'use strict'; ${source}\n})`,
    {
      filename,
      cachedData,
    },
  );
}

function bytecodeOf(name: string): Buffer | undefined {
  try {
    return readFileSync(join(BYTECODE_FOLDER, `${name}.bin`));
  } catch {
    return undefined;
  }
}

/** As `require`, but a chunk beside this one is not parsed if the build left bytecode that V8 accepts. */
export function loadChunk(name: string): unknown {
  if (!name.startsWith('./')) return requireBuiltIn(name);
  const known = loaded.get(name);
  if (known) return known.exports;
  const chunk = { exports: {} };
  loaded.set(name, chunk);
  try {
    const body = compileChunk(name, bytecodeOf(name)).runInThisContext() as ChunkBody;
    body(chunk.exports, loadChunk, chunk, join(__dirname, name), __dirname);
  } catch (error) {
    loaded.delete(name);
    throw error;
  }
  return chunk.exports;
}

// Run by the build.
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { BYTECODE_FOLDER, compileChunk } from './load-chunk';
import { setV8Flags } from './v8-flags';

setV8Flags();
mkdirSync(BYTECODE_FOLDER, { recursive: true });
const names = readdirSync(__dirname).filter((name) => name.endsWith('.js') && name !== 'veneer.js');
// V8 would compile a function only at its first call.
setFlagsFromString('--no-lazy');
const scripts = names.map((name) => compileChunk(name));
setFlagsFromString('--lazy');
for (const [index, name] of names.entries())
  writeFileSync(join(BYTECODE_FOLDER, `${name}.bin`), scripts[index].createCachedData());

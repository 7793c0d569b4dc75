import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';

const KERNEL_FLAGS = [
  ...['-O3', '--noAssert', '--runtime', 'stub', '--uncheckedBehavior', 'always'],
  ...['--enable', 'simd', '--enable', 'threads'],
];

/**
 * Inlines binaries, so that one import works in a page, a worker, Node and the tests.
 * `x.wasm?bytes` gives a file's bytes. `x.ts?kernel` compiles AssemblyScript; a line `// asc: FLAGS` in the
 * entry adds compiler flags. A kernel's sources are the files of its folder, and those of `simd/` beside it.
 * @param {string} root
 * @returns {import('vite').Plugin}
 */
export function wasm(root) {
  return {
    name: 'veneer:wasm',
    enforce: 'pre',
    load: {
      filter: { id: /\?(bytes|kernel)$/ },
      async handler(id) {
        const [file, query] = id.split('?');
        if (query === 'kernel') for (const source of kernelSources(file)) this.addWatchFile(source);
        const bytes = readFileSync(query === 'kernel' ? await compile(root, file) : file);
        return `export default ${decodingOf(bytes)};`;
      },
    },
  };
}

/**
 * An expression for a new Uint8Array of these bytes. The last way is many times slower, and only for older browsers.
 * @param {Buffer} bytes
 */
export function decodingOf(bytes) {
  return `((text) => {
    if (Uint8Array.fromBase64) return Uint8Array.fromBase64(text);
    if (globalThis.Buffer) return new Uint8Array(globalThis.Buffer.from(text, 'base64'));
    const characters = atob(text);
    const bytes = new Uint8Array(characters.length);
    for (let at = 0; at < bytes.length; at++) bytes[at] = characters.charCodeAt(at);
    return bytes;
  })("${bytes.toString('base64')}")`;
}

/**
 * watlas takes no bytes, and reads its binary from beside its code. Vite puts it there for a page, but not for Node.
 * @returns {import('vite').Plugin}
 */
export function wasmBesideChunks() {
  return {
    name: 'veneer:wasm-beside-chunks',
    transform: {
      filter: { id: /watlas\.js$/ },
      handler(_code, id) {
        this.emitFile({
          type: 'asset',
          fileName: 'watlas.wasm',
          source: readFileSync(id.replace(/js$/, 'wasm')),
        });
      },
    },
  };
}

/** @param {string} entry */
function kernelSources(entry) {
  return [dirname(entry), join(entry, '../../simd')].flatMap((folder) =>
    readdirSync(folder)
      .filter((name) => name.endsWith('.ts'))
      .map((name) => join(folder, name)),
  );
}

/**
 * @param {string} root
 * @param {string} entry
 * @returns {Promise<string>} The path of the compiled module, cached by the content of its sources.
 */
async function compile(root, entry) {
  const hash = createHash('sha256').update(relative(root, entry)).update(KERNEL_FLAGS.join());
  for (const source of kernelSources(entry)) hash.update(readFileSync(source));
  const output = join(root, '.cache/kernels', `${hash.digest('hex').slice(0, 16)}.wasm`);
  if (existsSync(output)) return output;

  const { default: asc } = await import('assemblyscript/asc');
  const ownFlags = [...readFileSync(entry, 'utf8').matchAll(/^\/\/ asc: (.+)$/gm)].flatMap((line) =>
    line[1].trim().split(/\s+/),
  );
  const partial = `${output}.${crypto.randomUUID()}`;
  mkdirSync(dirname(output), { recursive: true });
  const { error, stderr } = await asc.main(
    [relative(root, entry), '--baseDir', root, '-o', 'kernel.wasm', ...KERNEL_FLAGS, ...ownFlags],
    { writeFile: (_name, contents) => writeFileSync(partial, contents) },
  );
  if (error) throw new Error(`${entry} does not compile:\n${stderr.toString()}`);
  renameSync(partial, output);
  return output;
}

type Instantiated = (instance: WebAssembly.Instance) => void;

const modules = new WeakMap<Uint8Array, Promise<WebAssembly.Module>>();

/**
 * A new instance of a library that Emscripten built, from inlined bytes, so that it fetches and prints nothing.
 * Its memory never shrinks, so drop it after large work.
 */
export async function startLibrary<Library>(
  start: (options: object) => Promise<Library>,
  bytes: Uint8Array<ArrayBuffer>,
): Promise<Library> {
  const compiling = modules.get(bytes) ?? WebAssembly.compile(bytes);
  modules.set(bytes, compiling);
  const module = await compiling;
  return start({
    print() {},
    printErr() {},
    locateFile: (name: string) => name,
    instantiateWasm(imports: WebAssembly.Imports, done: Instantiated) {
      const instance = new WebAssembly.Instance(module, imports);
      done(instance);
      return instance.exports;
    },
  });
}

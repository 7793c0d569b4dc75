/** Zero bytes around each buffer, since kernels read and write whole vectors. */
const MARGIN = 512;
const PAGE_BYTES = 65536;

export type Kernel<Exports> = Exports & {
  /** Allocates buffers of these sizes in bytes, replacing earlier ones. Returns the heap and their addresses. */
  layOut(...sizes: number[]): [Uint8Array<ArrayBuffer>, ...number[]];
};

const modules = new WeakMap<Uint8Array, WebAssembly.Module>();

/** A new instance of a kernel that exports `heapBase`. Its memory never shrinks, so drop it after large work. */
export function startKernel<Exports>(bytes: Uint8Array<ArrayBuffer>): Kernel<Exports> {
  const module = modules.get(bytes) ?? new WebAssembly.Module(bytes);
  modules.set(bytes, module);
  const { exports } = new WebAssembly.Instance(module);
  const memory = exports.memory as WebAssembly.Memory;
  const base = (exports.heapBase as WebAssembly.Global).value as number;
  return {
    ...(exports as Exports),
    layOut(...sizes) {
      let end = base;
      const addresses = sizes.map((size) => {
        const address = Math.ceil(end / 16) * 16 + MARGIN;
        end = address + size;
        return address;
      });
      const missing = end + MARGIN - memory.buffer.byteLength;
      if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES));
      const heap = new Uint8Array(memory.buffer);
      for (const address of addresses) heap.fill(0, address - MARGIN, address);
      return [heap, ...addresses];
    },
  };
}

/** A binary file inlined by the build. Import it lazily when it is large. */
declare module '*?bytes' {
  const bytes: Uint8Array<ArrayBuffer>;
  export default bytes;
}

/** An AssemblyScript entry under kernels/, compiled to WebAssembly by the build. */
declare module '*?kernel' {
  const bytes: Uint8Array<ArrayBuffer>;
  export default bytes;
}

/** A built-in mesh, computed by the build. */
declare module 'primitive:*' {
  export default function create(): import('./mesh/mesh').Mesh;
}

/** A digest of the sources that the program was built from. */
declare const __VENEER_BUILD__: string;

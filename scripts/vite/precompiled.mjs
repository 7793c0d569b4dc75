// The command line starts anew for each command, and each of its threads loads the code again. As ES modules, which
// Node 20 cannot precompile, that took half of a small export's time. So it is built as CommonJS, with V8's bytecode
// beside it, and `cli/launch/load-chunk.ts` loads that.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

/**
 * CommonJS has no top-level await, and the few modules that have one can as well start at once.
 * @type {[file: RegExp, awaiting: RegExp, atOnce: string][]}
 */
const AWAITS = [
  [
    /meshopt_(tangents|simplifier)\.js$/,
    /WebAssembly\.instantiate\(unpack\(wasm\), \{\}\)/,
    '({ then: (use) => use({ instance: new WebAssembly.Instance(new WebAssembly.Module(unpack(wasm))) }) })',
  ],
  [/shared[\\/]mesh[\\/](tangents|coarsen)\.ts$/, /^await Meshopt\w+\.ready;/m, ''],
  // Its last lines would also take the chunk's `module` for its own.
  [
    /basis_encoder\.js$/,
    /const (\{ createRequire \}) = await .*([^]*)if \(typeof exports === [^]*(export default)/,
    "$2\nimport $1 from 'node:module';\n$3",
  ],
];

/** @returns {import('vite').Plugin} */
function withoutAwaits() {
  return {
    name: 'veneer:without-awaits',
    transform: {
      filter: { id: AWAITS.map(([file]) => file) },
      handler(code, id) {
        const [, awaiting, atOnce] = AWAITS.filter(([file]) => file.test(id))[0];
        if (!awaiting.test(code)) this.error(`${id} no longer starts as expected.`);
        return code.replace(awaiting, atOnce);
      },
    },
  };
}

/**
 * @param {string} outDir
 * @returns {import('vite').Plugin[]}
 */
export function precompiled(outDir) {
  return [
    withoutAwaits(),
    {
      name: 'veneer:precompiled',
      generateBundle() {
        this.emitFile({ type: 'asset', fileName: 'package.json', source: '{ "type": "commonjs" }\n' });
      },
      writeBundle() {
        // In a process of its own, since it changes V8's flags.
        execFileSync(process.execPath, [join(outDir, 'precompile.js')], { stdio: 'inherit' });
      },
    },
  ];
}

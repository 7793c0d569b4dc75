import { setFlagsFromString } from 'node:v8';

/**
 * The V8 of Node 20 optimizes a function once it has run this many bytes of its code, by default about 64 KB. Each
 * worker does so for itself, and a command is over too soon to repay that for what runs once a block.
 */
const OPTIMIZED_AFTER_BYTES = 2 ** 20;

/** For all threads. V8 accepts bytecode only under the flags that it was saved with, so none is to change later. */
export function setV8Flags(): void {
  // For collect-garbage.ts.
  setFlagsFromString('--expose-gc');
  // Later versions lack the flag, and would say so on every command.
  if (process.versions.node.startsWith('20.'))
    setFlagsFromString(`--interrupt-budget=${OPTIMIZED_AFTER_BYTES}`);
}

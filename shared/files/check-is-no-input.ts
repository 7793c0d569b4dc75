import { VeneerError } from '../problems/problem';
import type { Files } from './files';
import { pathKey } from './paths';

/** Refuses an output that would replace one of its inputs, through a link too. */
export async function checkIsNoInput(files: Files, output: string, inputs: readonly string[]): Promise<void> {
  const target = pathKey(await files.realPath(output));
  for (const input of inputs) {
    if (pathKey(await files.realPath(input)) !== target) continue;
    throw new VeneerError('usage', `Cannot write ${output}: it is also an input; choose another name.`);
  }
}

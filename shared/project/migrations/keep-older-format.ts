import type { Files } from '../../files/files';
import { decodeText } from '../../files/text';
import { LIMITS } from '../../problems/limits';
import { FORMAT_VERSION } from '../project';
import { versionOf } from './migrate';

/**
 * Call it before writing over a project or a library item. A file of the older format N is copied to `PATH.format-N`,
 * since the Veneer that saved it cannot open what replaces it. An earlier copy is never overwritten.
 */
export async function keepOlderFormat(files: Files, path: string): Promise<void> {
  const existing = await files.stat(path);
  if (existing?.kind !== 'file' || existing.size > LIMITS.projectBytes) return;
  const bytes = await files.read(path);
  const version = declaredVersion(bytes);
  if (version === undefined || version >= FORMAT_VERSION) return;
  for (let attempt = 1; ; attempt++) {
    const copy = `${path}.format-${version}${attempt === 1 ? '' : `-${attempt}`}`;
    const earlier = await files.stat(copy);
    if (!earlier) return files.write(copy, bytes);
    if (earlier.kind !== 'file' || earlier.size !== bytes.length) continue;
    if ((await files.read(copy)).every((byte, at) => byte === bytes[at])) return;
  }
}

function declaredVersion(bytes: Uint8Array): number | undefined {
  try {
    return versionOf(JSON.parse(decodeText(bytes)));
  } catch {
    return undefined;
  }
}

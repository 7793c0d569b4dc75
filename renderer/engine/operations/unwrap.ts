import { stemOf } from '@shared/files/path-parts';
import { unwrapFile } from '@shared/formats/meshes/unwrap-file';
import type { Context } from '@shared/jobs/context';
import { storeAsset } from '@shared/jobs/store-asset';
import type { MeshSource } from '@shared/mesh/mesh-source';
import type { UnwrapSettings } from '@shared/mesh/unwrap-settings';

/** The mesh to use from now on. Its file is an asset, so that the artist's own stays as it is. */
export async function unwrapToAsset(
  context: Context,
  { source, settings }: { source: MeshSource; settings: UnwrapSettings },
): Promise<MeshSource> {
  const bytes = await unwrapFile(context, { source, settings, output: 'project' });
  const name = source.kind === 'file' ? stemOf(source.file).replace(/-unwrapped-\w+$/, '') : source.name;
  const file = await storeAsset(context, `${name}-unwrapped.glb`, bytes);
  // Texture transforms belong to the first UV set.
  return source.kind === 'file' && settings.set === 'second' ? { ...source, file } : { kind: 'file', file };
}

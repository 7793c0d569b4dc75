import type { Channel } from '@shared/channels/channels';
import { loadMesh, meshVersion } from '@shared/formats/meshes/load-mesh';
import type { FloatImage } from '@shared/image/image';
import type { Context } from '@shared/jobs/context';
import { evaluateMaterial } from '@shared/layers/evaluate-material';
import type { Mesh } from '@shared/mesh/mesh';
import type { MeshSource } from '@shared/mesh/mesh-source';
import { materialOnMesh } from '@shared/project/material-on-mesh';
import type { Project } from '@shared/project/project';

/** Messages lose the identity of objects, so an image and its samples each travel with a tag that stands for them. */
export type TaggedChannels = Partial<Record<Channel, { tag: string; dataTag: string; image: FloatImage }>>;

const tags = new WeakMap<object, string>();

function tagOf(value: object): string {
  if (!tags.has(value)) tags.set(value, crypto.randomUUID());
  return tags.get(value) as string;
}

/** Undefined where the mesh is still the version that the page has. */
export async function mesh(
  context: Context,
  { source, known }: { source: MeshSource; known?: string },
): Promise<{ version: string; mesh: Mesh } | undefined> {
  const version = await meshVersion(context, source);
  return version === known ? undefined : { version, mesh: await loadMesh(context, source) };
}

export interface ChannelsRequest {
  project: Project;
  materialId: string;
  /** The longer side. */
  size: number;
  solo?: string;
  soloMask?: boolean;
  dragging: boolean;
}

export async function channels(context: Context, request: ChannelsRequest): Promise<TaggedChannels> {
  const { project, materialId, ...options } = request;
  const evaluated = await evaluateMaterial(context, materialOnMesh(project, materialId), {
    ...options,
    preview: true,
  });
  return Object.fromEntries(
    Object.entries(evaluated).map(([channel, image]) => [
      channel,
      { tag: tagOf(image), dataTag: tagOf(image.data), image },
    ]),
  );
}

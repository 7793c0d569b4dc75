import type { Channel } from '@shared/channels/channels';
import type { EvaluatedChannels } from '@shared/channels/evaluated';
import { loadMesh, meshVersion } from '@shared/formats/meshes/load-mesh';
import type { FloatImage } from '@shared/image/image';
import { noteDropped } from '@shared/jobs/collect-garbage.task';
import type { Context } from '@shared/jobs/context';
import { evaluateMaterial } from '@shared/layers/evaluate-material';
import { materialOfSlot } from '@shared/layers/stack/material-slots';
import type { Mesh } from '@shared/mesh/mesh';
import type { MeshSource } from '@shared/mesh/mesh-source';
import { loadFramedMesh } from '@shared/paint/frame/rest-pose';
import { readStoredPreview, storePreview } from '@shared/project/baked-maps/stored-preview';
import { coarseMaterialOnMesh } from '@shared/project/coarse-material';
import { materialOnMesh } from '@shared/project/material-on-mesh';
import type { Project } from '@shared/project/project';
import { loadTileLayout, splitTiles, type TileLayout } from '@shared/project/split-tiles';
import { CACHE_BYTES } from '../protocol';

/** Messages lose the identity of objects, so an image and its samples each travel with a tag that stands for them. */
export type TaggedChannels = Partial<Record<Channel, { tag: string; dataTag: string; image: FloatImage }>>;

/** By the id of a material or a tile. */
export type ChannelsById = Map<string, TaggedChannels>;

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
  if (known === undefined) context.cache.resize(CACHE_BYTES.usual);
  const version = await meshVersion(context, source);
  return version === known ? undefined : { version, mesh: await loadMesh(context, source) };
}

/** The least x, y and z of a UDIM tile's faces, and then the greatest, in the frame that strokes lie in. */
export type TileBox = readonly number[];

const FEW_TILES = 6;

/** The boxes are by the id of each tile's material. */
export async function tiles(
  context: Context,
  project: Project,
): Promise<{ layout: TileLayout; boxes: Map<string, TileBox> }> {
  const layout = await loadTileLayout(context, project);
  const split = splitTiles(project, layout);
  const surface = await loadFramedMesh(context, split.mesh, split.frame);
  const { slots, parts, indices, positions } = surface.mesh;
  const boxes = new Map<string, TileBox>();
  for (const { slot, firstTriangle, triangleCount } of parts) {
    const { id, tileOf } = materialOfSlot(split, slots[slot]);
    if (!tileOf) continue;
    const box = Array.from(boxes.get(id) ?? [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity]);
    for (let corner = 3 * firstTriangle; corner < 3 * (firstTriangle + triangleCount); corner++) {
      for (let axis = 0; axis < 3; axis++) {
        const at = (positions[3 * indices[corner] + axis] - surface.center[axis]) / surface.side;
        box[axis] = Math.min(box[axis], at);
        box[axis + 3] = Math.max(box[axis + 3], at);
      }
    }
    boxes.set(id, box);
  }
  context.cache.resize(CACHE_BYTES[boxes.size > FEW_TILES ? 'manyTiles' : 'usual']);
  return { layout, boxes };
}

export interface ChannelsRequest {
  project: Project;
  layout: TileLayout;
  /** In the split project. */
  materialId: string;
  /** The longer side. */
  size: number;
  solo?: string;
  soloMask?: boolean;
  dragging: boolean;
  /** For a stroke: all tiles of the material, if it has any. */
  tiles?: { materialId: string; size: number; box: TileBox }[];
}

function tagged(evaluated: EvaluatedChannels): TaggedChannels {
  return Object.fromEntries(
    Object.entries(evaluated).map(([channel, image]) => [
      channel,
      { tag: tagOf(image), dataTag: tagOf(image.data), image },
    ]),
  );
}

function evaluate(
  context: Context,
  request: ChannelsRequest,
  onLoaded?: () => void,
): Promise<EvaluatedChannels> {
  const { project, layout, materialId, size, solo, soloMask, dragging } = request;
  const subject = materialOnMesh(splitTiles(project, layout), materialId);
  return evaluateMaterial(context, subject, { size, solo, soloMask, dragging, onLoaded, preview: true });
}

/** Emits the milliseconds that computing took, without loading. */
export async function channels(
  context: Context,
  request: ChannelsRequest,
  emit?: (milliseconds: number) => void,
): Promise<TaggedChannels> {
  let loadedAt = 0;
  const evaluated = await evaluate(context, request, () => (loadedAt = performance.now()));
  emit?.(performance.now() - loadedAt);
  // What is new takes the place of about as much.
  const fresh = Object.values(evaluated).filter(({ data }) => !tags.has(data));
  if (!request.dragging)
    await noteDropped(
      context,
      fresh.reduce((sum, { data }) => sum + data.byteLength, 0),
    );
  return tagged(evaluated);
}

/** How long a coarse result waits for what the stack reads. */
const PATIENCE_MS = { withFiles: 500, without: 200 };

/** A first result, without strokes, quick bakes, or whatever else is slow to load. */
export async function coarse(
  context: Context,
  request: ChannelsRequest & { loadsFiles: boolean },
): Promise<TaggedChannels> {
  const { project, layout, materialId, size, solo, soloMask, loadsFiles } = request;
  const hurry = { loadsFiles, milliseconds: PATIENCE_MS[loadsFiles ? 'withFiles' : 'without'] };
  const subject = coarseMaterialOnMesh(splitTiles(project, layout), materialId);
  return tagged(await evaluateMaterial(context, subject, { size, solo, soloMask, hurry, preview: true }));
}

/** What the disk cache has of the material. */
export async function stored(
  context: Context,
  request: ChannelsRequest,
): Promise<TaggedChannels | undefined> {
  const found = await readStoredPreview(context, {
    ...request,
    project: splitTiles(request.project, request.layout),
  });
  return found && tagged(found);
}

export function store(context: Context, request: ChannelsRequest): Promise<void> {
  const subject = { ...request, project: splitTiles(request.project, request.layout) };
  return storePreview(context, subject, (within) => evaluate(within, request));
}

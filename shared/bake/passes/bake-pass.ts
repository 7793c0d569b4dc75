import { BAKE_MAP_INFO, type BakeMapName } from '../../channels/baked-maps';
import { encodingOf } from '../../image/content';
import { convertBits } from '../../image/convert';
import { createImage, type Bits, type FloatImage, type Image, type Rectangle } from '../../image/image';
import { padImages } from '../../image/pad';
import { runTasks, step, type Context } from '../../jobs/context';
import { allocateShared } from '../../jobs/shared-memory';
import { uvIslandsOf } from '../../mesh/uv-islands';
import { BAKE_MAPS } from '../maps';
import { backgroundOf } from '../maps/background';
import type { Surroundings } from '../maps/map';
import { planBlocks } from '../sampling/blocks';
import { TEXEL, type BakeJob } from '../scene/job';
import { bakeBlockTask, type BakeCanvas, type TexelCounts } from './bake-block.task';
import type { MapCanvas } from './store-values';

export interface BakedImage {
  name: BakeMapName;
  image: Image;
}

interface BakedPass {
  maps: BakedImage[];
  /** For each texel, the bits of `TEXEL`. */
  states: Uint8Array;
  counts: TexelCounts;
}

/** Called for each finished block. The images lie in shared memory, and keep filling. */
export type BlockListener = (block: Rectangle, maps: BakedImage[]) => void;

/** A ray from the cage costs about this many of the others, with its rasterizing and encoding. */
const PRIMARY_COST = 3;

/** Bakes the maps of the job's settings from one set of primary rays, and pads them. */
export async function bakePass(
  context: Context,
  job: BakeJob,
  surroundings: Surroundings,
  onBlock?: BlockListener,
): Promise<BakedPass> {
  const { settings } = job;
  const canvas = await createCanvas(step(context, 0, 0.02), job, surroundings);
  const drafts = canvas.maps.map(({ name, image }) => ({ name, image }));
  const secondary = settings.maps.reduce((sum, name) => sum + (BAKE_MAPS[name].rays?.(settings) ?? 0), 0);
  const blocks = planBlocks(job, PRIMARY_COST * settings.output.supersample ** 2 + secondary);
  const inputs = blocks.map((block) => ({ job, canvas, block }));
  const counts = { covered: 0, missed: 0, backFace: 0, overlapped: 0, repeated: 0 };
  await runTasks(step(context, 0.02, 0.92), bakeBlockTask, inputs, (ofBlock, index) => {
    for (const name of Object.keys(TEXEL) as (keyof TexelCounts)[]) counts[name] += ofBlock[name];
    const { x, y, width, height } = blocks[index];
    onBlock?.({ x, y, width, height }, drafts);
  });

  const maps: BakedImage[] = [];
  for (const map of canvas.maps) {
    maps.push({ name: map.name, image: await finishMap(step(context, 0.92, 0.92), job, canvas, map) });
  }
  const images = maps.map(({ image }) => image);
  await padImages(step(context, 0.95, 1), images, canvas.states, settings.output.padding);
  return { maps, states: canvas.states, counts };
}

function bitsOfMap(name: BakeMapName, { settings }: BakeJob): Bits {
  return name === 'lightmap' ? 32 : (Number(settings.output.bits) as Bits);
}

async function createCanvas(context: Context, job: BakeJob, surroundings: Surroundings): Promise<BakeCanvas> {
  const texels = job.size.width * job.size.height;
  const maps: MapCanvas[] = [];
  for (const name of job.settings.maps) {
    const { prepare, finish, guides } = BAKE_MAPS[name];
    // 8 bits are dithered from 16 at the end.
    const bits = finish ? 32 : (Math.max(bitsOfMap(name, job), 16) as Bits);
    maps.push({
      name,
      image: createImage(job.size, backgroundOf(name).length as 1 | 3, bits),
      guides: guides ? allocateShared(Float32Array, guides * texels) : undefined,
      prepared: await prepare?.(context, job, surroundings),
    });
  }
  const states = allocateShared(Uint8Array, texels);
  if (!maps.some(({ name }) => BAKE_MAPS[name].finish)) return { maps, states };
  const ofTriangle = islandsOf(job);
  return {
    maps,
    states,
    islands: { ofTriangle, ofTexel: allocateShared(Int32Array, texels) },
  };
}

/** By the UVs of a mesh, for all its materials. */
const knownIslands = new WeakMap<Float32Array, { indices: Uint32Array; islands: Int32Array }>();

function islandsOf({ scene: { low }, uvSet }: BakeJob): Int32Array {
  const uvs = (uvSet === 1 && low.uvs2) || low.uvs;
  const known = knownIslands.get(uvs);
  if (known?.indices === low.indices) return known.islands;
  const islands = uvIslandsOf(low, uvs);
  knownIslands.set(uvs, { indices: low.indices, islands });
  return islands;
}

async function finishMap(
  context: Context,
  job: BakeJob,
  { islands }: BakeCanvas,
  map: MapCanvas,
): Promise<Image> {
  const { name, guides = new Float32Array(0) } = map;
  const draft = islands && { image: map.image as FloatImage, guides, islands: islands.ofTexel };
  const image = (draft && (await BAKE_MAPS[name].finish?.(context, draft, job.settings))) ?? map.image;
  const bits = bitsOfMap(name, job);
  const encoding = encodingOf(BAKE_MAP_INFO[name].kind);
  return convertBits(context, image, bits, { encoding, dither: bits === 8 && name !== 'id' });
}

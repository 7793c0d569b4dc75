import { BAKE_MAP_INFO, type BakeMapName } from '../channels/baked-maps';
import { encodeImage } from '../formats/images/save-image';
import { encodingOf } from '../image/content';
import { bitsOf } from '../image/image';
import { step, type Context } from '../jobs/context';
import { areUdimTiles, hasTilingUvs } from '../mesh/uv-tiling';
import { VeneerError } from '../problems/problem';
import type { Surroundings } from './maps/map';
import { bakePass, type BakedImage, type BlockListener } from './passes/bake-pass';
import { flawsOf } from './passes/flaws';
import type { BakeJob } from './scene/job';

/** All passes over one material's textures. */
export type MaterialJob = Omit<BakeJob, 'uvSet'>;

/** The UV set that a map goes on. Left to itself, occlusion takes the second where the first one tiles. */
export function uvSetOf(map: BakeMapName, { settings, scene: { low }, slots }: MaterialJob): 0 | 1 {
  const chosen = map === 'lightmap' ? settings.lightmap.uvSet : (settings.uvSets[map] ?? 'auto');
  if (chosen !== 'auto') return chosen === 'second' ? 1 : 0;
  const isUdim = areUdimTiles(low, slots);
  return low.uvs2 && (map === 'lightmap' || (map === 'ao' && !isUdim && hasTilingUvs(low, slots))) ? 1 : 0;
}

/**
 * Bakes the maps of `job.settings` for one material, in one pass for each UV set. The images are padded, and are
 * stored as `BAKE_MAP_INFO` says. Flaws such as missed rays become warnings.
 */
export async function bakeMaterial(
  context: Context,
  { name, ...job }: MaterialJob & { name: string },
  surroundings: Surroundings,
  onBlock?: BlockListener,
): Promise<BakedImage[]> {
  const { settings, scene } = job;
  const wanted = [...new Set(settings.maps)];
  const onSecond = wanted.filter((map) => uvSetOf(map, job) === 1);
  if (onSecond.length > 0 && !scene.low.uvs2) {
    const label = BAKE_MAP_INFO[onSecond[0]].label.toLowerCase();
    const message = `The mesh has no second UV set for the ${label}; add one with \`veneer unwrap\`, or use the first.`;
    throw new VeneerError('no-second-uvs', message);
  }
  if (onSecond.includes('ao') && !settings.uvSets.ao) {
    const message = `The first UV set of "${name}" tiles, so its occlusion is baked on the second.`;
    context.warn({ code: 'occlusion-on-second-uvs', message, material: name, severity: 'note' });
  }
  const passes = [wanted.filter((map) => !onSecond.includes(map)), onSecond]
    .map((maps, uvSet): BakeJob => ({ ...job, uvSet: uvSet as 0 | 1, settings: { ...settings, maps } }))
    .filter((pass) => pass.settings.maps.length > 0);
  const baked: BakedImage[] = [];
  for (const [index, pass] of passes.entries()) {
    const passing = step(context, index / passes.length, (index + 1) / passes.length, name);
    const { maps, counts } = await bakePass(passing, pass, surroundings, onBlock);
    flawsOf(counts, pass, name).forEach((flaw) => context.warn(flaw));
    baked.push(...maps);
  }
  return baked;
}

/** The bytes of a map's file: PNG by default, or EXR for floats. */
export async function encodeMap(
  context: Context,
  { name, image }: BakedImage,
  extension: string = bitsOf(image) === 32 ? 'exr' : 'png',
): Promise<{ bytes: Uint8Array; extension: string }> {
  const encoding = encodingOf(BAKE_MAP_INFO[name].kind);
  return { bytes: await encodeImage(context, image, extension, { encoding }), extension };
}

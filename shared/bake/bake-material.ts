import { BAKE_MAP_INFO, type BakeMapName } from '../channels/baked-maps';
import { encodeImage } from '../formats/images/save-image';
import { encodingOf } from '../image/content';
import { bitsOf } from '../image/image';
import { step, type Context } from '../jobs/context';
import type { Mesh } from '../mesh/mesh';
import { VeneerError } from '../problems/problem';
import type { Surroundings } from './maps/map';
import { bakePass, type BakedImage, type BlockListener } from './passes/bake-pass';
import { flawsOf } from './passes/flaws';
import type { BakeJob } from './scene/job';
import type { BakeSettings } from './settings/settings';

export function uvSetOf(map: BakeMapName, { lightmap }: BakeSettings, low: Mesh): 0 | 1 {
  return map === 'lightmap' && lightmap.uvSet !== 'first' && low.uvs2 ? 1 : 0;
}

/** Bakes all maps of one material: in one pass, and a light map on the second UV set in another. */
export async function bakeMaterial(
  context: Context,
  job: Omit<BakeJob, 'uvSet'> & { name: string },
  surroundings: Surroundings,
  onBlock?: BlockListener,
): Promise<BakedImage[]> {
  const { settings, scene, name } = job;
  const wanted = [...new Set(settings.maps)];
  if (wanted.includes('lightmap') && settings.lightmap.uvSet === 'second' && !scene.low.uvs2) {
    const message =
      'The mesh has no second UV set for the light map; add one with `veneer unwrap`, or use the first.';
    throw new VeneerError('no-second-uvs', message);
  }
  const passes = ([0, 1] as const)
    .map((uvSet) => ({ uvSet, maps: wanted.filter((map) => uvSetOf(map, settings, scene.low) === uvSet) }))
    .filter(({ maps }) => maps.length > 0);
  const baked: BakedImage[] = [];
  for (const [index, { uvSet, maps }] of passes.entries()) {
    const passing = step(context, index / passes.length, (index + 1) / passes.length, name);
    const pass = await bakePass(
      passing,
      { ...job, uvSet, settings: { ...settings, maps } },
      surroundings,
      onBlock,
    );
    flawsOf(pass.counts, scene.cage, name).forEach((flaw) => context.warn(flaw));
    baked.push(...pass.maps);
  }
  return baked;
}

export async function encodeMap(
  context: Context,
  { name, image }: BakedImage,
  extension: string = bitsOf(image) === 32 ? 'exr' : 'png',
): Promise<{ bytes: Uint8Array; extension: string }> {
  const encoding = encodingOf(BAKE_MAP_INFO[name].kind);
  return { bytes: await encodeImage(context, image, extension, { encoding }), extension };
}

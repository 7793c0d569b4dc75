import { toDigits } from '../../math/rounding';
import { guessUvLayout } from '../../mesh/guess-uv-layout';
import { areUdimTiles, hasTilingUvs } from '../../mesh/uv-tiling';
import type { Problem } from '../../problems/problem';
import type { BakeJob } from '../scene/job';
import type { TexelCounts } from './bake-block.task';

/** Smaller fractions of the texels come from grazing rays and touching islands, which padding and filtering hide. */
const NOTICEABLE = 0.0005;

/** What went wrong in a pass, each with what to change. */
export function flawsOf(counts: TexelCounts, { scene, slots, uvSet }: BakeJob, material: string): Problem[] {
  const { covered, overlapped, repeated } = counts;
  // A longer ray is no remedy for a high-poly that lies elsewhere.
  const { missed, backFace } = scene.isMisaligned ? { missed: 0, backFace: 0 } : counts;
  const { cage, low } = scene;
  const share = (count: number): string => `${toDigits((100 * count) / covered, 2)}% of "${material}"`;
  const widen = cage?.isFromFile
    ? 'push the cage farther out'
    : `raise the ray distance above ${cage?.distance}`;
  const layout = uvSet === 1 ? { ...low, uvs: low.uvs2 } : low;
  const isTile = uvSet === 0 && areUdimTiles(low, slots);
  const tiles = !isTile && hasTilingUvs(layout, slots);
  const secondSet =
    low.uvs2 && uvSet === 0
      ? 'bake on the second UV set (--uv-set second)'
      : 'make a second UV set with `veneer unwrap --set second`, and bake on that';
  const flaws = [
    covered === 0 && {
      code: 'no-texels',
      message: `The UVs of "${material}" cover no texel, so its maps are blank; unwrap the mesh or raise the size.`,
    },
    missed > NOTICEABLE * covered && {
      code: 'missed-rays',
      message:
        missed > covered / 2
          ? `Rays miss the high-poly on ${share(missed)}; check that both meshes have one place and scale, or ${widen}.`
          : `Rays miss the high-poly on ${share(missed)}; ${widen}.`,
    },
    backFace > NOTICEABLE * covered && {
      code: 'back-faces',
      message:
        backFace > covered / 2
          ? `Rays meet the high-poly from behind on ${share(backFace)}; flip its normals, or ${widen}.`
          : `Rays start inside the high-poly on ${share(backFace)}; ${widen}, or where parts are close, lower it or name them NAME_low and NAME_high.`,
    },
    tiles && {
      code: 'tiling-uvs',
      message: `The UVs of "${material}" tile, so one repeat is baked and shows on all; ${secondSet}.`,
    },
    overlapped > NOTICEABLE * covered && {
      code: 'overlapping-uvs',
      message: `UVs overlap on ${share(overlapped)}, where only the first face is baked; separate the islands${isTile ? '' : ', or move the copies by one whole tile'}.`,
    },
    !tiles &&
      !isTile &&
      repeated > NOTICEABLE * covered &&
      guessUvLayout(layout, slots) === 'udim' && {
        code: 'uv-tiles',
        message: `"${material}" has different islands on several UV tiles, but wraps them into one texture, where only the first is baked; ${uvSet === 0 ? 'switch its UV tiles to UDIM (--uv-tiles udim)' : 'bake on the first UV set, since only that can have UDIM tiles'}.`,
      },
  ];
  return flaws.filter((flaw) => flaw !== false).map((flaw) => ({ ...flaw, material }));
}

import { toDigits } from '../../math/rounding';
import type { Problem } from '../../problems/problem';
import type { Cage } from '../scene/cage';
import type { TexelCounts } from './bake-block.task';

/** Smaller shares of the texels come of grazing rays and touching islands, which padding and filtering hide. */
const NOTICEABLE = 0.0005;

/** What went wrong in a pass, each with what to change. */
export function flawsOf(counts: TexelCounts, cage: Cage | undefined, material: string): Problem[] {
  const { covered, missed, backFace, overlapped } = counts;
  const share = (count: number): string => `${toDigits((100 * count) / covered, 2)}% of "${material}"`;
  const widen = cage?.isFromFile
    ? 'push the cage farther out'
    : `raise the ray distance above ${cage?.distance}`;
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
    overlapped > NOTICEABLE * covered && {
      code: 'overlapping-uvs',
      message: `UVs overlap on ${share(overlapped)}, where only the first face is baked; part the islands, or move the copies by one whole block.`,
    },
  ];
  return flaws.filter((flaw) => flaw !== false).map((flaw) => ({ ...flaw, material }));
}

// PNG's color chunks, in the order of precedence that the third edition gives them.
import { viewOf } from '../../../files/bytes';
import { PRIMARIES, type Chromaticities, type ColorSpace } from '../../../image/color-space';
import { DAMAGED_PROFILE, MAX_PROFILE_BYTES, readIccProfile } from '../color/icc-profile';
import { statedPrimaries, type StatedColor } from '../color/stated';
import { expandZlib } from '../compression/zlib';

export const COLOR_CHUNKS = ['cICP', 'iCCP', 'sRGB', 'gAMA', 'cHRM'] as const;

/** By the code points of ITU-T H.273. */
const CICP_PRIMARIES: Record<number, Chromaticities | undefined> = {
  1: PRIMARIES.srgb,
  9: PRIMARIES.rec2020,
  12: PRIMARIES.displayP3,
};
const REC_709_CURVE = [{ gamma: 1 / 0.45, a: 1 / 1.099, b: 0.099 / 1.099, c: 1 / 4.5, d: 0.081 }];
const CICP_TRANSFERS: Record<number, ColorSpace['transfer'] | undefined> = {
  ...Object.fromEntries([1, 6, 14, 15].map((code) => [code, REC_709_CURVE])),
  4: [{ gamma: 2.2 }],
  8: 'linear',
  13: 'srgb',
};

export function pngColor({ cICP, iCCP, sRGB, gAMA, cHRM }: Partial<Record<string, Uint8Array>>): StatedColor {
  if (cICP) {
    const [primaries, transfer] = [CICP_PRIMARIES[cICP[0]], CICP_TRANSFERS[cICP[1]]];
    return primaries && transfer && cICP[3] === 1
      ? statedPrimaries(transfer, primaries)
      : { unsupportedColor: `the video color space ${cICP.subarray(0, 4).join('/')}` };
  }
  if (iCCP) return embeddedProfile(iCCP);
  if (sRGB || !(gAMA ?? cHRM)) return {};
  const [gamma] = gAMA ? numbersOf(gAMA) : [];
  // Programs write 1 / 2.2 for sRGB, so it does not mean a pure power.
  const isPower = gamma > 0.1 && gamma < 10 && Math.abs(gamma - 1 / 2.2) > 0.006;
  const whiteFirst = cHRM && numbersOf(cHRM);
  return statedPrimaries(
    isPower ? [{ gamma: 1 / gamma }] : 'srgb',
    whiteFirst && [...whiteFirst.slice(2), ...whiteFirst.slice(0, 2)],
  );
}

function numbersOf(chunk: Uint8Array): number[] {
  return Array.from(
    { length: Math.min(chunk.length >> 2, 8) },
    (_, at) => viewOf(chunk).getInt32(4 * at) / 100_000,
  );
}

/** The chunk holds a name, a zero, the compression method, and the deflated profile. */
function embeddedProfile(chunk: Uint8Array): StatedColor {
  try {
    return readIccProfile(expandZlib(chunk.subarray(chunk.indexOf(0) + 2), MAX_PROFILE_BYTES));
  } catch {
    return DAMAGED_PROFILE;
  }
}

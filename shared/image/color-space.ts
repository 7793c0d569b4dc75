// RGB color spaces, each described by how it maps to Veneer's working space: linear light with the sRGB primaries.
import { mat3, vec3 } from 'gl-matrix';
import { linearFromSrgb, srgbFromLinear, type ColorEncoding } from '../math/color';
import { mix, saturate } from '../math/scalar';

/**
 * Maps an encoded value to linear light. It is either evenly spaced samples, or ICC's parametric curve:
 * (a x + b)^gamma + e from x = d up, and c x + f below.
 */
export type ToneCurve =
  { samples: number[] } | Partial<Record<'gamma' | 'a' | 'b' | 'c' | 'd' | 'e' | 'f', number>>;

export interface ColorSpace {
  /** For messages. */
  name: string;
  /** One curve for all components, or one each for red, green and blue. */
  transfer: ColorEncoding | ToneCurve[];
  /** A column-major 3 x 3 matrix on linear light. Absent where the primaries are those of sRGB. */
  srgbFromRgb?: number[];
}

/** CIE x and y of red, green, blue and white. */
export type Chromaticities = readonly number[];

const D65 = [0.3127, 0.329];
const D50 = [0.3457, 0.3585];
const ACES_WHITE = [0.32168, 0.33767];

export const PRIMARIES = {
  srgb: [0.64, 0.33, 0.3, 0.6, 0.15, 0.06, ...D65],
  displayP3: [0.68, 0.32, 0.265, 0.69, 0.15, 0.06, ...D65],
  adobeRgb: [0.64, 0.33, 0.21, 0.71, 0.15, 0.06, ...D65],
  proPhoto: [0.7347, 0.2653, 0.1596, 0.8404, 0.0366, 0.0001, ...D50],
  rec2020: [0.708, 0.292, 0.17, 0.797, 0.131, 0.046, ...D65],
  ap1: [0.713, 0.293, 0.165, 0.83, 0.128, 0.044, ...ACES_WHITE],
  ap0: [0.7347, 0.2653, 0, 1, 0.0001, -0.077, ...ACES_WHITE],
} satisfies Record<string, Chromaticities>;

/** Cone responses from XYZ, for the Bradford chromatic adaptation (ICC.1, annex E). */
const BRADFORD = [0.8951, -0.7502, 0.0389, 0.2664, 1.7135, -0.0685, -0.1614, 0.0367, 1.0296];

/** Profiles of sRGB differ by this much, through rounding and their choice of white. */
const SAME_PRIMARIES = 0.004;
const SAME_CURVE = 1 / 255;

// Plain arrays keep double precision, where gl-matrix would create floats.
const product = (...factors: number[][]): number[] =>
  factors.reduce((a, b) => mat3.multiply([], a, b) as number[]);
const inverse = (matrix: number[]): number[] =>
  (mat3.invert([], matrix) ?? new Array(9).fill(NaN)) as number[];
const apply = (matrix: number[], vector: number[]): number[] =>
  vec3.transformMat3([], vector, matrix) as number[];
const diagonal = ([x, y, z]: number[]): number[] => [x, 0, 0, 0, y, 0, 0, 0, z];
const xyzOfWhite = ([x, y]: readonly number[]): number[] => [x / y, 1, (1 - x - y) / y];

/** To XYZ with white adapted to D50, which is ICC's connection space. */
function xyzFromRgb(chromaticities: Chromaticities): number[] {
  const primaries = [0, 2, 4].flatMap((at) => {
    const [x, y] = chromaticities.slice(at);
    return [x, y, 1 - x - y];
  });
  const white = xyzOfWhite(chromaticities.slice(6));
  // OpenEXR marks plain XYZ by these primaries. Its equal-energy white is no illuminant to adapt from.
  const isXyz = [1, 0, 0, 1, 0, 0].every((value, at) => chromaticities[at] === value);
  const [from, to] = [isXyz ? xyzOfWhite(D65) : white, xyzOfWhite(D50)].map((each) => apply(BRADFORD, each));
  const adaptation = product(inverse(BRADFORD), diagonal(to.map((cone, at) => cone / from[at])), BRADFORD);
  return product(adaptation, primaries, diagonal(apply(inverse(primaries), white)));
}

export function linearFromEncoded(transfer: ColorEncoding | ToneCurve, value: number): number {
  if (typeof transfer === 'string') return transfer === 'srgb' ? linearFromSrgb(value) : value;
  if ('samples' in transfer) {
    const { samples } = transfer;
    const place = saturate(value) * (samples.length - 1);
    return mix(samples[Math.floor(place)], samples[Math.ceil(place)], place % 1);
  }
  const { gamma = 1, a = 1, b = 0, c = 0, d = 0, e = 0, f = 0 } = transfer;
  return value >= d ? Math.max(a * value + b, 0) ** gamma + e : c * value + f;
}

/** Names the curves that are sRGB's or linear within rounding, so that such images keep their exact samples. */
function simplified(transfer: ColorSpace['transfer']): ColorSpace['transfer'] {
  if (typeof transfer === 'string') return transfer;
  const steps = Array.from({ length: 52 }, (_, step) => step / 51);
  const fits = (encode: (linear: number) => number): boolean =>
    transfer.every((curve) =>
      steps.every((x) => Math.abs(encode(linearFromEncoded(curve, x)) - x) <= SAME_CURVE),
    );
  return fits(srgbFromLinear) ? 'srgb' : fits((linear) => linear) ? 'linear' : transfer;
}

/** From a column-major matrix to XYZ (D50), as an ICC profile holds it. Undefined if that spans no gamut. */
export function colorSpaceFromXyz(
  name: string,
  transfer: ColorSpace['transfer'],
  xyz: number[],
): ColorSpace | undefined {
  if (!(Math.abs(mat3.determinant(xyz)) > 1e-3)) return undefined;
  const matrix = product(inverse(xyzFromRgb(PRIMARIES.srgb)), xyz);
  const isSrgb = matrix.every((value, at) => Math.abs(value - Number(at % 4 === 0)) < SAME_PRIMARIES);
  return { name, transfer: simplified(transfer), srgbFromRgb: isSrgb ? undefined : matrix };
}

/** Undefined if the chromaticities span no gamut. */
export function colorSpaceOf(
  name: string,
  transfer: ColorSpace['transfer'],
  chromaticities: Chromaticities,
): ColorSpace | undefined {
  return colorSpaceFromXyz(name, transfer, xyzFromRgb(chromaticities));
}

const NAMED_SPACES = {
  srgb: ['sRGB', 'srgb', PRIMARIES.srgb],
  linear: ['Linear', 'linear', PRIMARIES.srgb],
  'display-p3': ['Display P3', 'srgb', PRIMARIES.displayP3],
  'adobe-rgb': ['Adobe RGB', [{ gamma: 563 / 256 }], PRIMARIES.adobeRgb],
  prophoto: ['ProPhoto RGB', [{ gamma: 1.8, c: 1 / 16, d: 1 / 32 }], PRIMARIES.proPhoto],
  'linear-rec2020': ['Linear Rec. 2020', 'linear', PRIMARIES.rec2020],
  acescg: ['ACEScg', 'linear', PRIMARIES.ap1],
  'aces2065-1': ['ACES2065-1', 'linear', PRIMARIES.ap0],
} satisfies Record<string, Parameters<typeof colorSpaceOf>>;

/** The spaces that the artist can choose for an image, in place of what its file states. */
export type ColorSpaceName = keyof typeof NAMED_SPACES;

export const COLOR_SPACE_LABELS = Object.fromEntries(
  Object.entries(NAMED_SPACES).map(([key, [label]]) => [key, label]),
) as Record<ColorSpaceName, string>;

export function namedColorSpace(name: ColorSpaceName): ColorSpace {
  const [label, transfer, chromaticities] = NAMED_SPACES[name];
  return colorSpaceOf(label, transfer, chromaticities) as ColorSpace;
}

// MTL has no standard for most of this, so each statement is one that both Blender and three.js read rightly.
import { exponentFromRoughness } from '../../appearance/roughness';
import { OWN_MODEL_COMMENT } from '../../formats/meshes/obj/parse-mtl';
import { objNumber } from '../../formats/meshes/write/write-obj';
import type { Context } from '../../jobs/context';
import { gray, srgbFromLinear, times, type Color } from '../../math/color';
import { toDigits } from '../../math/rounding';
import { mix, saturate } from '../../math/scalar';
import type { Signal } from '../../project/settings/export-signals';
import { blinnExponentOf } from '../conversions/convert-shading';
import { transformOf } from '../inputs/export-material';
import { meanOf, type FinishedMaterial } from './finished-material';
import { iorOf, MAX_REFLECTANCE, reflectanceOf, USUAL_IOR } from './reflectance';
import { slotMap } from './slots';

interface MapStatement {
  /** With any fixed options. */
  keyword: string;
  /** It takes the first that has a map. */
  signals: Signal[];
  /** It names the linear copy. Without one, a number in the MTL says it all. */
  forBlender?: boolean;
}

const NORMALS: Signal[] = ['bumpedNormal', 'normal'];

const MAP_STATEMENTS: MapStatement[] = [
  { keyword: 'map_Kd', signals: ['diffuse'] },
  { keyword: 'map_Ka', signals: ['occlusion'] },
  { keyword: 'map_Ks', signals: ['gloss'] },
  { keyword: 'map_Ke', signals: ['glow'] },
  { keyword: 'map_d', signals: ['opacity'] },
  { keyword: 'map_Pr', signals: ['roughness'], forBlender: true },
  { keyword: 'map_Pm', signals: ['metallic'], forBlender: true },
  { keyword: 'map_Ps', signals: ['sheen'] },
  // Blender takes the last bump statement as a normal map, of no strength without -bm. three.js loads only the first,
  // and shows `norm` in its place.
  { keyword: 'bump', signals: NORMALS },
  { keyword: 'map_Bump -bm 1', signals: NORMALS, forBlender: true },
  { keyword: 'norm', signals: NORMALS },
];

const LOBE_STATEMENTS: [keyword: string, signal: Signal][] = [
  ['Ps', 'sheen'],
  ['Pc', 'coat'],
  ['Pcr', 'coatRoughness'],
  ['aniso', 'anisotropy'],
  ['anisor', 'anisotropyAngle'],
];

const numbers = (values: readonly number[]): string =>
  values.map((value) => objNumber(toDigits(value, 6))).join(' ');

/** The diffuse light that stands in for GGX's long tail, which Blinn-Phong lacks: about its level 30° from the peak. */
const tailOf = (roughness: number): number => Math.min(4 * roughness ** 4, 0.05);

/** Each material is named by its stem. */
export async function mtlLibrary(context: Context, materials: FinishedMaterial[]): Promise<string> {
  const lines = ['# Veneer'];
  for (const finished of materials) {
    const constants = await constantsOf(context, finished);
    lines.push('', `newmtl ${finished.stem}`, ...constants, ...mapsOf(finished));
  }
  return `${lines.join('\n')}\n`;
}

async function constantsOf(context: Context, finished: FinishedMaterial): Promise<string[]> {
  const { material } = finished;
  const { shading, signals } = material;
  const hasMap = (signal: Signal): boolean => slotMap('obj', finished, signal) !== undefined;
  const mean = (signal: Signal): Promise<Color> => meanOf(context, material, signal);
  const metallic = signals.metallic.inUse ? saturate((await mean('metallic'))[0]) : 0;
  const [roughness] = await mean('roughness');
  const diffuse = 1 - metallic * (1 - (shading.model === 'microfacet' ? tailOf(roughness) : 0));
  // three.js has no metal, but multiplies the map by Kd, which it reads as sRGB. Blender takes the map alone.
  const common = [
    `Kd ${numbers(hasMap('diffuse') ? gray(srgbFromLinear(diffuse)) : await mean('diffuse'))}`,
    `d ${numbers([hasMap('opacity') ? 1 : (await mean('alpha'))[0]])}`,
  ];
  if (shading.combine === 'replace') return [...common, 'illum 0'];
  const color = metallic > 0 ? await mean('diffuse') : gray(1);
  const isMicrofacet = shading.model === 'microfacet';
  const reflecting = (ofNonMetal: number): number[] => color.map((tint) => mix(ofNonMetal, tint, metallic));
  // Blender takes Ks for F0 / 0.08. three.js takes it for F0 in sRGB, and ignores letter case, so it gets the second line.
  const specular = isMicrofacet
    ? [
        `Ks ${numbers(reflecting(Math.min(reflectanceOf(shading) / MAX_REFLECTANCE.blender, 1)))}`,
        `ks ${numbers(reflecting(reflectanceOf(shading)).map(srgbFromLinear))}`,
      ]
    : [`Ks ${numbers(times(shading.specular, reflecting(1) as Color))}`];
  return [
    ...common,
    // The diffuse map has kd in it already.
    `Ka ${numbers(shading.ambient.map((value, at) => Math.min(value / (shading.diffuse[at] || 1), 1)))}`,
    ...specular,
    `Ns ${numbers([signals.roughness.inUse ? exponentFromRoughness(roughness) : blinnExponentOf(shading)])}`,
    ...(hasMap('glow') ? ['Ke 1 1 1'] : []),
    // Without Pr, Blender guesses a roughness from Ns.
    `Pr ${numbers([roughness])}`,
    ...(metallic > 0 ? [`Pm ${numbers([metallic])}`] : []),
    ...(await lobesOf(context, finished)),
    'illum 2',
    ...(isMicrofacet ? [] : [`# ${OWN_MODEL_COMMENT} ${numbers(shading.specular)}`]),
  ];
}

async function lobesOf(context: Context, { material }: FinishedMaterial): Promise<string[]> {
  const { signals, shading } = material;
  const lines: string[] = [];
  for (const [keyword, signal] of LOBE_STATEMENTS.filter(([, each]) => signals[each].inUse))
    lines.push(`${keyword} ${numbers([Math.max(...(await meanOf(context, material, signal)))])}`);
  const isGlass = signals.transmission.inUse;
  if (isGlass) lines.push(`Tf ${numbers(await meanOf(context, material, 'transmission'))}`);
  return isGlass || iorOf(shading) !== USUAL_IOR ? [...lines, `Ni ${numbers([iorOf(shading)])}`] : lines;
}

/** There is no `-clamp`, since three.js would take it for a part of the file's name. */
function mapsOf({ material, maps: all }: FinishedMaterial): string[] {
  return MAP_STATEMENTS.flatMap(({ keyword, signals, forBlender }) => {
    const maps = all.filter((map) => map.forBlender === forBlender);
    const signal = signals.find((each) => slotMap('obj', { material, maps }, each));
    const map = signal && slotMap('obj', { material, maps }, signal);
    if (!map) return [];
    const transform = transformOf(material, signal);
    const options = [
      transform && `-s ${numbers([transform[0], transform[3], 1])}`,
      transform?.slice(4).some(Boolean) && `-o ${numbers([transform[4], transform[5], 0])}`,
      signal === 'occlusion' && map.components.length > 1 && `-imfchan ${'rgbm'[map.at]}`,
    ];
    return [keyword, ...options.filter(Boolean), map.path].join(' ');
  });
}

// MTL has no standard for most of this, so each statement is one that both Blender and three.js read rightly.
import { exponentFromRoughness } from '../../appearance/roughness';
import { OWN_MODEL_COMMENT } from '../../formats/meshes/obj/parse-mtl';
import { objNumber } from '../../formats/meshes/write/write-obj';
import type { Context } from '../../jobs/context';
import { gray, srgbFromLinear, type Color } from '../../math/color';
import { toDigits } from '../../math/rounding';
import { mix, saturate } from '../../math/scalar';
import { SIGNAL_INFO, type Signal, type SignalComponent } from '../../project/settings/export-signals';
import { blinnExponentOf } from '../conversions/convert-shading';
import { transformOf } from '../inputs/export-material';
import { meanOf, type FinishedMaterial } from './finished-material';
import { iorOf, reflectanceOf, USUAL_IOR } from './reflectance';
import { slotMap } from './slots';

/** Each statement takes the first of its signals that has a map. */
const MAP_STATEMENTS: [keyword: string, ...signals: Signal[]][] = [
  ['map_Kd', 'diffuse'],
  ['map_Ka', 'occlusion'],
  ['map_Ks', 'gloss'],
  ['map_Ke', 'glow'],
  ['map_d', 'opacity'],
  ['map_Pr', 'roughness'],
  ['map_Pm', 'metallic'],
  ['map_Ps', 'sheen'],
  // Blender reads only the first, and as a normal map. three.js takes that for a height, unless it has the second.
  ['map_Bump', 'bumpedNormal', 'normal'],
  ['norm', 'bumpedNormal', 'normal'],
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
  // three.js has no metal, but multiplies the map by Kd, which it reads as sRGB. Blender takes the map alone.
  const common = [
    `Kd ${numbers(hasMap('diffuse') ? gray(srgbFromLinear(1 - metallic)) : await mean('diffuse'))}`,
    `d ${numbers([hasMap('opacity') ? 1 : (await mean('alpha'))[0]])}`,
  ];
  if (shading.combine === 'replace') return [...common, 'illum 0'];
  const [roughness] = await mean('roughness');
  const color = metallic > 0 ? await mean('diffuse') : gray(1);
  const isMicrofacet = shading.model === 'microfacet';
  // three.js takes Ks for F0, in sRGB.
  const specular = color.map((tint, at) =>
    isMicrofacet
      ? srgbFromLinear(mix(reflectanceOf(shading), tint, metallic))
      : shading.specular[at] * mix(1, tint, metallic),
  );
  return [
    ...common,
    // The diffuse map has kd in it already.
    `Ka ${numbers(shading.ambient.map((value, at) => Math.min(value / (shading.diffuse[at] || 1), 1)))}`,
    `Ks ${numbers(specular)}`,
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
function mapsOf(finished: FinishedMaterial): string[] {
  return MAP_STATEMENTS.flatMap(([keyword, ...signals]) => {
    const signal = signals.find((each) => slotMap('obj', finished, each));
    const map = signal && slotMap('obj', finished, signal);
    if (!map) return [];
    const transform = transformOf(finished.material, signal);
    const options = [
      transform && `-s ${numbers([transform[0], transform[3], 1])}`,
      transform?.slice(4).some(Boolean) && `-o ${numbers([transform[4], transform[5], 0])}`,
      isPacked(map) && `-imfchan ${'rgbm'[map.at]}`,
    ];
    return [keyword, ...options.filter(Boolean), map.path].join(' ');
  });
}

/** A scalar that shares its file with something else. */
export function isPacked({ components, at }: { components: SignalComponent[]; at: number }): boolean {
  const { signal } = components[at];
  return (
    !!signal && SIGNAL_INFO[signal].kind === 'scalar' && components.some((each) => each.signal !== signal)
  );
}

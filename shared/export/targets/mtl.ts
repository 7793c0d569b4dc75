import { exponentFromRoughness } from '../../appearance/roughness';
import { tiltHeightOf, shadingSchema } from '../../appearance/shading';
import { objNumber } from '../../formats/meshes/write/write-obj';
import type { Context } from '../../jobs/context';
import { gray, type Color } from '../../math/color';
import { toDigits } from '../../math/rounding';
import type { Signal } from '../../project/settings/export-signals';
import { blinnExponentOf } from '../conversions/convert-shading';
import { transformOf } from '../inputs/export-material';
import { findMap, meanOf, type FinishedMaterial } from './finished-material';

const MAP_KEYWORDS: [Signal, string][] = [
  ['diffuse', 'map_Kd'],
  ['occlusion', 'map_Ka'],
  ['gloss', 'map_Ks'],
  ['glow', 'map_Ke'],
  ['alpha', 'map_d'],
  ['roughness', 'map_Pr'],
  ['metallic', 'map_Pm'],
  ['bump', 'bump'],
  ['normal', 'norm'],
];

/** MTL gives `-bm` no unit. As on import, 1 is the default bump height. */
const HEIGHT_OF_ONE = shadingSchema.parse({}).bumpHeight;

const numbers = (values: readonly number[]): string =>
  values.map((value) => objNumber(toDigits(value, 6))).join(' ');

/** The strength at which Blinn-Phong's highlight peaks as a microfacet one does, at a reflectance of 4%. */
const matchingSpecular = (roughness: number): Color => gray(Math.min(0.01 / roughness ** 4, 1));

/** Colors are linear. Each material is named by its material's stem. */
export async function mtlLibrary(context: Context, materials: FinishedMaterial[]): Promise<string> {
  const lines = ['# Veneer'];
  for (const finished of materials)
    lines.push('', ...(await constantsOf(context, finished)), ...mapsOf(finished));
  return `${lines.join('\n')}\n`;
}

async function constantsOf(context: Context, finished: FinishedMaterial): Promise<string[]> {
  const { material, stem } = finished;
  const { shading, signals } = material;
  const factorOf = async (signal: Signal): Promise<Color> =>
    findMap(finished, signal, 0) ? gray(1) : meanOf(context, material, signal);
  const common = [
    `newmtl ${stem}`,
    `Kd ${numbers(await factorOf('diffuse'))}`,
    `d ${numbers([(await factorOf('alpha'))[0]])}`,
  ];
  if (shading.combine === 'replace') return [...common, 'illum 0'];
  const [roughness] = await meanOf(context, material, 'roughness');
  const glow = findMap(finished, 'glow', 0);
  return [
    ...common,
    // The diffuse map has kd in it already.
    `Ka ${numbers(shading.ambient.map((value, at) => Math.min(value / (shading.diffuse[at] || 1), 1)))}`,
    `Ks ${numbers(shading.model === 'microfacet' ? matchingSpecular(roughness) : shading.specular)}`,
    `Ns ${numbers([signals.roughness.inUse ? exponentFromRoughness(roughness) : blinnExponentOf(shading)])}`,
    ...(glow ? [`Ke ${numbers(gray(glow.peak))}`] : []),
    ...(shading.model === 'microfacet' ? [`Pr ${numbers([roughness])}`] : []),
    'illum 2',
  ];
}

function mapsOf(finished: FinishedMaterial): string[] {
  const { shading, sampling } = finished.material;
  const clamps = sampling.wrapU === 'clamp' || sampling.wrapU === 'border';
  return MAP_KEYWORDS.flatMap(([signal, keyword]) => {
    const map = findMap(finished, signal);
    if (!map) return [];
    const isPacked = map.content === 'data' ? map.components.length > 1 : map.at === 3;
    const transform = transformOf(finished.material, signal);
    const options = [
      transform && `-s ${numbers([transform[0], transform[3], 1])}`,
      transform?.slice(4).some(Boolean) && `-o ${numbers([transform[4], transform[5], 0])}`,
      clamps && '-clamp on',
      isPacked && `-imfchan ${'rgbm'[map.at]}`,
      signal === 'bump' && `-bm ${numbers([tiltHeightOf(shading) / HEIGHT_OF_ONE])}`,
    ];
    // As `bump`, a height that the normal map holds already would tilt the surface twice.
    const statement = signal === 'bump' && !shading.bumpTilts ? 'disp' : keyword;
    return [statement, ...options.filter(Boolean), map.path].join(' ');
  });
}

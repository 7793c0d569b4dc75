import type { Channel } from '../../../channels/channels';
import { basename } from '../../../files/paths';
import type { Color } from '../../../math/color';
import { clamp, saturate } from '../../../math/scalar';
import type { Problem } from '../../../problems/problem';
import { emptyMaterial, type ModelMap, type ModelMaterial } from '../model';
import { MAX_CONTINUED } from '../text-scanner';
import { unusedMapsProblem } from '../unused-maps';
import { numberOf, parseMapStatement } from './map-statement';

type MtlMapRole = Pick<ModelMap, 'channel' | 'invert' | 'ambiguous'>;

/** Where two statements feed one channel, the earlier in this list wins. */
const MAP_ROLES: [keyword: string, role: MtlMapRole][] = [
  ['map_kd', { channel: 'diffuse', ambiguous: true }],
  ['map_ks', { channel: 'gloss' }],
  ['map_pr', { channel: 'roughness' }],
  ['map_ns', { channel: 'roughness' }],
  ['map_pm', { channel: 'metallic' }],
  ['map_d', { channel: 'alpha', ambiguous: true }],
  ['map_tr', { channel: 'alpha', invert: true }],
  ['norm', { channel: 'normal', ambiguous: true }],
  ['map_norm', { channel: 'normal', ambiguous: true }],
  ['map_normal', { channel: 'normal', ambiguous: true }],
  ['map_kn', { channel: 'normal', ambiguous: true }],
  ['map_bump', { channel: 'bump', ambiguous: true }],
  ['bump', { channel: 'bump', ambiguous: true }],
  ['disp', { channel: 'bump' }],
  ['map_disp', { channel: 'bump' }],
  ['map_ke', { channel: 'glow' }],
  ['map_refl', { channel: 'environment', ambiguous: true }],
  ['refl', { channel: 'environment', ambiguous: true }],
  ['map_ao', { channel: 'occlusion' }],
  ['map_ka', { channel: 'occlusion', ambiguous: true }],
];

/** Programs disagree on what these mean, so they are read only from Veneer's own export. */
const LOBE_KEYWORDS = {
  ps: 'sheen',
  pc: 'coat',
  pcr: 'coatRoughness',
  tf: 'transmission',
  aniso: 'anisotropy',
  anisor: 'anisotropyAngle',
} as const;

const NUMERIC_KEYWORDS = new Set(['ka', 'kd', 'ks', 'ke', 'ns', 'd', 'tr', 'pr', 'pm', 'illum']);

/** Begins a comment in Veneer's own export. It marks the model, and gives ks before any metal tints it. */
export const OWN_MODEL_COMMENT = 'Blinn-Phong with ks';

interface Definition {
  name: string;
  /** With any no-break spaces at its ends, since byte 0xa0 is a letter in some code pages. */
  label: string;
  numbers: Map<string, number[]>;
  texts: Map<string, string>;
}

/** Colors are taken as linear light, as Blender writes them. */
export function parseMtl(text: string, file: string): { materials: ModelMaterial[]; problems: Problem[] } {
  const definitions: Definition[] = [];
  const problems: Problem[] = [];
  let continued = '';
  text.split(/\r\n?|\n/).forEach((part, index) => {
    const line = (continued + part).trim();
    continued = line.length < MAX_CONTINUED && /\s\\$/.test(line) ? line.slice(0, -1) : '';
    if (continued) return;
    const [word] = line.split(/\s/, 1);
    const [keyword, rest] = [word.toLowerCase(), line.slice(word.length).trim()];
    const definition = definitions.at(-1);
    if (keyword === 'newmtl') {
      const [before, after] = [
        /newmtl[ \t]+(\xa0*)/i.exec(part)?.[1] ?? '',
        part.endsWith('\xa0') ? '\xa0' : '',
      ];
      definitions.push({ name: rest, label: before + rest + after, numbers: new Map(), texts: new Map() });
    } else if (!NUMERIC_KEYWORDS.has(keyword)) definition?.texts.set(keyword, rest);
    else {
      const numbers = rest
        .replace(/^(-halo|xyz)\s+|#.*/g, '')
        .trim()
        .split(/\s+/)
        .map(numberOf);
      if (numbers.every(Number.isFinite)) definition?.numbers.set(keyword, numbers);
      else if (problems.length < 10) {
        const message = `Line ${index + 1} of ${basename(file)} has "${rest.slice(0, 30)}" where numbers belong, and is left out; correct it.`;
        problems.push({ code: 'unreadable-statement', message, file });
      }
    }
  });
  const unused = definitions.flatMap(unusedImagesOf);
  if (unused.length > 0) problems.push({ ...unusedMapsProblem(basename(file), unused), file });
  // Blender puts metalness into the reflection map.
  const isFromBlender = /^\s*#\s*Blender/.test(text);
  const materials = definitions.map((each) => materialOf(each, isFromBlender));
  if (/^\s*# Veneer/.test(text)) materials.forEach((each, index) => readOwnExport(each, definitions[index]));
  return { materials, problems };
}

/** The images of map statements that have no channel, such as `map_Ps` for sheen. */
function unusedImagesOf({ texts }: Definition): string[] {
  const isKnown = (keyword: string): boolean => MAP_ROLES.some(([known]) => known === keyword);
  const imagesOf = (keywords: string[]): string[] =>
    keywords.flatMap((keyword) => parseMapStatement(texts.get(keyword) ?? '')?.map.image.reference ?? []);
  const used = imagesOf([...texts.keys()].filter(isKnown));
  const others = [...texts.keys()].filter(
    (keyword) => /^(map_(?!aat)|decal$)/.test(keyword) && !isKnown(keyword),
  );
  return imagesOf(others).filter((reference) => !used.includes(reference));
}

/** Other exporters write an arbitrary Ka, and Blinn-Phong terms whatever their model. Only Veneer's own are reliable. */
function readOwnExport(material: ModelMaterial, { numbers, texts }: Definition): void {
  const { shading, constants, maps } = material;
  const comment = texts.get('#') ?? '';
  const specular = comment.slice(OWN_MODEL_COMMENT.length).trim().split(/\s+/).map(numberOf);
  const isMarked =
    comment.startsWith(OWN_MODEL_COMMENT) && specular.filter((value) => value >= 0).length === 3;
  shading.model = numbers.has('pr') && !isMarked ? 'microfacet' : 'blinn-phong';
  if (isMarked) shading.specular = specular.slice(0, 3) as Color;
  // There Pr only repeats Ns.
  if (isMarked && !maps.some(({ channel }) => channel === 'roughness')) delete constants.roughness;
  // The bump statements repeat the normal map, for other readers.
  if (texts.has('norm') && texts.get('norm') === texts.get('bump'))
    material.maps = maps.filter(({ channel }) => channel !== 'bump');
  const firstNumber = (keyword: string): number => numberOf(texts.get(keyword)?.split(/\s/)[0] ?? '');
  for (const [keyword, channel] of Object.entries(LOBE_KEYWORDS))
    if (Number.isFinite(firstNumber(keyword))) constants[channel] = saturate(firstNumber(keyword));
  if (firstNumber('ni') >= 1) shading.ior = Math.min(firstNumber('ni'), 100);
  const ambient = numbers.get('ka');
  if (ambient?.length === 3) shading.ambient = ambient.map((value) => saturate(value)) as Color;
}

function materialOf(definition: Definition, isFromBlender: boolean): ModelMaterial {
  const { name, label, numbers } = definition;
  const scalar = (keyword: string): number | undefined => numbers.get(keyword)?.[0];
  const color = (keyword: string): Color | undefined => {
    const values = numbers.get(keyword);
    return values && ([0, 1, 2].map((i) => clamp(values[i] ?? values[0], 0, 1e6)) as Color);
  };
  const material = {
    ...emptyMaterial(name),
    ...(label !== name && { label }),
    maps: mapsOf(definition, isFromBlender),
  };
  const { constants, shading, maps } = material;
  const hasMap = (channel: Channel): boolean => maps.some((map) => map.channel === channel);

  // Exporters write any color beside a map (Blender 0.8, Maya 0), and mean the map alone.
  constants.diffuse = color('kd');
  const [specular, glow] = [color('ks'), color('ke')];
  if (specular && !(hasMap('gloss') && specular.every((value) => value === 0))) shading.specular = specular;
  if (glow?.some((value) => value > 0)) constants.glow = glow;
  const [exponent, roughness, metallic] = ['ns', 'pr', 'pm'].map(scalar);
  // An exponent of 0 would light the whole surface evenly; it stands for a very broad highlight.
  if (exponent !== undefined) shading.exponent = Math.max(clamp(exponent, 0, 100000), 1);
  if (roughness !== undefined) constants.roughness = saturate(roughness);
  if (metallic) constants.metallic = saturate(metallic);
  if (scalar('illum') === 0) shading.combine = 'replace';
  const opacity = scalar('d') ?? 1 - (scalar('tr') ?? 0);
  // Some exporters write "Tr 1" for opaque, and nobody exports an invisible material.
  if (opacity < 1 && (opacity > 0 || numbers.has('d')) && !(opacity <= 0 && hasMap('alpha')))
    shading.opacity = saturate(opacity);

  const wrap = maps[0]?.wrap;
  return wrap ? { ...material, sampling: { wrapU: wrap[0], wrapV: wrap[1] } } : material;
}

function mapsOf({ texts }: Definition, isFromBlender: boolean): ModelMap[] {
  const maps: ModelMap[] = [];
  for (const [keyword, usual] of MAP_ROLES) {
    const statement = parseMapStatement(texts.get(keyword) ?? '');
    // A reflection map with a type is a picture of the surroundings, not a map of the surface.
    if (!statement || (statement.isEnvironment && usual.channel === 'environment')) continue;
    let role = usual;
    if (isFromBlender && usual.channel === 'environment') role = { channel: 'metallic' };
    maps.push({ ...role, ...statement.map });
  }
  return maps;
}

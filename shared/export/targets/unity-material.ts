// A material in Unity's text serialization. A property that is left out has its shader's default.
import type { Context } from '../../jobs/context';
import { srgbFromLinear } from '../../math/color';
import { toDecimals } from '../../math/rounding';
import type { ExportMaterial } from '../inputs/export-material';
import { meanOf, type FinishedMap } from './finished-material';

type Rgba = [number, number, number, number];

export interface UnityMaterial {
  /** The GUID of a shader in the pipeline's package. */
  shader: string;
  /** The pipeline's AssetVersion script and its number. Without them, its upgraders would rewrite the values. */
  version: { script: string; number: number };
  keywords: (string | false | undefined)[];
  queue: number;
  renderType?: string;
  disabledPasses: string[];
  textures: Record<string, FinishedMap | undefined>;
  floats: Record<string, number | undefined>;
  colors: Record<string, Rgba | undefined>;
}

/** The numbers of UnityEngine.Rendering's enums. */
export const BLEND = { zero: 0, one: 1, sourceAlpha: 5, oneMinusSourceAlpha: 10 };
export const CULL = { off: 0, back: 2 };

/** A tag, since Unity drops comments when it saves a material. */
export const OWN_TAG = 'Generator: Veneer';

const OBJECT_HEADER = [
  '  m_CorrespondingSourceObject: {fileID: 0}',
  '  m_PrefabInstance: {fileID: 0}',
  '  m_PrefabAsset: {fileID: 0}',
];

const decimal = (value: number): number => toDecimals(value, 6);

const list = (key: string, items: string[], indent = '  '): string[] =>
  items.length > 0
    ? [`${indent}${key}:`, ...items.map((item) => `${indent}- ${item}`)]
    : [`${indent}${key}: []`];

function entriesOf<Value>(record: Record<string, Value | undefined>): [string, Value][] {
  const entries = Object.entries(record).filter((entry): entry is [string, Value] => entry[1] !== undefined);
  return entries.sort(([a], [b]) => (a < b ? -1 : 1));
}

export function surfaceOf({ shading, signals }: ExportMaterial): 'opaque' | 'cutout' | 'blend' {
  return signals.alpha.inUse ? shading.alphaMode : 'opaque';
}

/** The factor of the base map, in sRGB as Unity stores it. It is the mean of what has no map. */
export async function baseColorOf(
  context: Context,
  material: ExportMaterial,
  maps: { diffuse?: FinishedMap; alpha?: FinishedMap },
): Promise<Rgba> {
  const [red, green, blue] = maps.diffuse ? [1, 1, 1] : await meanOf(context, material, 'diffuse');
  const [alpha] = maps.alpha ? [1] : await meanOf(context, material, 'alpha');
  return [srgbFromLinear(red), srgbFromLinear(green), srgbFromLinear(blue), alpha];
}

/** Unity stores an HDR color as linear. */
export const emissionOf = ({ peak }: FinishedMap): Rgba => [peak, peak, peak, 1];

export function unityMaterialText(
  name: string,
  { shading, signals, meshTransform = [1, 0, 0, 1, 0, 0] }: ExportMaterial,
  { shader, version, keywords, queue, renderType, disabledPasses, textures, floats, colors }: UnityMaterial,
  guidOf: (map: FinishedMap) => string,
): string {
  const [scaleU, , , scaleV, offsetU, offsetV] = meshTransform.map(decimal);
  const textureLines = ([key, map]: [string, FinishedMap]): string =>
    [
      `${key}:`,
      `m_Texture: {fileID: 2800000, guid: ${guidOf(map)}, type: 3}`,
      `m_Scale: {x: ${scaleU}, y: ${scaleV}}`,
      `m_Offset: {x: ${offsetU}, y: ${offsetV}}`,
    ].join('\n        ');
  const colorLine = ([key, color]: [string, Rgba]): string =>
    `${key}: {${color.map((value, at) => `${'rgba'[at]}: ${decimal(value)}`).join(', ')}}`;
  return [
    '%YAML 1.1',
    '%TAG !u! tag:unity3d.com,2011:',
    '--- !u!21 &2100000',
    'Material:',
    '  serializedVersion: 8',
    '  m_ObjectHideFlags: 0',
    ...OBJECT_HEADER,
    `  m_Name: ${/^[A-Za-z_][\w-]*$/.test(name) ? name : JSON.stringify(name)}`,
    `  m_Shader: {fileID: 4800000, guid: ${shader}, type: 3}`,
    ...list('m_ValidKeywords', keywords.flatMap((keyword) => keyword || []).sort()),
    '  m_InvalidKeywords: []',
    // 2 is baked emission. With 4, "emissive is black", URP would switch the glow off.
    `  m_LightmapFlags: ${signals.glow.inUse ? 2 : 4}`,
    '  m_EnableInstancingVariants: 0',
    `  m_DoubleSidedGI: ${Number(shading.twoSided)}`,
    `  m_CustomRenderQueue: ${queue}`,
    '  stringTagMap:',
    `    ${OWN_TAG}`,
    ...(renderType ? [`    RenderType: ${renderType}`] : []),
    ...list('disabledShaderPasses', disabledPasses),
    '  m_SavedProperties:',
    '    serializedVersion: 3',
    ...list('m_TexEnvs', entriesOf(textures).map(textureLines), '    '),
    '    m_Ints: []',
    ...list(
      'm_Floats',
      entriesOf(floats).map(([key, value]) => `${key}: ${decimal(value)}`),
      '    ',
    ),
    ...list('m_Colors', entriesOf(colors).map(colorLine), '    '),
    '  m_BuildTextureStacks: []',
    '--- !u!114 &11400000',
    'MonoBehaviour:',
    '  m_ObjectHideFlags: 11',
    ...OBJECT_HEADER,
    '  m_GameObject: {fileID: 0}',
    '  m_Enabled: 1',
    '  m_EditorHideFlags: 0',
    `  m_Script: {fileID: 11500000, guid: ${version.script}, type: 3}`,
    '  m_Name: ',
    '  m_EditorClassIdentifier: ',
    `  version: ${version.number}`,
    '',
  ].join('\n');
}

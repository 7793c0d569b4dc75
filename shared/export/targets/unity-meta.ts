// Unity's .meta files: an asset's GUID, and a texture's import settings.
import type { Sampling } from '../../appearance/sampling';
import { toDecimals } from '../../math/rounding';
import type { ExportMaterial } from '../inputs/export-material';
import { isCutOut } from '../maps/choose-codec';
import type { PlannedMap } from '../maps/plan-maps';

/** The settings of a TextureImporter that follow from the material. Each key stands once in a .meta. */
export type ImportSettings = Record<
  | 'enableMipMap'
  | 'sRGBTexture'
  | 'mipMapsPreserveCoverage'
  | 'alphaTestReferenceValue'
  | 'filterMode'
  | 'aniso'
  | 'wrapU'
  | 'wrapV'
  | 'alphaIsTransparency'
  | 'textureType',
  number
>;

const WRAPS = { repeat: 0, clamp: 1, border: 1, mirror: 2 };

/** Unity scales a texture down to this, so it is the largest that Unity has. */
const MAX_TEXTURE_SIZE = 16384;

/** Begins the importer's `userData`, which records what Veneer last set. It has no spaces, at which Unity would fold it. */
const RECORD = 'veneer';

/** Point, bilinear or trilinear. */
function filterModeOf({ magnify, minify }: Sampling): number {
  return magnify === 'nearest' ? 0 : minify.endsWith('mip-linear') ? 2 : 1;
}

export function importSettingsOf(material: ExportMaterial, map: PlannedMap): ImportSettings {
  const { sampling, shading, signals, frame } = material;
  const isFloat = map.format === 'exr' || map.format === 'hdr' || (map.format === 'tif' && map.bits === 32);
  return {
    enableMipMap: Number(sampling.minify.includes('mip')),
    sRGBTexture: Number(map.content === 'color' && !isFloat),
    mipMapsPreserveCoverage: Number(isCutOut(material, map)),
    alphaTestReferenceValue: isCutOut(material, map) ? toDecimals(shading.alphaCutoff, 4) : 0.5,
    filterMode: filterModeOf(sampling),
    aniso: sampling.anisotropy,
    wrapU: WRAPS[sampling.wrapU],
    wrapV: WRAPS[sampling.wrapV],
    // It paints over the color under alpha 0, which is the tint of glass.
    alphaIsTransparency: Number(map.components[3]?.signal === 'alpha' && !signals.transmission.inUse),
    textureType: Number(map.content === 'normal' && frame !== 'object'),
  };
}

const recordOf = (settings: ImportSettings): string =>
  [RECORD, ...Object.entries(settings).map((entry) => entry.join('='))].join('/');

const metaText = (guid: string, importer: string[], userData = ''): string =>
  [
    'fileFormatVersion: 2',
    `guid: ${guid}`,
    ...importer,
    `  userData: ${userData}`,
    '  assetBundleName: ',
    '  assetBundleVariant: ',
    '',
  ].join('\n');

export const materialMeta = (guid: string): string =>
  metaText(guid, ['NativeFormatImporter:', '  externalObjects: {}', '  mainObjectFileID: 2100000']);

/** For a format that Unity's TextureImporter does not take. Unity adds the importer that does. */
export const bareMeta = (guid: string): string => `fileFormatVersion: 2\nguid: ${guid}\n`;

export function textureMeta(guid: string, settings: ImportSettings): string {
  const lines = (indent: string, ...keys: (keyof ImportSettings)[]): string[] =>
    keys.map((key) => `${indent}${key}: ${settings[key]}`);
  const importer = [
    'TextureImporter:',
    '  internalIDToNameTable: []',
    '  externalObjects: {}',
    '  serializedVersion: 12',
    '  mipmaps:',
    '    mipMapMode: 0',
    ...lines('    ', 'enableMipMap', 'sRGBTexture', 'mipMapsPreserveCoverage', 'alphaTestReferenceValue'),
    '  bumpmap:',
    '    convertToNormalMap: 0',
    `  maxTextureSize: ${MAX_TEXTURE_SIZE}`,
    '  textureSettings:',
    '    serializedVersion: 2',
    ...lines('    ', 'filterMode', 'aniso'),
    '    mipBias: 0',
    ...lines('    ', 'wrapU', 'wrapV'),
    '    wrapW: 0',
    '  nPOTScale: 0',
    '  alphaUsage: 1',
    ...lines('  ', 'alphaIsTransparency', 'textureType'),
    '  textureShape: 1',
    '  platformSettings:',
    '  - serializedVersion: 3',
    '    buildTarget: DefaultTexturePlatform',
    `    maxTextureSize: ${MAX_TEXTURE_SIZE}`,
    '    textureFormat: -1',
    '    textureCompression: 1',
    '    compressionQuality: 50',
    '    overridden: 0',
  ];
  return metaText(guid, importer, recordOf(settings));
}

/** Undefined unless there is exactly one, as after a merge conflict. */
export function guidIn(meta: string): string | undefined {
  const found = [...meta.matchAll(/^guid:[ \t]*["']?([0-9a-f]{32})["']?[ \t]*$/gim)];
  return found.length === 1 ? found[0][1].toLowerCase() : undefined;
}

const settingPattern = (key: string): RegExp => new RegExp(`^([ \\t]+${key}:[ \\t]*)(\\S+)`, 'm');

function settingIn(meta: string, key: string): number | undefined {
  const text = settingPattern(key).exec(meta)?.[2];
  return text === undefined ? undefined : Number(text);
}

/** Follows the material in each setting that still has the value which Veneer last gave it. All else is the user's. */
export function updatedMeta(meta: string, settings: ImportSettings): string {
  const record = settingPattern('userData').exec(meta)?.[2] ?? '';
  if (!record.startsWith(`${RECORD}/`)) return meta;
  const last = new Map(record.split('/').map((entry) => entry.split('=') as [string, string]));
  let text = meta.replace(settingPattern('userData'), (_, start: string) => start + recordOf(settings));
  for (const [key, value] of Object.entries(settings)) {
    if (settingIn(meta, key) === Number(last.get(key)))
      text = text.replace(settingPattern(key), (_, start: string) => `${start}${value}`);
  }
  return text;
}

/** The change that the user must make for Unity to read the texture's values rightly, if any. */
export function misreading(meta: string, { textureType, sRGBTexture }: ImportSettings): string | undefined {
  const [type, isSrgb] = [settingIn(meta, 'textureType'), settingIn(meta, 'sRGBTexture')];
  if (type !== undefined && (type === 1) !== (textureType === 1))
    return `set its Texture Type to ${textureType ? 'Normal map' : 'Default'}`;
  const differs = !textureType && isSrgb !== undefined && isSrgb !== sRGBTexture;
  return differs ? `turn its sRGB ${sRGBTexture ? 'on' : 'off'}` : undefined;
}

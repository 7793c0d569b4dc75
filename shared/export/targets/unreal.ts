// A Python script for Unreal's editor: unreal-import.py, with the textures and materials as data in it.
import { distinctFileNames } from '../../files/file-name';
import { formatJson } from '../../files/format-json';
import type { Context } from '../../jobs/context';
import type { Preset } from '../../project/settings/export-preset';
import type { ExportMaterial } from '../inputs/export-material';
import { isCutOut } from '../maps/choose-codec';
import { holds } from '../maps/plan-maps';
import { warnOfGlowStrength, type FinishedMap, type FinishedMaterial } from './finished-material';
import { unrealGraph } from './unreal-graph';
import script from './unreal-import.py?raw';

const ADDRESSES = { repeat: 'WRAP', clamp: 'CLAMP', border: 'CLAMP', mirror: 'MIRROR' };

/** For each kind of texture, its compression and the sampler type that Unreal demands with it. */
const KINDS = {
  color: { compression: 'DEFAULT', sampler: 'COLOR' },
  light: { compression: 'HDR', sampler: 'LINEAR_COLOR' },
  normal: { compression: 'NORMALMAP', sampler: 'NORMAL' },
  height: { compression: 'GRAYSCALE', sampler: 'LINEAR_GRAYSCALE' },
  data: { compression: 'MASKS', sampler: 'MASKS' },
};

/** Unreal allows no spaces or punctuation in the name of an asset. */
const assetWord = (name: string): string => name.replace(/[^\p{L}\p{N}_-]/gu, '_');

function kindOf({ frame }: ExportMaterial, map: FinishedMap): keyof typeof KINDS {
  const { content, format, bits, asked } = map;
  if (content === 'normal') return frame === 'object' ? 'data' : 'normal';
  if (content === 'data') return holds(map, 'relief') && map.components.length === 1 ? 'height' : 'data';
  const isHalfDds = format === 'dds' && (asked.codec === 'auto' ? (bits ?? 8) > 8 : asked.codec === 'half');
  return format === 'exr' || (format === 'tif' && bits === 32) || isHalfDds ? 'light' : 'color';
}

/** `files` are those of its UDIM tiles, or just its own. */
function textureOf(material: ExportMaterial, map: FinishedMap, files: string[], { green }: Preset): object {
  const { sampling, shading, tileOf } = material;
  // One texture holds all tiles, and UVs past the unit square must reach them.
  const { wrapU, wrapV } = tileOf ? ({ wrapU: 'repeat', wrapV: 'repeat' } as const) : sampling;
  const kind = kindOf(material, map);
  const hasMips = sampling.minify.includes('mip');
  return {
    files,
    sampler: KINDS[kind].sampler,
    // Unreal takes 16-bit images as linear, whatever their sRGB switch says.
    encoding:
      kind === 'color' && map.bits !== 8 && ['png', 'tif'].includes(map.format) ? 'TSE_S_RGB' : 'TSE_NONE',
    properties: {
      // Compression comes first, since some kinds forbid sRGB.
      compression_settings: `TextureCompressionSettings.TC_${KINDS[kind].compression}`,
      srgb: kind === 'color',
      ...(kind === 'normal' && {
        lod_group: 'TextureGroup.TEXTUREGROUP_WORLD_NORMAL_MAP',
        flip_green_channel: green === 'up',
      }),
      address_x: `TextureAddress.TA_${ADDRESSES[wrapU]}`,
      address_y: `TextureAddress.TA_${ADDRESSES[wrapV]}`,
      filter: `TextureFilter.TF_${sampling.magnify === 'nearest' ? 'NEAREST' : 'DEFAULT'}`,
      mip_gen_settings: `TextureMipGenSettings.TMGS_${hasMips ? 'FROM_TEXTURE_GROUP' : 'NO_MIPMAPS'}`,
      do_scale_mips_for_alpha_coverage: isCutOut(material, map),
      alpha_coverage_thresholds: [0, 0, 0, isCutOut(material, map) ? shading.alphaCutoff : 0],
    },
  };
}

/** Unreal finds the other tiles of a file only where their names differ in a number at the end. */
function checkTileNames(context: Context, { name }: ExportMaterial, files: string[]): void {
  if (new Set(files.map((file) => file.replace(/[._]\d{4}(?=\.\w+$)/, ''))).size === 1) return;
  const message = `${name}: Unreal will import only its first tile, since the files differ in more than their last number; end the preset's pattern in .{udim}, and leave {size} out.`;
  context.warn({ code: 'set-in-engine', message, material: name });
}

export async function unrealScript(
  context: Context,
  project: string,
  all: FinishedMaterial[],
  preset: Preset,
): Promise<string> {
  const tilesOf = (one: FinishedMaterial): FinishedMaterial[] => all.filter(({ stem }) => stem === one.stem);
  const materials = all.filter((each) => tilesOf(each)[0] === each);
  const names = distinctFileNames(materials.map(({ stem }) => assetWord(stem)));
  const taken = new Set<string>();
  const described: object[] = [];
  for (const [index, finished] of materials.entries()) {
    warnOfGlowStrength(context, finished);
    const assets = new Map<string, string>();
    for (const { path, name } of finished.maps) {
      // The material "a" with the map "b_c" meets the material "a_b" with the map "c".
      let asset = `T_${names[index]}_${name}`;
      while (taken.has(asset.toLowerCase())) asset += '_';
      taken.add(asset.toLowerCase());
      assets.set(path, asset);
    }
    const assetOf = ({ path }: FinishedMap): string => assets.get(path) ?? '';
    const textures = finished.maps.map((map) => {
      const files = tilesOf(finished).flatMap(
        ({ maps }) => maps.find(({ name }) => name === map.name)?.path ?? [],
      );
      checkTileNames(context, finished.material, files);
      return [assetOf(map), textureOf(finished.material, map, files, preset)];
    });
    described.push({
      name: `M_${names[index]}`,
      textures: Object.fromEntries(textures),
      ...(await unrealGraph(context, finished, assetOf)),
    });
  }
  // In ASCII, the script reads the same in every code page. No name holds a quote, so none can end Python's string.
  const data = formatJson({ name: assetWord(project), materials: described }).replace(
    /[^\n -~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return script.replace('{EXPORT}', () => data);
}

import { defaultCodec, isGpuExtension } from '../../formats/images/gpu/codecs';
import { encodeImage, type EncodeOptions } from '../../formats/images/save-image';
import { areaOf, type Bits } from '../../image/image';
import { step, type Context } from '../../jobs/context';
import type { Preset } from '../../project/settings/export-preset';
import type { ExportSettings } from '../../project/settings/export-settings';
import { componentsOfSignal } from '../../project/settings/export-signals';
import type { ExportMaterial } from '../inputs/export-material';
import { formulaOf, partsOf } from '../inputs/formula';
import { codecOf, isCutOut } from './choose-codec';
import { storedDepth } from './file-format';
import { packMap, packMaps, type MapLayout, type PackedMap } from './pack-map';
import { islandsOfMaps, padMaps } from './pad-map';
import { holds, type PlannedMap } from './plan-maps';

interface EncodedMap extends PackedMap {
  bytes: Uint8Array;
  /** The depth or the codec, as in "16 bits" or "BC7". */
  storage: string;
}

interface PreparedMap extends PackedMap {
  bits: Bits;
  options: EncodeOptions;
}

/** The maps of one pass may take this much together. It allows five of 8-bit RGB at any size. */
const PASS_BYTES = { perTexel: 16, atLeast: 2 ** 28 };

/** Makes the files of one material's maps, in order. `take` gets each with the index of its map. */
export async function encodeMaps(
  context: Context,
  material: ExportMaterial,
  maps: readonly PlannedMap[],
  { preset, settings }: { preset: Preset; settings: ExportSettings },
  take: (encoded: EncodedMap, index: number) => Promise<void> | void,
): Promise<void> {
  let done = 0;
  for (const pass of await passesOf(context, material, maps, settings)) {
    const own = step(context, done / maps.length, (done + pass.length) / maps.length);
    const prepared = await prepareMaps(step(own, 0, 0.8), material, pass, preset, settings);
    // Each file is written while the next is encoded.
    let taking: Promise<unknown> = Promise.resolve();
    for (const [index, { format, content }] of pass.entries()) {
      // Taken off the list, so that each image can be freed once it is written.
      const { options, bits, ...packed } = prepared.shift() as PreparedMap;
      const codec = isGpuExtension(format) && (options.codec ?? defaultCodec(format, packed.image, content));
      const storage = codec && codec !== 'half' ? codec.toUpperCase() : `${bits} bits`;
      const encoding = step(step(own, 0.8, 1), index / pass.length, (index + 1) / pass.length);
      const making = encodeImage(encoding, packed.image, format, options);
      await Promise.allSettled([taking, making]);
      await taking;
      taking = Promise.resolve(take({ ...packed, storage, bytes: await making }, done++));
    }
    await taking;
  }
}

/** Runs of maps that are made together. One that needs a whole image from elsewhere is made alone. */
async function passesOf(
  context: Context,
  material: ExportMaterial,
  maps: readonly PlannedMap[],
  settings: ExportSettings,
): Promise<PlannedMap[][]> {
  const budget = Math.max(PASS_BYTES.perTexel, PASS_BYTES.atLeast / areaOf(material));
  const passes: PlannedMap[][] = [];
  const { signals } = material.pieces?.[0].material ?? material;
  let used = Infinity;
  for (const map of maps) {
    const formulas = map.components.flatMap(({ signal }) =>
      signal ? [formulaOf(signals[signal].read)] : [],
    );
    const isAlone = partsOf(formulas).some((part) => typeof part === 'function');
    const { packed } = await depthsOf(context, material, map, settings);
    const bytes = isAlone ? Infinity : (map.components.length * packed) / 8;
    if (used + bytes > budget) {
      passes.push([]);
      used = 0;
    }
    passes[passes.length - 1].push(map);
    used += bytes;
  }
  return passes;
}

/** The map's texels, and how they are to be encoded. Its progress ends at 0.7. */
export async function prepareMap(
  context: Context,
  material: ExportMaterial,
  map: PlannedMap,
  preset: Preset,
  settings: ExportSettings,
): Promise<PreparedMap> {
  return (await prepareMaps(step(context, 0, 0.7), material, [map], preset, settings))[0];
}

async function prepareMaps(
  context: Context,
  material: ExportMaterial,
  maps: readonly PlannedMap[],
  preset: Preset,
  settings: ExportSettings,
): Promise<PreparedMap[]> {
  const depths = await Promise.all(maps.map((map) => depthsOf(context, material, map, settings)));
  const marking = islandsOfMaps(step(context, 0, 0), material, maps, preset, settings);
  const layouts = maps.map((map, at): MapLayout => ({
    ...map,
    bits: depths[at].packed,
    needed: settings.padding === 'auto' ? async () => (await marking)[at]?.needed : undefined,
  }));
  const [packed, islands] = await Promise.all([
    packMaps(step(context, 0, 0.9), material, layouts, preset),
    marking,
  ]);
  for (const shared of new Set(islands)) {
    const images = packed.filter((_, at) => islands[at] === shared).map(({ image }) => image);
    if (shared) await padMaps(step(context, 0.9, 1), images, shared, settings);
  }
  const prepared: PreparedMap[] = [];
  for (const [at, map] of maps.entries()) {
    const { format, content } = map;
    const { bits } = depths[at];
    // OpenEXR premultiplies color by opacity, but not by data that is packed into alpha.
    const hasOpacity = ['alpha', 'coverage'].includes(map.components[3]?.signal ?? '');
    const options: EncodeOptions = isGpuExtension(format)
      ? {
          content,
          codec:
            depths[at].packed > bits ? 'half' : codecOf(context, material, map, packed[at], settings, preset),
          mips: await mipsOf(step(context, 1, 1), material, map, settings),
        }
      : { bits, content: content === 'color' && hasOpacity ? content : undefined };
    prepared.push({ ...packed[at], bits, options });
  }
  return prepared;
}

/** The depth of the file, and that of the image that it is encoded from: half floats come from whole ones. */
async function depthsOf(
  context: Context,
  material: ExportMaterial,
  map: PlannedMap,
  { codec }: ExportSettings,
): Promise<{ bits: Bits; packed: Bits }> {
  const { format } = map;
  const hasCodec = isGpuExtension(format) && codec !== 'auto';
  const bits = hasCodec ? (codec === 'half' ? 16 : 8) : await depthOf(context, material, map);
  return { bits, packed: bits === 16 && (format === 'exr' || format === 'dds') ? 32 : bits };
}

async function depthOf(
  context: Context,
  { signals }: ExportMaterial,
  { components, format, bits }: PlannedMap,
): Promise<Bits> {
  let deepest: Bits = 8;
  for (const { signal } of bits ? [] : components) {
    if (signal && signals[signal].inUse)
      deepest = Math.max(deepest, await signals[signal].bits(context)) as Bits;
  }
  return storedDepth(format, bits, deepest);
}

async function mipsOf(
  context: Context,
  material: ExportMaterial,
  map: PlannedMap,
  { mips: filter }: ExportSettings,
): Promise<EncodeOptions['mips']> {
  if (filter === 'none') return undefined;
  const { shading, sampling, signals } = material;
  const mips = {
    filter,
    wrap: sampling.wrapU === 'border' ? 'clamp' : sampling.wrapU,
    alphaCutoff: isCutOut(material, map) ? shading.alphaCutoff : undefined,
  } as const;
  if (!holds(map, 'roughness') || !signals.normal.inUse || material.frame === 'object') return mips;
  const channel = map.components.findIndex(({ signal }) => signal === 'roughness');
  const whole = { components: componentsOfSignal('normal'), content: 'normal' } as const;
  const { image: normals } = await packMap(context, material, whole, {
    bits: 16,
    green: 'up',
    material: 'none',
  });
  return { ...mips, roughness: { channel, normals, isSmoothness: map.components[channel].invert } };
}

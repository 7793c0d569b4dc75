import { convertFor } from '@shared/export/conversions/convert-material';
import { exportMaterialsOf } from '@shared/export/inputs/project-materials';
import { prepareMap } from '@shared/export/maps/encode-map';
import { planMaps } from '@shared/export/maps/plan-maps';
import { findPreset } from '@shared/export/targets/presets';
import {
  GPU_CODECS,
  isGpuExtension,
  type GpuCodec,
  type GpuExtension,
} from '@shared/formats/images/gpu/codecs';
import type { TextureOptions } from '@shared/formats/images/gpu/encode-with-mips';
import { measureCompression, type MeasuredLevel } from '@shared/formats/images/gpu/measure-compression';
import type { ImageContent } from '@shared/image/content';
import type { Image } from '@shared/image/image';
import { step, type Context } from '@shared/jobs/context';
import { prepareConversion } from '@shared/map-tools/convert-image/convert-file';
import type { ConvertSettings } from '@shared/map-tools/convert-image/settings';
import type { Project } from '@shared/project/project';
import type { ExportSettings } from '@shared/project/settings/export-settings';
import { loadSplitProject } from '@shared/project/split-tiles';

export interface Measured {
  levels: MeasuredLevel[];
  codec: GpuCodec;
  content: ImageContent;
  fileBytes: number;
}

export interface FileSource {
  path: string;
  extension: GpuExtension;
  settings: ConvertSettings;
}

/** `codec` replaces that of the settings. */
export async function ofFile(
  context: Context,
  { codec, ...source }: FileSource & { codec?: GpuCodec },
): Promise<Measured> {
  const extension = codec ? GPU_CODECS[codec].extension : source.extension;
  const settings = { ...source.settings, ...(codec && { codec }) };
  const { image, options } = await prepareConversion(step(context, 0, 0.2), source.path, extension, settings);
  return measure(step(context, 0.2, 1), image, extension, options);
}

interface ExportSource {
  project: Project;
  materialId: string;
  /** By default the first. */
  map?: string;
  codec?: GpuCodec;
}

/** A map as the project exports it, or would export it as DDS. Undefined where the material exports none. */
export async function ofExport(
  context: Context,
  { project, materialId, map: name, codec }: ExportSource,
): Promise<(Measured & { map: string; maps: string[] }) | undefined> {
  const preset = await findPreset(context, project.export.preset, project.export.presets);
  const settings = forGpu(project.export, preset.format, codec);
  const surfaces = await exportMaterialsOf(context, await loadSplitProject(context, project), settings.size);
  const first = surfaces.findIndex(({ id, tileOf }) => (tileOf?.material ?? id) === materialId);
  const surface = convertFor(surfaces[first], preset, settings);
  const maps = planMaps(surface, preset, settings);
  const map = maps.find((each) => each.name === name) ?? maps.at(0);
  if (!map) return undefined;
  const { image, options } = await prepareMap(step(context, 0, 0.5), surface, map, preset, settings);
  const measured = await measure(step(context, 0.35, 1), image, settings.format, options);
  return { ...measured, map: map.name, maps: maps.map((each) => each.name) };
}

function forGpu(
  settings: ExportSettings,
  presetFormat: string,
  codec?: GpuCodec,
): ExportSettings & { format: GpuExtension } {
  const mips = settings.mips === 'none' ? 'box' : settings.mips;
  if (codec) return { ...settings, mips, codec, format: GPU_CODECS[codec].extension, bits: 'preset' };
  const format = settings.format === 'preset' ? presetFormat : settings.format;
  return isGpuExtension(format)
    ? { ...settings, mips, format }
    : { ...settings, mips, codec: 'auto', format: 'dds', bits: 'preset' };
}

async function measure(
  context: Context,
  image: Image,
  extension: GpuExtension,
  options: TextureOptions,
): Promise<Measured> {
  const { bytes, codec, levels } = await measureCompression(context, image, extension, options);
  return { levels, codec, content: options.content ?? 'data', fileBytes: bytes.length };
}

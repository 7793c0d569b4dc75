import { samplingSchema } from '../../appearance/sampling';
import { exportMaterials } from '../../export/export-materials';
import type { ExportMaterial, MaterialSignal } from '../../export/inputs/export-material';
import { exportMaterialsOf } from '../../export/inputs/project-materials';
import { findPreset } from '../../export/targets/presets';
import { safeFileName } from '../../files/file-name';
import { formatJson } from '../../files/format-json';
import { basename } from '../../files/paths';
import { encodeText } from '../../files/text';
import type { Bits } from '../../image/image';
import { openOrImport } from '../../import/open-or-import';
import { step, type Context } from '../../jobs/context';
import { toDigits } from '../../math/rounding';
import type { Project } from '../../project/project';
import type { AtlasSettings } from '../../project/settings/atlas-settings';
import { exportSettingsSchema } from '../../project/settings/export-settings';
import { SIGNALS, type Signal } from '../../project/settings/export-signals';
import { loadSplitProject } from '../../project/split-tiles';
import { spacingFor, type Atlas, type AtlasPiece } from '../atlas';
import { drawSignal } from './draw-signal';
import { layOutCharts, type ChartLayout, type PlacedChart } from './lay-out';
import { loadAtlasModel, type AtlasModel } from './load-model';
import { meshOnAtlas } from './move-uvs';
import { modelOf, unifyMaterials, type UnifiedMaterials } from './unify-materials';

const DEFAULT_MIP_LEVEL = 3;

/** A source that keeps less of its resolution than this is worth a warning. */
const NOTABLE_SCALE = 0.5;

/** Meshes and projects with one material between them, whose textures a preset lays out as in any export. */
export async function planMeshAtlas(
  context: Context,
  files: string[],
  settings: AtlasSettings,
): Promise<Atlas> {
  const reading = (index: number, half: number): Context =>
    step(
      context,
      (half + index / files.length) / 2,
      (half + (index + 1) / files.length) / 2,
      `Reading ${basename(files[index])}`,
    );
  // `AtlasModel.losses` names ignored extensions, for projects and meshes alike.
  const warn: Context['warn'] = (problem) =>
    void (problem.code !== 'ignored-extension' && context.warn(problem));
  const inputs: { file: string; project: Project }[] = [];
  const shown: ExportMaterial[] = [];
  for (const [index, file] of files.entries()) {
    const opened = await openOrImport({ ...reading(index, 0), warn }, [file]);
    const project = await loadSplitProject(context, opened);
    inputs.push({ file, project });
    shown.push(
      ...(await exportMaterialsOf(step(reading(index, 0), 1, 1), project)).filter(
        ({ slots }) => slots.length > 0,
      ),
    );
  }
  const preset = await findPreset(
    context,
    settings.preset ?? (modelOf(shown) === 'microfacet' ? 'gltf' : 'obj'),
    [],
  );
  const models: AtlasModel[] = [];
  for (const [index, input] of inputs.entries())
    models.push(
      await loadAtlasModel(reading(index, 1), input, { ...settings, keepsScene: preset.material !== 'obj' }),
    );
  for (const problem of models.flatMap(({ losses }) => losses)) context.warn(problem);
  const sources = models.flatMap((model) => model.sources);
  const frame = preset.normals === 'per-vertex' ? 'per-vertex' : 'per-pixel';
  const mipLevel = settings.mipLevel === 'auto' ? DEFAULT_MIP_LEVEL : Number(settings.mipLevel);
  const layout = layOutCharts(sources, settings, spacingFor(settings, mipLevel));
  for (const source of sources)
    warnOfLayout(context, layout.charts.filter((chart) => chart.source === source)[0]);

  const { name, format, bits, codec } = settings;
  const unified = unifyMaterials(context, sources, frame);
  const needsTangents = [...unified.materials.values()].some(({ signals }) => signals.normal.inUse);
  const meshes = models.map((model) => meshOnAtlas(model, layout, { slot: name, needsTangents }));
  const material = { ...atlasMaterial(layout, unified), name, frame, mesh: meshes[0].mesh } as const;
  // Kaiser's filter reaches past the gutters, and padding would overwrite them.
  const exported = exportSettingsSchema.parse({
    format,
    bits,
    codec,
    mips: 'box',
    padding: 'off',
    normals: frame,
  });
  const output = exportMaterials({
    name,
    materials: [material],
    meshes,
    embeds: false,
    preset,
    settings: exported,
  });
  const pieces = layout.charts.map((chart) => pieceOf(chart, layout.gutter));
  const listing = `${safeFileName(name)}.json`;
  return {
    layout: { pages: [layout.page], pieces },
    drawPage: (own) => material.signals.diffuse.read(own),
    inputs: [...models.flatMap(({ inputs }) => inputs), ...(preset.path ? [preset.path] : [])],
    paths: [...output.paths, listing],
    async produce(own, take, folder) {
      await output.produce(own, take, folder);
      const listed = pieces.map(({ file, name: materialName, rectangle }) => ({
        input: basename(file),
        material: materialName,
        ...rectangle,
      }));
      await take({
        path: listing,
        bytes: encodeText(formatJson({ ...layout.page, mipLevel, gutter: layout.gutter, pieces: listed })),
      });
    },
  };
}

function atlasMaterial(
  layout: ChartLayout,
  { shading, materials }: UnifiedMaterials,
): Omit<ExportMaterial, 'name' | 'frame' | 'mesh'> {
  const all = [...materials.values()];
  function merged(signal: Signal): MaterialSignal {
    const users = all.map(({ signals }) => signals[signal]).filter(({ inUse }) => inUse);
    const inUse = signal === 'diffuse' || (users.length > 0 && signal !== 'relief');
    return {
      inUse,
      read: inUse ? (context) => drawSignal(context, layout, materials, signal) : all[0].signals[signal].read,
      bits: async (context) =>
        Math.max(8, ...(await Promise.all(users.map((each) => each.bits(context))))) as Bits,
    };
  }
  const textured = [...materials].filter(([source]) => !source.isSwatch);
  const isCrisp = textured.length > 0 && textured.every(([, { sampling }]) => sampling.magnify === 'nearest');
  return {
    ...layout.page,
    shading,
    sampling: samplingSchema.parse({ magnify: isCrisp ? 'nearest' : 'linear' }),
    signals: Object.fromEntries(
      SIGNALS.map((signal) => [signal, merged(signal)]),
    ) as ExportMaterial['signals'],
    secondUvChannels: [],
    slots: [0],
    isUnwrapped: false,
  };
}

const percentOf = ({ tile, source }: PlacedChart): number =>
  toDigits((100 * tile.width) / source.material.width, 3);

function pieceOf(chart: PlacedChart, gutter: number): AtlasPiece {
  const { source, cell, texels } = chart;
  const tiling = source.tiling && { split: 'split at repeats', rebake: 'repeats re-baked' }[source.tiling];
  return {
    name: source.material.name,
    file: source.file,
    page: 0,
    rectangle: { x: cell.x + gutter, y: cell.y + gutter, width: texels.width, height: texels.height },
    notes: [source.isSwatch ? 'color swatch' : `at ${percentOf(chart)}%`, ...(tiling ? [tiling] : [])],
  };
}

function warnOfLayout(context: Context, chart: PlacedChart): void {
  const { label, tiling, isSwatch } = chart.source;
  if (tiling) {
    const how =
      tiling === 'split' ? 'its faces are split at each repeat' : 'every repeat is baked into the atlas';
    context.warn({ code: 'tiling-uvs', message: `${label}: its UVs tile, so ${how}.` });
  }
  if (chart.source.material.sideForTiling) {
    const message = `${label}: its tiled images lose detail, since every repeat is in its texture; raise the material's size in a project.`;
    context.warn({ code: 'tiling-blurred', message });
  }
  if (!isSwatch && percentOf(chart) < 100 * NOTABLE_SCALE) {
    const message = `${label}: its textures shrink to ${percentOf(chart)}% to fit; raise the largest side, or keep the original density.`;
    context.warn({ code: 'shrunk', message });
  }
}

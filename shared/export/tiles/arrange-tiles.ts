// What becomes of UDIM tiles in an export: numbered files, a material each, or one atlas.
import { CHANNEL_INFO } from '../../channels/channels';
import type { Context } from '../../jobs/context';
import { sizeFor } from '../../layers/evaluate-material';
import { channelsInUse } from '../../layers/stack/channels-in-use';
import type { Material } from '../../layers/stack/material';
import { VeneerError } from '../../problems/problem';
import type { Project } from '../../project/project';
import type { Preset } from '../../project/settings/export-preset';
import type { ExportSettings } from '../../project/settings/export-settings';
import { channelOfSignal, SIGNAL_INFO, SIGNALS, type Signal } from '../../project/settings/export-signals';
import { TARGETS } from '../../project/settings/export-targets';
import { materialsFor } from '../../project/split-tiles';
import { constantReader } from '../inputs/evaluate-formulas';
import {
  isOnSecondUvSet,
  withSignals,
  type ExportMaterial,
  type MaterialSignal,
} from '../inputs/export-material';
import { exportMaterialsOf } from '../inputs/project-materials';
import { atlasOfTiles, layOutTiles, longerSide, type PageLayout } from './tile-atlas';

type TileExport = Exclude<ExportSettings['tiles'], 'auto'>;

/** Undefined for a project without UDIM materials. */
export function tileExportOf(
  { materials, export: { tiles } }: Project,
  preset: Preset,
): TileExport | undefined {
  if (!materials.some(({ udim }) => udim)) return undefined;
  const { readsTiles } = TARGETS[preset.material];
  if (tiles === 'auto') return readsTiles ? 'files' : 'materials';
  if (tiles !== 'files' || readsTiles) return tiles;
  const message = `${TARGETS[preset.material].reader} has no UDIM tiles; export a material for each tile or one atlas, or choose a preset without a material file.`;
  throw new VeneerError('usage', message);
}

/** The materials to export, in the order of `whole`. `split` is that project split by tile. */
export async function arrangeTiles(
  context: Context,
  whole: Project,
  split: Project,
  preset: Preset,
): Promise<ExportMaterial[]> {
  const { size } = whole.export;
  const how = tileExportOf(whole, preset);
  const paged = how === 'atlas' ? whole.materials.filter(({ udim }) => udim) : [];
  const pages = new Map(paged.map((material) => [material.id, pageOf(context, material, split, preset)]));
  function sideOf(tile: Material): number | undefined {
    const id = tile.tileOf?.material ?? '';
    const cell = pages.get(id)?.cells[materialsFor(split, id).indexOf(tile)];
    return cell ? longerSide(cell) : size;
  }
  const all = await exportMaterialsOf(context, split, sideOf, preset);
  const arranged: ExportMaterial[] = [];
  for (const { id, udim } of whole.materials) {
    const own = all.filter((each) => (each.tileOf?.material ?? each.id) === id);
    const page = pages.get(id);
    if (!udim) arranged.push(...own);
    else if (how === 'materials') arranged.push(...own.map((tile) => ({ ...tile, tileOf: undefined })));
    else if (page) arranged.push(atlasOfTiles(own.map(asOneOfMany), page));
    else arranged.push(...(await asFiles(context, whole, own.map(asOneOfMany), preset)));
  }
  return arranged;
}

/** A channel that is one constant on this tile may be another on the next, so no material file can hold it as a factor. */
function asOneOfMany(tile: ExportMaterial): ExportMaterial {
  return { ...tile, isUniform: false, uniformChannels: [] };
}

function pageOf(
  context: Context,
  material: Material,
  split: Project,
  { material: target }: Preset,
): PageLayout {
  const { id, name, secondUvChannels } = material;
  if (channelsInUse(material).some((channel) => secondUvChannels.includes(channel))) {
    const message = `"${name}" has channels on the second UV set, which an atlas of its tiles cannot hold; export a material for each tile.`;
    throw new VeneerError('usage', message);
  }
  const sizes = materialsFor(split, id).map((tile) => sizeFor(tile));
  const { maxSide } = TARGETS[target];
  const layout = layOutTiles(sizes, maxSide, split.export.size);
  if (!layout)
    throw new VeneerError(
      'usage',
      `The ${sizes.length} tiles of "${name}" do not fit an atlas of that size; raise it.`,
    );
  const share = layout.cells[0].width / sizes[0].width;
  if (split.export.size === undefined && share < 1) {
    const message = `${name}: its tiles shrink to ${Math.round(100 * share)}% to fit an atlas of ${maxSide} px; export a material for each tile to keep their size.`;
    context.warn({ code: 'shrunk', message, material: name });
  }
  if (material.shading.relief !== 'bump' && sizes.some(({ width }) => width !== sizes[0].width)) {
    const message = `${name}: its tiles differ in size, so in the atlas its relief has the right depth only on those like the first; give them one size.`;
    context.warn({ code: 'approximated', message, material: name });
  }
  return layout;
}

/** The second UV set has no tiles, so what lies on it is written once, for the whole material. */
async function asFiles(
  context: Context,
  whole: Project,
  tiles: ExportMaterial[],
  preset: Preset,
): Promise<ExportMaterial[]> {
  const [first] = tiles;
  const second = SIGNALS.filter((signal) => first.signals[signal].inUse && isOnSecondUvSet(first, signal));
  if (second.length === 0 || preset.shading === 'lit') return tiles;
  const without = (material: ExportMaterial, signals: readonly Signal[]): ExportMaterial =>
    withSignals(material, Object.fromEntries(signals.map((signal) => [signal, unusedSignal(signal)])));
  const unsplit = await exportMaterialsOf(context, whole, whole.export.size, preset);
  const own = unsplit.find(({ id }) => id === first.tileOf?.material) as ExportMaterial;
  if (preset.material !== 'none') {
    const message = `${first.name}: its maps on the second UV set have no tile in their names, and its material file leaves them out; connect them in the engine.`;
    context.warn({ code: 'set-in-engine', message, material: first.name });
  }
  const rest = SIGNALS.filter((signal) => !second.includes(signal));
  return [...tiles.map((tile) => without(tile, second)), { ...without(own, rest), isLoose: true }];
}

function unusedSignal(signal: Signal): Partial<MaterialSignal> {
  const channel = channelOfSignal(signal);
  const base = channel && signal !== 'coverage' ? CHANNEL_INFO[channel].base : [1];
  return { inUse: false, read: constantReader(SIGNAL_INFO[signal].kind === 'scalar' ? [base[0]] : base) };
}

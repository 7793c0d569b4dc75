import type { Rectangle, Size } from '../../image/image';
import { VeneerError } from '../../problems/problem';
import type { AtlasSettings } from '../../project/settings/atlas-settings';
import type { Spacing } from '../atlas';
import { fitsOnePage, packRectangles, usableSide } from '../pack';
import { areaOfBox, type Chart } from './charts';
import type { AtlasSource } from './load-model';

interface SizedChart extends Chart {
  source: AtlasSource;
  /** The atlas texels that one tile of the source's texture takes. */
  tile: Size;
  /** The chart on that grid of texels, whose origin is at u = 0, v = 1. */
  texels: Rectangle;
}

export interface PlacedChart extends SizedChart {
  /** On the page, with the gutter. */
  cell: Rectangle;
}

export interface ChartLayout extends Spacing {
  page: Size;
  charts: PlacedChart[];
}

const SWATCH_SIDE = 4;

/** Faces that cover less of their charts than this pick colors from a palette, and have no density. */
const PALETTE_SHARE = 0.01;

/** A scale this near to 1 is not worth the blur of resampling. */
const NEARLY_ONE = 0.02;

/** The search for the scale that fits, in powers of two. */
const SHRINK = { least: -40, steps: 14 };

/** Texel density per unit of length. Swatches and palettes have none. */
function densityOf({ material, charts, uvArea, surfaceArea, isSwatch }: AtlasSource): number | undefined {
  const boxed = charts.reduce((sum, { box }) => sum + areaOfBox(box), 0);
  if (isSwatch || surfaceArea === 0 || !(uvArea > PALETTE_SHARE * boxed)) return undefined;
  return Math.sqrt((uvArea * material.width * material.height) / surfaceArea);
}

function tileOf({ material, charts: [{ box }], isSwatch }: AtlasSource, scale: number): Size {
  if (isSwatch) {
    const side = (SWATCH_SIDE - 1) / (Math.max(box[2] - box[0], box[3] - box[1]) || 1);
    return { width: side, height: side };
  }
  // Whole texels to a tile let a texture be copied, or reduced in one step.
  const scaled = (side: number): number =>
    Math.abs(scale - 1) < NEARLY_ONE ? side : side * scale > 32 ? Math.round(side * scale) : side * scale;
  return { width: scaled(material.width), height: scaled(material.height) };
}

function sizeCharts(source: AtlasSource, scale: number): SizedChart[] {
  const tile = tileOf(source, scale);
  return source.charts.map((chart) => {
    const [left, bottom, right, top] = chart.box;
    const [x, y] = [Math.floor(left * tile.width), Math.floor((1 - top) * tile.height)];
    const width = Math.max(Math.ceil(right * tile.width) - x, 1);
    const height = Math.max(Math.ceil((1 - bottom) * tile.height) - y, 1);
    return { ...chart, source, tile, texels: { x, y, width, height } };
  });
}

/** All charts on one page, as large as fits, but with the densest source no larger than it came. */
export function layOutCharts(sources: AtlasSource[], settings: AtlasSettings, spacing: Spacing): ChartLayout {
  const options = { ...settings, ...spacing, rotate: false };
  const densities = sources.map((source) => (settings.density === 'even' ? densityOf(source) : undefined));
  const densest = Math.max(...densities.map((density) => density ?? 0));
  const chartsAt = (shrink: number): SizedChart[] =>
    sources.flatMap((source, index) =>
      sizeCharts(source, 2 ** shrink * (densities[index] ? densest / densities[index] : 1)),
    );
  const cellsOf = (charts: SizedChart[]): Size[] =>
    charts.map(({ texels }) => ({
      width: texels.width + 2 * spacing.gutter,
      height: texels.height + 2 * spacing.gutter,
    }));
  const fits = (shrink: number): boolean => fitsOnePage(cellsOf(chartsAt(shrink)), options);

  let [fitting, failing] = [fits(0) ? 0 : SHRINK.least, 0];
  if (!fits(fitting)) {
    throw new VeneerError(
      'too-large',
      `The gutters of ${chartsAt(0).length} pieces alone overfill a page of ${usableSide(options)} px; raise the largest side, or lower the gutter or the mip level.`,
    );
  }
  for (let step = 0; step < SHRINK.steps && fitting < failing; step++) {
    const middle = (fitting + failing) / 2;
    if (fits(middle)) fitting = middle;
    else failing = middle;
  }
  const charts = chartsAt(fitting);
  const { pages, placements } = packRectangles(cellsOf(charts), options);
  return {
    ...spacing,
    page: pages[0],
    charts: charts.map((chart, index) => ({ ...chart, cell: placements[index] })),
  };
}

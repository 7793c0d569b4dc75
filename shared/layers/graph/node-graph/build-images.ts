import type { FloatImage, Size } from '../../../image/image';
import { runTask, type Context } from '../../../jobs/context';
import { clamp } from '../../../math/scalar';
import type { Cells } from '../../blocks/node-graph/cells';
import { filterOf, filterSchema, type FilterSettings } from '../../filters';
import { runFilter } from '../../filters/run-filter';
import type { IMAGE_NODES } from '../../stack/node-graph/image-nodes';
import { isInPlace } from '../../stack/projection';
import { applyFilters } from '../filter-nodes';
import { createNode, identityOf, type Node } from '../node';
import { withImageFile, type Scope } from '../scope';
import { scale } from '../values';
import type { Build, Builders } from './build';
import { MAP_INPUTS, type CopyMaps, type Layout } from './copies';
import { drawCopies } from './draw-copies';
import type { CopyOutput } from './draw-copies.task';
import { findCellsTask } from './find-cells.task';
import { coordinatesOf } from './place';
import {
  isWaiting,
  rasterize,
  sampled,
  storedImageOf,
  tileSizeFor,
  versionOf,
  withComputed,
  withRasters,
} from './rasters';
import { calculate } from './values';

/** The maps of a scatter are read at one size, so that its copies are the same at any size of texture. */
const MAP_SIZE = { width: 512, height: 512 };
/** A filter with a threshold loses any gap that is thinner than a texel, so a small tile is computed at this size. */
const MIN_THRESHOLD_SIDE = 256;
const STAMP_SIDES = { min: 32, max: 4096 };
const SHAPE_INPUTS = ['shape', 'shape2', 'shape3', 'shape4'];

/** A tile always repeats. What lies on the mesh repeats as the material does. */
function wrapsAround({ node, place }: Build): boolean {
  const { wrapU, wrapV } = place.scope.material.sampling;
  return !node.isOnMesh || (wrapU === 'repeat' && wrapV === 'repeat');
}

function keyOf(settings: unknown, images: { data: ArrayBufferView }[]): string {
  return JSON.stringify([settings, images.map(({ data }) => identityOf(data))]);
}

/** Waits for the files that a filter reads, so that its key can stand for their content. */
function withFilesOf(
  scope: Scope,
  filter: FilterSettings,
  use: (files: { data: ArrayBufferView }[]) => Node | undefined,
  loaded: { data: ArrayBufferView }[] = [],
): Node | undefined {
  const next = filterOf(filter).files?.(filter)[loaded.length];
  if (next === undefined) return use(loaded);
  return withImageFile(scope, next, (image) => withFilesOf(scope, filter, use, [...loaded, image]));
}

export function buildFilter(build: Build): Node | undefined {
  const { node, place, kind, input, raster } = build;
  const filter = filterSchema.parse({ type: node.type, ...node.parameters });
  const { pointwise, reads = kind } = filterOf(filter);
  if (pointwise) return applyFilters(place.scope, input('value', { kind: reads }), [{ filter, kind }]);
  const size = tileSizeFor(place, 'threshold' in filter && !node.isOnMesh ? MIN_THRESHOLD_SIDE : 1);
  const maps = Object.keys(node.inputs).filter((key) => key !== 'value');
  const rasters = [
    raster('value', size, { kind: reads }),
    ...maps.map((key) => raster(key, size, { kind: 'scalar' })),
  ];
  const { scope, placement } = place;
  const target = { kind, wraps: wrapsAround(build) };
  const slot = build.slot('filtered', size);
  const filtered = (key: string, compute: (context: Context) => Promise<FloatImage>): Node | undefined =>
    withComputed(scope, { slot, key, compute }, (result) => sampled(place, result, slot));
  return withFilesOf(scope, filter, (files) => {
    if (scope.preview) {
      return withRasters(scope, rasters, ([image, ...images]) =>
        filtered(keyOf([filter, target], [image, ...images, ...files]), (context) =>
          runFilter(context, image, filter, { ...target, images }),
        ),
      );
    }
    // Nothing is edited, so the inputs are dropped once they are filtered, and so is a result that only passes.
    const inputs = rasters.map((each) => each.node);
    const settings = { filter, ...target, files: files.map(({ data }) => identityOf(data)) };
    const whole = createNode('wholeFilter', inputs, settings, { components: kind === 'scalar' ? 1 : 3 });
    const fits = isInPlace(placement) && size.width === scope.size.width && size.height === scope.size.height;
    if ((fits && build.isPassing()) || isWaiting(whole)) return whole;
    return filtered(versionOf(whole), async (context) => {
      const stored = rasters.map(storedImageOf);
      const given: FloatImage[] = [];
      for (const [index, each] of rasters.entries())
        given.push(stored[index] ?? (await rasterize(context, each)));
      const expendable = given.filter((image) => !stored.includes(image));
      return runFilter(context, given[0], filter, { ...target, images: given.slice(1) }, expendable);
    });
  });
}

/** Twice as fine as the largest copy, whose side is `extent` texture widths. */
function stampSize({ width, height }: Size, extent: number): Size {
  const side = clamp(
    2 ** Math.ceil(Math.log2(2 * extent * Math.max(width, height))),
    STAMP_SIDES.min,
    STAMP_SIDES.max,
  );
  return { width: side, height: side };
}

function buildCopies(build: Build, layout: Layout, extent: number): Node | undefined {
  const { node, place, kindOf, raster } = build;
  const size = tileSizeFor(place);
  const shapes = SHAPE_INPUTS.filter(kindOf);
  const mapKeys = MAP_INPUTS.filter(kindOf);
  // An output without a wire is drawn on its own when it is looked at, so that the others stay as they are.
  const outputs = (node.wired.has(build.output) ? [...node.wired].sort() : [build.output]) as CopyOutput[];
  const colors = outputs.includes('color') && kindOf('color') ? ['color'] : [];
  const stamp = stampSize(size, extent);
  const rasters = [
    ...mapKeys.map((key) => raster(key, MAP_SIZE, { kind: 'scalar' })),
    ...colors.map((key) => raster(key, stamp, { kind: 'color', unprojected: true })),
    ...shapes.map((key) => raster(key, stamp, { kind: 'scalar', unprojected: true })),
  ];
  return withRasters(place.scope, rasters, (images) => {
    const maps: CopyMaps = Object.fromEntries(mapKeys.map((key, index) => [key, images[index]]));
    const [color] = images.slice(mapKeys.length, mapKeys.length + colors.length);
    const drawing = {
      layout,
      maps,
      color,
      shapes: images.slice(mapKeys.length + colors.length),
      size,
      outputs,
    };
    const slot = build.slot('copies', size, outputs);
    const key = keyOf([layout, mapKeys, colors], images);
    return withComputed(
      place.scope,
      { slot, key, compute: (context) => drawCopies(context, drawing, node.title) },
      (drawn) => sampled(place, drawn[outputs.indexOf(build.output as CopyOutput)], slot + build.output),
    );
  });
}

export const IMAGE_BUILDERS: Builders<keyof typeof IMAGE_NODES> = {
  scatter: (build, layout) => buildCopies(build, layout, layout.size),
  'tile-sampler': (build, layout) =>
    buildCopies(build, layout, Math.max(layout.size[0] / layout.columns, layout.size[1] / layout.rows)),
  'flood-fill'(build, { resolution, fillGaps, ...settings }) {
    const { place, output, kind, input, raster } = build;
    const size = { width: Number(resolution), height: Number(resolution) };
    const values = withRasters(place.scope, [raster('mask', size, { kind: 'scalar' })], ([mask]) => {
      const work = { ...settings, wraps: wrapsAround(build) };
      const compute = (context: Context): Promise<Cells> =>
        runTask(context, findCellsTask, { ...work, mask });
      return withComputed(
        place.scope,
        { slot: build.slot('cells'), key: keyOf(work, [mask]), compute },
        (cells) =>
          createNode(
            'readCells',
            [coordinatesOf(place)],
            { cells, output },
            { components: kind === 'scalar' ? 1 : 3, costly: true },
          ),
      );
    });
    if (!values || fillGaps) return values;
    const mask = scale(input('mask', { kind: 'scalar' }), { gains: [1], biases: [0], saturate: true });
    return calculate('multiply', values, mask);
  },
};

import type { Channel } from '../../channels/channels';
import { tileOrigin } from '../../files/tile-names';
import type { LiveImage } from '../../image/live-image';
import type { Context } from '../../jobs/context';
import { PaintCanvas } from '../../paint/canvas';
import type { LoadedPass } from '../../paint/marks';
import type { PaintTarget, StrokeGroup } from '../../paint/paint';
import { preparePaintSurface, type PaintSurface } from '../../paint/raster/paint-surface';
import type { SparseImage } from '../../paint/raster/sparse-image';
import { replay, type LoadedPainting } from '../../paint/replay';
import { loadStencilImage, type StencilImage } from '../../paint/stencil-image';
import { generatedTip } from '../../paint/tips/generated';
import { tipOf } from '../../paint/tips/tip';
import { keyOfSource, withCloneSource, type CloningLayer } from './clone-source';
import { createNode, identityOf, type Node } from './node';
import { loadLayout, warningNode, withImageFile, withInput, type Scope } from './scope';

/** The strokes of a layer or of a mask layer. */
export interface Painting {
  /** Unique within the material. */
  name: string;
  passes: readonly StrokeGroup[];
  /** The channels that read these strokes. They are rasterized together. */
  targets: PaintTarget[];
}

/** Each target's image, and where they change if they do. */
interface Painted {
  images: [PaintTarget, SparseImage][];
  changes?: PaintCanvas['changes'];
}

async function loadPaintSurface(context: Context, scope: Scope): Promise<PaintSurface> {
  const { surface, slots, key } = await loadLayout(context, scope);
  const { size, uvSet, material } = scope;
  const origin = material.tileOf && tileOrigin(material.tileOf.tile);
  const layout = { mesh: surface.mesh, size, uvSet, slots, origin };
  return context.cache.obtain(`paint-surface:${key}`, () => preparePaintSurface(context, layout, surface));
}

function keyOfCanvas({ surface, targets, source }: LoadedPainting): string {
  return JSON.stringify([identityOf(surface.map.spans), targets, source && keyOfSource(source)]);
}

/** One canvas follows the painting through its edits. */
async function followingCanvas(
  context: Context,
  slot: string,
  painting: LoadedPainting,
): Promise<PaintCanvas> {
  const { surface, targets, passes, source } = painting;
  const key = keyOfCanvas(painting);
  const last = context.cache.peek<{ key: string; canvas: PaintCanvas }>(slot);
  const canvas =
    last?.key === key && !last.canvas.isSpoiled ? last.canvas : new PaintCanvas(surface, targets, source);
  if (canvas !== last?.canvas) context.cache.put(slot, { key, canvas });
  // Canceling halfway would spoil the canvas, and the next edit would have to paint all of it again.
  await canvas.show({ ...context, signal: new AbortController().signal }, passes);
  return canvas;
}

/** Images that never change, so that an export is safe from what is painted meanwhile. */
function fixedImages(context: Context, painting: LoadedPainting): Promise<Painted> {
  const strokes = painting.passes.map(({ pass, tip, stencil }) => [
    pass,
    tip && identityOf(tip.coverage[0].data),
    stencil && identityOf(stencil.levels[0].data),
  ]);
  return context.cache.obtain(JSON.stringify(['paint', keyOfCanvas(painting), strokes]), async () => ({
    images: await replay(context, painting),
  }));
}

/** The passes with their images, or else a node that stands for one that is still to be loaded. */
function loadedPasses(scope: Scope, groups: readonly StrokeGroup[]): LoadedPass[] | Node {
  const passes: LoadedPass[] = [];
  for (const pass of groups) {
    const { brush, stencil } = pass;
    const loaded: LoadedPass = { pass, tip: brush.file ? undefined : generatedTip(brush.tip) };
    const request = stencil && {
      name: `stencil:${stencil.use === 'colors'}:${stencil.file}`,
      file: stencil.file,
      load: (context: Context) => loadStencilImage(context, stencil),
    };
    const pending =
      (brush.file && withImageFile(scope, brush.file, (image) => void (loaded.tip = tipOf(image)))) ||
      (request && withInput(scope, request, (image: StencilImage) => void (loaded.stencil = image)));
    if (pending) return pending;
    passes.push(loaded);
  }
  return passes;
}

/** What the strokes leave in one target, with straight alpha. */
export function paintNode(
  scope: Scope,
  { name, passes: groups, targets }: Painting,
  target: PaintTarget,
  layer: CloningLayer,
): Node | undefined {
  const { mesh, material, size, uvSet } = scope;
  const passes = loadedPasses(scope, groups);
  if (!Array.isArray(passes)) return passes;
  const place = JSON.stringify([material.id, material.slot, uvSet, size]);

  function read(painting: LoadedPainting): Node | undefined {
    const load = (context: Context): Promise<Painted> =>
      scope.preview
        ? followingCanvas(context, `paint:${name}:${place}`, painting)
        : fixedImages(context, painting);
    return withInput(
      scope,
      { name: `paint:${name}:${place}`, load, live: true },
      ({ images, changes }: Painted) => {
        const image = new Map(images).get(target) as SparseImage;
        const follows = changes ? [changes as LiveImage] : [];
        return createNode('readPaint', [], image, { components: image.channels - 1, alpha: true, follows });
      },
    );
  }

  const request = {
    name: `paint-surface:${JSON.stringify(mesh)}:${place}`,
    load: (context: Context) => loadPaintSurface(context, scope),
    detail: true,
  };
  return withInput(scope, request, (surface: PaintSurface) => {
    const painting = { surface, targets, passes };
    if (!groups.some(({ clone }) => clone)) return read(painting);
    if (target === 'value') {
      const message = 'A mask has clone strokes, which paint nothing there; move them to a paint layer.';
      return warningNode(scope, { code: 'clone-in-mask', message }) ?? read(painting);
    }
    const cloning = { ...layer, passes: groups, channels: targets as Channel[] };
    return withCloneSource(scope, surface, cloning, (source) => read({ ...painting, source }));
  });
}

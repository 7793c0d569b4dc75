import type { LiveImage } from '../../image/live-image';
import type { Context } from '../../jobs/context';
import { PaintCanvas } from '../../paint/canvas';
import type { TippedPass } from '../../paint/marks';
import type { PaintTarget, StrokeGroup } from '../../paint/paint';
import { preparePaintSurface, type PaintSurface } from '../../paint/raster/paint-surface';
import { trimmed, type SparseImage } from '../../paint/raster/sparse-image';
import { tipOf, type Tip } from '../../paint/tip';
import { createNode, identityOf, type Node } from './node';
import { loadLayout, withImageFile, withInput, type Scope } from './scope';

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
  const layout = { mesh: surface.mesh, size: scope.size, uvSet: scope.uvSet, slots };
  return context.cache.obtain(`paint-surface:${key}`, () => preparePaintSurface(context, layout, surface));
}

/** One canvas follows the painting through its edits. */
async function followingCanvas(
  context: Context,
  slot: string,
  surface: PaintSurface,
  targets: PaintTarget[],
  passes: TippedPass[],
): Promise<PaintCanvas> {
  const last = context.cache.peek<PaintCanvas>(slot);
  const canvas = last?.suits(surface, targets) ? last : new PaintCanvas(surface, targets);
  if (canvas !== last) context.cache.put(slot, canvas);
  // Canceling halfway would spoil the canvas, and the next edit would have to paint all of it again.
  await canvas.show({ ...context, signal: new AbortController().signal }, passes);
  return canvas;
}

/** A canvas that never changes, so that an export is safe from what is painted meanwhile. */
function fixedCanvas(
  context: Context,
  surface: PaintSurface,
  targets: PaintTarget[],
  passes: TippedPass[],
): Promise<Painted> {
  const strokes = passes.map(({ pass, tip }) => [pass, tip && identityOf(tip[0].data)]);
  return context.cache.obtain(
    JSON.stringify(['paint', identityOf(surface.map.spans), targets, strokes]),
    async () => {
      const canvas = new PaintCanvas(surface, targets);
      await canvas.show(context, passes);
      return { images: canvas.images.map(([target, image]) => [target, trimmed(image)]) };
    },
  );
}

/** What the strokes leave in one target, with straight alpha. */
export function paintNode(
  scope: Scope,
  { name, passes, targets }: Painting,
  target: PaintTarget,
): Node | undefined {
  const { mesh, material, size, uvSet } = scope;
  const tips = new Map<string | undefined, Tip>();
  for (const file of new Set(passes.map(({ brush }) => brush.file))) {
    const pending = file && withImageFile(scope, file, (image) => void tips.set(file, tipOf(image)));
    if (pending) return pending;
  }
  const place = JSON.stringify([material.id, material.slot, uvSet, size]);
  const request = {
    name: `paint-surface:${JSON.stringify(mesh)}:${place}`,
    load: (context: Context) => loadPaintSurface(context, scope),
  };
  return withInput(scope, request, (surface: PaintSurface) => {
    function load(context: Context): Promise<Painted> {
      const tipped = passes.map((pass) => ({ pass, tip: tips.get(pass.brush.file) }));
      return scope.preview
        ? followingCanvas(context, `paint:${name}:${place}`, surface, targets, tipped)
        : fixedCanvas(context, surface, targets, tipped);
    }
    return withInput(
      scope,
      { name: `paint:${name}:${uvSet}`, load, live: true },
      ({ images, changes }: Painted) => {
        const image = new Map(images).get(target) as SparseImage;
        const follows = changes ? [changes as LiveImage] : [];
        return createNode('readPaint', [], image, { components: image.channels - 1, alpha: true, follows });
      },
    );
  });
}

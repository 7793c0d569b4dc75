import type { Context } from '../jobs/context';
import { withoutHelperObjects } from '../mesh/helper-objects';
import { LIMITS } from '../problems/limits';
import { VeneerError } from '../problems/problem';
import { withTracer } from '../rays/tracer';
import { cloneReach } from './clone';
import { dabsOf, ROUND_FLOATS } from './dabs';
import { filledTriangles } from './fill/fill';
import { toFrame, type FramedMesh } from './mesh-frame';
import { styleKey, type StrokeGroup } from './paint';
import { rayTreeOf } from './picking';
import { floatsPerDab, type Ink, type PaintMark } from './raster/batch';
import { emptyBox, growBox } from './raster/blocks';
import { clipOf } from './raster/clip';
import type { PaintSurface } from './raster/paint-surface';
import type { StencilImage } from './stencil-image';
import { symmetriesOf } from './symmetry';
import type { Tip } from './tips/tip';

/** A pass, with the images that it names. Without its tip the brush is round, and without its stencil it paints nothing. */
export interface LoadedPass {
  pass: StrokeGroup;
  tip?: Tip;
  stencil?: StencilImage;
}

export interface StrokeMark extends PaintMark, LoadedPass {
  path: string;
}

const keys = new WeakMap<StrokeGroup, string>();

function keyOf(pass: StrokeGroup): string {
  if (!keys.has(pass)) keys.set(pass, styleKey(pass));
  return keys.get(pass) as string;
}

export function paintsAlike(a: LoadedPass, b: LoadedPass): boolean {
  return a.tip === b.tip && a.stencil === b.stencil && (a.pass === b.pass || keyOf(a.pass) === keyOf(b.pass));
}

/** How many of the first marks are still those of the passes. In place, a pass may change only at its end. */
export function countUnchanged(marks: readonly StrokeMark[], passes: readonly LoadedPass[]): number {
  let count = 0;
  for (const loaded of passes) {
    const { pass } = loaded;
    const [first, last] = [marks[count], marks[count + pass.strokes.length - 2]];
    // Of the very pass that was compared before, only the last stroke is looked at, so a dab costs the same in any.
    const isKnown =
      pass.strokes.length > 1 && first?.pass === pass && last?.pass === pass && paintsAlike(last, loaded);
    const known = isKnown ? pass.strokes.length - 1 : 0;
    count += known;
    for (let stroke = known; stroke < pass.strokes.length; stroke++, count++) {
      const mark = marks[count];
      if (mark?.path !== pass.strokes[stroke] || !paintsAlike(mark, loaded)) return count;
      mark.path = pass.strokes[stroke];
      mark.pass = pass;
    }
  }
  return count;
}

export function markOfDabs(ink: Ink, dabs: Float32Array): PaintMark {
  const box = emptyBox();
  for (let at = 0; at < dabs.length; at += floatsPerDab(ink))
    growBox(box, dabs[at], dabs[at + 1], dabs[at + 2], dabs[at + 3]);
  return { ink, dabs, box };
}

function markOfTriangles(surface: FramedMesh, ink: Ink, triangles: Uint32Array): PaintMark {
  const { positions, indices } = surface.mesh;
  const box = emptyBox();
  for (let corner = 0; corner < 3 * triangles.length; corner++) {
    const at = 3 * indices[3 * triangles[Math.floor(corner / 3)] + (corner % 3)];
    growBox(box, positions[at], positions[at + 1], positions[at + 2], 0);
  }
  return {
    ink,
    dabs: new Float32Array(),
    triangles,
    box: [...toFrame(surface, box), ...toFrame(surface, box.slice(3))],
  };
}

async function inkOf(
  context: Context,
  surface: FramedMesh,
  { pass, tip, stencil }: LoadedPass,
): Promise<Ink> {
  const { fill, erase = false, brush, values, clone } = pass;
  const plain = { values, erase, opacity: brush.opacity, hardness: 1, wraps: false, symmetries: [] };
  if (fill) return plain;
  return {
    ...plain,
    hardness: tip ? 1 : brush.hardness,
    wraps: brush.wrap,
    symmetries: symmetriesOf(brush),
    tip,
    clip: await clipOf(context, surface, pass),
    stencil: pass.stencil && stencil && { ...pass.stencil, ...stencil },
    clone: clone && { ...clone, reach: cloneReach(brush.size) },
  };
}

async function markOf(
  context: Context,
  surface: PaintSurface,
  pass: StrokeGroup,
  ink: Ink,
  path: string,
): Promise<PaintMark> {
  const { fill, brush, curve, stencil } = pass;
  if (fill) return markOfTriangles(surface, ink, await filledTriangles(context, surface, fill, path));
  if (stencil && !ink.stencil) return markOfDabs(ink, new Float32Array());
  const options = { tipped: ink.tip !== undefined, size: surface.map.size, curve };
  if (!curve || brush.wrap) return markOfDabs(ink, dabsOf(path, brush, options));
  return withTracer(await rayTreeOf(context, withoutHelperObjects(surface.mesh)), (tracer) =>
    markOfDabs(ink, dabsOf(path, brush, { ...options, curve: { ...curve, ground: { surface, tracer } } })),
  );
}

/** The marks of all strokes but the first `skipped`. */
export async function marksOf(
  context: Context,
  surface: PaintSurface,
  passes: readonly LoadedPass[],
  skipped: number,
): Promise<StrokeMark[]> {
  const marks: StrokeMark[] = [];
  let [seen, floats] = [0, 0];
  for (const loaded of passes) {
    const { pass } = loaded;
    const first = Math.max(skipped - seen, 0);
    seen += pass.strokes.length;
    if (seen <= skipped) continue;
    const ink = await inkOf(context, surface, loaded);
    for (const path of pass.strokes.slice(first)) {
      const mark = await markOf(context, surface, pass, ink, path);
      marks.push({ ...mark, ...loaded, path });
      floats += mark.dabs.length + (mark.triangles?.length ?? 0);
      if (floats > ROUND_FLOATS * LIMITS.layerDabs) {
        const message = `A layer has more than ${LIMITS.layerDabs} dabs of paint; spread it over several layers.`;
        throw new VeneerError('too-large', message);
      }
    }
  }
  return marks;
}

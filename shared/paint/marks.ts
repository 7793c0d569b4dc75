import type { Context } from '../jobs/context';
import { LIMITS } from '../problems/limits';
import { VeneerError } from '../problems/problem';
import { dabsOf, ROUND_FLOATS } from './dabs';
import { filledTriangles } from './fill/fill';
import { toFrame, type FramedMesh } from './mesh-frame';
import { styleKey, type StrokeGroup } from './paint';
import { floatsPerDab, type Ink, type PaintMark } from './raster/batch';
import { emptyBox, growBox } from './raster/blocks';
import { clipOf } from './raster/clip';
import type { Tip } from './tip';

/** A pass, with the image tip that it names. One that cannot be read leaves the brush round. */
export interface TippedPass {
  pass: StrokeGroup;
  tip?: Tip;
}

export interface StrokeMark extends PaintMark {
  pass: StrokeGroup;
  path: string;
}

const keys = new WeakMap<StrokeGroup, string>();

function keyOf(pass: StrokeGroup): string {
  if (!keys.has(pass)) keys.set(pass, styleKey(pass));
  return keys.get(pass) as string;
}

export function paintsAlike(mark: StrokeMark, { pass, tip }: TippedPass): boolean {
  return mark.ink.tip === tip && (mark.pass === pass || keyOf(mark.pass) === keyOf(pass));
}

/** How many of the first marks are still those of the passes. In place, a pass may change only at its end. */
export function countUnchanged(marks: readonly StrokeMark[], passes: readonly TippedPass[]): number {
  let count = 0;
  for (const tipped of passes) {
    const { pass, tip } = tipped;
    const [first, last] = [marks[count], marks[count + pass.strokes.length - 2]];
    // Of the very pass that was compared before, only the last stroke is looked at, so a dab costs the same in any.
    const isKnown =
      pass.strokes.length > 1 && first?.pass === pass && last?.pass === pass && last.ink.tip === tip;
    const known = isKnown ? pass.strokes.length - 1 : 0;
    count += known;
    for (let stroke = known; stroke < pass.strokes.length; stroke++, count++) {
      const mark = marks[count];
      if (mark?.path !== pass.strokes[stroke] || !paintsAlike(mark, tipped)) return count;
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

/** The marks of all strokes but the first `skipped`. */
export async function marksOf(
  context: Context,
  surface: FramedMesh,
  passes: readonly TippedPass[],
  skipped: number,
): Promise<StrokeMark[]> {
  const marks: StrokeMark[] = [];
  let [seen, floats] = [0, 0];
  for (const { pass, tip } of passes) {
    const first = Math.max(skipped - seen, 0);
    seen += pass.strokes.length;
    if (seen <= skipped) continue;
    const { fill, erase = false, brush, values } = pass;
    const ink = {
      values,
      erase,
      opacity: brush.opacity,
      hardness: tip ? 1 : brush.hardness,
      flow: brush.flow,
      tip,
      clip: await clipOf(context, surface, pass),
    };
    for (const path of pass.strokes.slice(first)) {
      const { dabs, triangles, box } = fill
        ? markOfTriangles(surface, ink, await filledTriangles(context, surface, fill, path))
        : markOfDabs(ink, dabsOf(path, brush, tip !== undefined));
      marks.push({ ink, dabs, triangles, box, pass, path });
      floats += dabs.length + (triangles?.length ?? 0);
      if (floats > ROUND_FLOATS * LIMITS.layerDabs) {
        const message = `A layer has more than ${LIMITS.layerDabs} dabs of paint; spread it over several layers.`;
        throw new VeneerError('too-large', message);
      }
    }
  }
  return marks;
}

import { BLOCK, blockCount } from '../image/block-grid';
import type { LiveImage } from '../image/live-image';
import type { Context } from '../jobs/context';
import type { CloneSource } from './clone';
import { countUnchanged, markOfDabs, marksOf, paintsAlike, type LoadedPass, type StrokeMark } from './marks';
import type { PaintTarget } from './paint';
import { batchOf } from './raster/batch';
import type { PaintImages } from './raster/block-painter';
import { BLOCK_SIDE, blockGrid } from './raster/blocks';
import type { Change } from './raster/paint-blocks.task';
import { createPaintImages, paintChange } from './raster/paint-change';
import type { PaintSurface } from './raster/paint-surface';
import {
  createStrokeBuffer,
  clearStrokeBuffer,
  hasOverflowed,
  type StrokeBuffer,
} from './raster/stroke-buffer';

/**
 * Strokes as pixels: an image for each target, with straight alpha. Updates are incremental, and give exactly the
 * samples that `replay` does.
 */
export class PaintCanvas {
  readonly images: PaintImages;
  /** Which of the compositor's blocks changed when. */
  readonly changes: Pick<LiveImage, 'revision' | 'stamps'>;
  // Private fields are not counted against the cache's budget: the surface is cached in its own right.
  readonly #surface: PaintSurface;
  readonly #source?: CloneSource;
  #marks: StrokeMark[] = [];
  #buffer?: StrokeBuffer;
  #isBuffered = false;
  #latest: Promise<void> = Promise.resolve();
  #failed = false;

  constructor(surface: PaintSurface, targets: readonly PaintTarget[], source?: CloneSource) {
    this.#surface = surface;
    this.#source = source;
    this.images = createPaintImages(surface.map, targets, surface.map.firstBoxes.length - 1);
    this.changes = { revision: 0, stamps: new Uint32Array(blockCount(surface.map.size)) };
  }

  /** A change failed or was canceled, which leaves the samples undefined. */
  get isSpoiled(): boolean {
    return this.#failed;
  }

  /** Makes it hold these strokes, by painting only the blocks where they differ from those that it holds. */
  show(context: Context, passes: readonly LoadedPass[]): Promise<void> {
    this.#latest = this.#latest.then(() => this.#update(context, passes));
    this.#latest.catch(() => (this.#failed = true));
    return this.#latest;
  }

  async #update(context: Context, passes: readonly LoadedPass[]): Promise<void> {
    const count = countUnchanged(this.#marks, passes);
    const added = await marksOf(context, this.#surface, passes, count);
    const removed = this.#marks.splice(count);
    if (added.length + removed.length === 0) return;
    const change = this.#growing(removed, added) ?? this.#replacing(removed, added);
    for (const mark of added) this.#marks.push(mark);

    const { map } = this.#surface;
    const painted = await paintChange(context, { ...change, map, images: this.images, source: this.#source });
    const revision = ++this.changes.revision;
    const [{ columns }, across] = [blockGrid(map.size), Math.ceil(map.size.width / BLOCK.width)];
    for (const block of painted) {
      const row = Math.floor((Math.floor(block / columns) * BLOCK_SIDE) / BLOCK.height);
      this.changes.stamps[row * across + Math.floor(((block % columns) * BLOCK_SIDE) / BLOCK.width)] =
        revision;
    }
  }

  /** Where the latest stroke has only become longer. */
  #growing(removed: StrokeMark[], added: StrokeMark[]): Change | undefined {
    const buffer = this.#buffer;
    if (!buffer || !this.#isBuffered || hasOverflowed(buffer)) return undefined;
    if (removed.length !== 1 || added.length !== 1) return undefined;
    const [[before], [after]] = [removed, added];
    // A tip that follows the stroke turns its first dabs until the stroke has a direction.
    if (
      after.pass.fill ||
      !paintsAlike(before, after) ||
      before.dabs.some((value, at) => value !== after.dabs[at])
    )
      return undefined;
    return { added: batchOf([markOfDabs(after.ink, after.dabs.subarray(before.dabs.length))]), buffer };
  }

  #replacing(removed: StrokeMark[], added: StrokeMark[]): Change {
    const undoing =
      removed.length > 0 ? { removed: batchOf(removed), kept: batchOf(this.#marks) } : undefined;
    this.#isBuffered = added.length === 1 && !added[0].pass.fill;
    if (!this.#isBuffered) return { added: batchOf(added), undoing };
    this.#buffer ??= createStrokeBuffer(this.#surface.map.firstBoxes.length - 1, this.images);
    clearStrokeBuffer(this.#buffer);
    return { added: batchOf(added), undoing, buffer: this.#buffer };
  }
}

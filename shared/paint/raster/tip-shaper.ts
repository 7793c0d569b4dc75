import type { Tip, TipLevel } from '../tips/tip';
import type { PaintKernel } from './kernel';
import { SHEET_FLOATS, type Sheets } from './sheets';

/** Room for the levels of several tips, besides the largest. */
const SPARE_FLOATS = 2 ** 21;

/** How much of the kernel's memory a `TipShaper` needs for these tips. */
export function roomForTips(tips: readonly Tip[]): number {
  return tips.reduce((most, { coverage: [{ data }] }) => Math.max(most, data.length + SPARE_FLOATS), 0);
}

/** Samples tips in the kernel. A level is copied there when a dab first needs it. */
export class TipShaper {
  private readonly kernel: PaintKernel;
  private readonly room: Float32Array;
  private readonly sheets: Sheets;
  private readonly addresses = new Map<TipLevel, number>();
  private used = 0;

  constructor(kernel: PaintKernel, room: Float32Array, sheets: Sheets) {
    this.kernel = kernel;
    this.room = room;
    this.sheets = sheets;
  }

  /** Fills the plane `out`. Each texel reads the level whose pixels are about its own size. */
  shape(out: Float32Array, levels: TipLevel[], dab: Float32Array, sheet: number): void {
    const { planes, narrowest, widest } = this.sheets;
    // The radius reaches the corners, so the tip's side is root 2 of it.
    const diagonalPixel = dab[3] / Math.max(levels[0].width, levels[0].height);
    const levelFor = (width: number): number =>
      Math.min(31 - Math.clz32(Math.min(Math.max(width / diagonalPixel, 1), 2 ** 30)), levels.length - 1);
    const points = planes.byteOffset + 4 * sheet * SHEET_FLOATS;
    for (
      let index = levelFor(narrowest), from = 0;
      index <= levelFor(widest);
      from = diagonalPixel * 2 ** ++index
    ) {
      const level = levels[index];
      const address = this.addresses.get(level) ?? this.load(level);
      this.kernel.shapeTip(out.byteOffset, points, dab.byteOffset, address, level.width, level.height, from);
    }
  }

  private load(level: TipLevel): number {
    if (this.used + level.data.length > this.room.length) {
      this.addresses.clear();
      this.used = 0;
    }
    const address = this.room.byteOffset + 4 * this.used;
    this.room.set(level.data, this.used);
    this.used += level.data.length;
    this.addresses.set(level, address);
    return address;
  }
}

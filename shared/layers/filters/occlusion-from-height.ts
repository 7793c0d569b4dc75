// Horizon-based occlusion (Bavoil, Sainz and Dimitrov 2008). Along a line through a texel, the two horizons hide
// sin^2 of their mean elevation: nothing on any plane, half at the foot of a wall, and the exact share in a cone.
import type { FloatImage, Rectangle } from '../../image/image';
import { wrapIndex } from '../../image/wrap';
import { blurred } from '../../image-processing/gaussian';
import { grayStage, stageFromPlane } from '../../image-processing/planes';
import { mapTexels, stage, type Stage } from '../../image-processing/stages';
import { clamp } from '../../math/scalar';
import { length, reliefHeight } from './controls';
import { defineFilter } from './filter';

const LINES = 6;

/** Shares of the radius at which the horizon is looked for. */
const REACHES = [1 / 12, 1 / 5, 1 / 2, 1];

/** Heights are blurred by this share of their distance, which fills the gaps between the lines. */
const SPREAD = 0.3;

/** From this many texels on, an offset is rounded to whole ones, so that a row is copied and not interpolated. */
const ROUNDED_FROM = 6;

export const occlusionFromHeight = defineFilter({
  type: 'occlusion-from-height',
  label: 'Occlusion from height',
  help: 'Reads the source as a height, and gives the share of the sky that each texel sees.',
  group: 'Maps from pictures',
  beforeProjection: true,
  parameters: {
    height: reliefHeight,
    radius: length('Radius', 'How far away a rise still shades', 0.04, 0.2, 0.001),
  },
  kinds: ['scalar'],
  reads: 'scalar',
  channels: ['occlusion'],
  pointwise: false,
  plan([image], { height, radius }, { wraps }) {
    const heights = grayStage(image);
    let around = heights;
    const openings = REACHES.map((reach, index) => {
      around = blurred(
        around,
        SPREAD * radius * Math.sqrt(reach ** 2 - (REACHES[index - 1] ?? 0) ** 2),
        wraps,
      );
      const distance = reach * radius;
      return stage([heights, around], { reach: distance * image.width + 1 }, (inputs, open, area) =>
        shade(inputs, open, area, { distance, height, wraps }),
      );
    });
    return stageFromPlane(openings.reduce(lesserOf), image);
  },
});

function lesserOf(first: Stage, second: Stage): Stage {
  return mapTexels([first, second], 1, ([plane, { data }]) => {
    for (let i = 0; i < data.length; i++) plane.data[i] = Math.min(plane.data[i], data[i]);
    return plane;
  });
}

/** Sets `open` to what the heights at one distance leave of the sky. */
function shade(
  [{ data: heights }, around]: FloatImage[],
  open: FloatImage,
  area: Rectangle,
  { distance, height, wraps }: { distance: number; height: number; wraps: boolean },
): void {
  const { width } = open;
  const [ahead, behind, hidden] = Array.from({ length: 3 }, () => new Float32Array(width));
  const texels = distance * width;
  const offsets = Array.from({ length: LINES }, (_, line) => {
    const angle = (Math.PI * (line + 0.5)) / LINES;
    const offset = [Math.cos(angle) * texels, Math.sin(angle) * texels];
    return texels < ROUNDED_FROM ? offset : offset.map(Math.round);
  });
  const [left, right] = [area.x, area.x + area.width];
  for (let y = area.y; y < area.y + area.height; y++) {
    hidden.fill(0);
    for (const [across, down] of offsets) {
      const steepness = (height * width) / Math.hypot(across, down);
      readShiftedRow(around, across, y + down, wraps, ahead);
      readShiftedRow(around, -across, y - down, wraps, behind);
      for (let x = left, i = y * width + x; x < right; x++, i++) {
        const a = (ahead[x] - heights[i]) * steepness;
        const b = (behind[x] - heights[i]) * steepness;
        if (a + b > 0) hidden[x] += 1 - (1 - a * b) / Math.sqrt((1 + a * a) * (1 + b * b));
      }
    }
    for (let x = left; x < right; x++) open.data[y * width + x] = 1 - hidden[x] / (2 * LINES);
  }
}

/** Bilinear, with the same four weights for the whole row. */
function readShiftedRow(
  plane: FloatImage,
  shift: number,
  y: number,
  wraps: boolean,
  row: Float32Array,
): void {
  const { width, height, data } = plane;
  const mode = wraps ? 'repeat' : 'clamp';
  const [whole, top] = [Math.floor(shift), Math.floor(y)];
  const [across, down] = [shift - whole, y - top];
  const [upper, lower] = [wrapIndex(top, height, mode) * width, wrapIndex(top + 1, height, mode) * width];
  if (across === 0 && down === 0) {
    const first = clamp(-whole, 0, width);
    const end = Math.max(Math.min(width - whole, width), first);
    row.set(data.subarray(upper + first + whole, upper + end + whole), first);
    for (let x = 0; x < first; x++) row[x] = data[upper + wrapIndex(x + whole, width, mode)];
    for (let x = end; x < width; x++) row[x] = data[upper + wrapIndex(x + whole, width, mode)];
    return;
  }
  let left = 0;
  for (let x = -1; x < width; x++) {
    const column = wrapIndex(x + whole + 1, width, mode);
    const right = data[upper + column] + down * (data[lower + column] - data[upper + column]);
    if (x >= 0) row[x] = left + across * (right - left);
    left = right;
  }
}

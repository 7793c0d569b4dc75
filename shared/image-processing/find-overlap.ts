import type { FloatImage, Image } from '../image/image';
import { resize } from '../image/resize';
import { toDecimals } from '../math/rounding';
import type { Axis } from './lines';
import { grayPlane } from './planes';
import { prominenceOf } from './prominence';
import { computeStages } from './stage-order';

const SEARCH_SIDE = 384;
const [LEAST, MOST] = [0.08, 0.3];

/** A step across the edge is invisible if it is at most this much larger than the steps within the picture. */
const UNSEEN_STEP = 1.3;

/**
 * The overlaps along u and v at which a photo's two ends look most alike, so that bricks or boards line up.
 * It is 0 along an axis on which the picture already repeats.
 */
export function findOverlap(photo: Image): [number, number] {
  const size = { width: Math.min(photo.width, SEARCH_SIDE), height: Math.min(photo.height, SEARCH_SIDE) };
  const gray = grayPlane(resize(photo, size, { bits: 32 }) as FloatImage);
  // Low frequencies are removed first: lighting differs most between the two ends.
  const detail = computeStages(([plane]) => prominenceOf(plane, 0.04, false), [gray]);
  const along = (axis: Axis): number => {
    const length = axis === 'rows' ? size.width : size.height;
    if (!(mismatch(gray, axis, length - 1) > UNSEEN_STEP ** 2 * mismatch(gray, axis, 1))) return 0;
    let best = { overlap: LEAST, cost: Infinity };
    for (let texels = Math.ceil(LEAST * length); texels <= MOST * length; texels++) {
      const overlap = texels / length;
      // Of two matches that are about as good, the smaller overlap keeps more of the photo.
      const cost = (mismatch(detail, axis, length - texels) + 1e-6) * (1 + overlap / 2);
      if (cost < best.cost) best = { overlap, cost };
    }
    return toDecimals(best.overlap, 4);
  };
  return [along('rows'), along('columns')];
}

/** The mean squared difference between texels that lie `distance` apart. */
function mismatch({ width, height, data }: FloatImage, axis: Axis, distance: number): number {
  const [columns, rows] = axis === 'rows' ? [width - distance, height] : [width, height - distance];
  const offset = axis === 'rows' ? distance : distance * width;
  let sum = 0;
  for (let y = 0; y < rows; y++) {
    for (let i = y * width; i < y * width + columns; i++) sum += (data[i] - data[i + offset]) ** 2;
  }
  return sum / (columns * rows);
}

import { bandsOf } from '../../image/bands';
import { createImage, type FloatImage } from '../../image/image';
import { runTasks, type Context } from '../../jobs/context';
import type { Color } from '../../math/color';
import { weightedSumTask, type Term } from './weighted-sum.task';

export const isGray = (color: Readonly<Color>, value: number): boolean =>
  color.every((each) => each === value);

export const isConstant = ({ width, height }: FloatImage): boolean => width * height === 1;

export function constantImage(values: readonly number[]): FloatImage {
  const image = createImage({ width: 1, height: 1 }, values.length as 1 | 3, 32);
  image.data.set(values);
  return image;
}

/** `constant` plus the terms, for each texel. It is 1 x 1 if they all are. */
export async function weightedSum(
  context: Context,
  channels: 1 | 3,
  constant: Color,
  allTerms: Term[],
): Promise<FloatImage> {
  const terms = allTerms.filter(({ weight }) => !isGray(weight, 0));
  const [first] = terms;
  const changesNothing = terms.length === 1 && isGray(constant, 0) && isGray(first.weight, 1) && !first.read;
  if (changesNothing && first.image.channels >= channels) return first.image;
  const size = terms.find(({ image }) => !isConstant(image))?.image ?? { width: 1, height: 1 };
  const target = createImage(size, channels, 32);
  const bands = bandsOf(size).map((band) => ({ ...band, target, constant, terms }));
  await runTasks(context, weightedSumTask, bands);
  return target;
}

import type { FloatImage } from '../../image/image';
import type { Color } from '../../math/color';

export const isGray = (color: Readonly<Color>, value: number): boolean =>
  color.every((each) => each === value);

export const isConstant = ({ width, height }: FloatImage): boolean => width * height === 1;

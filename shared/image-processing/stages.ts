// Work on whole images, described as a graph of stages. Each stage can fill any rectangle of its image, and says how
// far around that it reads. So the work can be shared among threads, canceled, and done again only near a change.
import { areaOf, type ChannelCount, type FloatImage, type Rectangle, type Size } from '../image/image';

/** In texels, across and down. It goes around the image's edges. */
export type Reach = readonly [number, number];

/** Writes every sample of `area` in the output, which may hold anything before. The inputs are read-only. */
type Fill = (inputs: FloatImage[], output: FloatImage, area: Rectangle) => void;

export interface Stage extends Size {
  channels: ChannelCount;
  inputs: Stage[];
  reach: Reach;
  /** Pieces are bands of rows, or of columns, or the whole image. */
  cut: 'rows' | 'columns' | 'none';
  /** A piece reads no other piece of its first input, and reads before it writes, so it may overwrite that input. */
  inPlace: boolean;
  /** Undefined for an image that is given. */
  fill?: Fill;
}

interface StageOptions extends Partial<Pick<Stage, 'channels' | 'cut' | 'inPlace'>> {
  /** Infinity where it may read anywhere. */
  reach: number | Reach;
  /** Size and channels are those of the first input by default. */
  size?: Size;
}

/** Stands for an image that is given. */
export function givenStage({ width, height, channels }: Size & { channels: ChannelCount }): Stage {
  return { width, height, channels, inputs: [], reach: [0, 0], cut: 'none', inPlace: false };
}

/**
 * A stage that reads its inputs within `reach` of the texels that it fills. No texel may depend on how the image is cut.
 * @example
 * const shifted = stage([plane], { reach: [1, 0] }, ([{ data, width }], output, area) =>
 *   forEachRow(area, (y, left, right) => {
 *     for (let x = left; x < right; x++) output.data[y * width + x] = data[y * width + ((x + 1) % width)];
 *   }),
 * );
 */
export function stage(inputs: Stage[], options: StageOptions, fill: Fill): Stage {
  const { size = inputs[0], channels = inputs[0].channels, cut = 'rows', inPlace = false } = options;
  const isOneSize = inputs.every((input) => isSameSize(input, size));
  const reach = isOneSize ? options.reach : Infinity;
  const [across, down] = (typeof reach === 'number' ? [reach, reach] : reach).map(Math.ceil);
  const { width, height } = size;
  return { width, height, channels, inputs, reach: [across, down], cut, inPlace, fill };
}

/**
 * Each texel depends on the same texel of the inputs. `map` gets copies of one piece of them, and may change and return
 * those. After them come the `statistics`, whole and read-only.
 */
export function mapTexels(
  inputs: Stage[],
  channels: ChannelCount,
  map: (pieces: FloatImage[]) => FloatImage,
  statistics: Stage[] = [],
): Stage {
  const reach = statistics.length > 0 ? Infinity : 0;
  return stage([...inputs, ...statistics], { channels, reach, inPlace: true }, (images, output, area) => {
    const { data } = map(images.map((image, index) => (index < inputs.length ? crop(image, area) : image)));
    const length = area.width * channels;
    forEachRow(area, (y, left) => {
      const start = (y - area.y) * length;
      output.data.set(data.subarray(start, start + length), (y * output.width + left) * channels);
    });
  });
}

/** Work that cannot be cut, and so runs on one thread. The inputs are read-only. */
export function wholeStage(
  inputs: Stage[],
  options: Pick<StageOptions, 'channels' | 'size'>,
  compute: (images: FloatImage[]) => FloatImage,
): Stage {
  return stage(inputs, { ...options, reach: Infinity, cut: 'none' }, (images, output) =>
    output.data.set(compute(images).data),
  );
}

/** `right` is one past the last column. */
export function forEachRow(area: Rectangle, visit: (y: number, left: number, right: number) => void): void {
  for (let y = area.y; y < area.y + area.height; y++) visit(y, area.x, area.x + area.width);
}

function isSameSize(a: Size, b: Size): boolean {
  return a.width === b.width && a.height === b.height;
}

function crop({ width, channels, data }: FloatImage, area: Rectangle): FloatImage {
  const piece = new Float32Array(areaOf(area) * channels);
  forEachRow(area, (y, left, right) => {
    const row = data.subarray((y * width + left) * channels, (y * width + right) * channels);
    piece.set(row, (y - area.y) * row.length);
  });
  return { width: area.width, height: area.height, channels, data: piece };
}

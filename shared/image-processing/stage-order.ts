// The order in which stages run, the memory that they fill, and the pieces that they are cut into.
import { areaOf, type ChannelCount, type FloatImage, type Rectangle, type Size } from '../image/image';
import { clamp } from '../math/scalar';
import { givenStage, mapTexels, type Reach, type Stage } from './stages';

/** Builds the stages that lead from the given images to a result. Every thread calls it, so it is pure and quick. */
export type StagePlan = (given: Stage[]) => Stage;

export type ImageShape = Size & { channels: ChannelCount };

/** The given images, and then each stage after its inputs. The last is the result. */
export function stagesOf(plan: StagePlan, shapes: readonly ImageShape[]): Stage[] {
  const found = new Set(shapes.map(givenStage));
  const result = plan([...found]);
  function add(each: Stage): void {
    if (found.has(each)) return;
    each.inputs.forEach(add);
    found.add(each);
  }
  add(result.fill ? result : mapTexels([result], result.channels, ([copy]) => copy));
  return [...found];
}

/** For each stage, how far from a texel of the result its own texels are read. */
export function reachesOf(stages: Stage[]): Reach[] {
  const reaches = stages.map((): Reach => [0, 0]);
  for (let index = stages.length - 1; index >= 0; index--) {
    const { inputs, reach } = stages[index];
    for (const at of inputs.map((input) => stages.indexOf(input))) {
      const along = (axis: 0 | 1): number => Math.max(reaches[at][axis], reaches[index][axis] + reach[axis]);
      reaches[at] = [along(0), along(1)];
    }
  }
  return reaches;
}

interface StageMemory {
  allocate(length: number): Float32Array;
  /** Buffers to use first. Those of stages that are no longer read are added. */
  spare: Float32Array[];
  /** The image that the last stage is to change in part. No stage then works in place, since pieces may share lines. */
  result?: FloatImage;
  /** The given images that nobody else reads, and whose memory may be used. */
  expendable?: readonly FloatImage[];
}

interface StageStep {
  index: number;
  inputs: FloatImage[];
  output: FloatImage;
}

/** An image in spare memory, which may hold anything, or else in new memory. */
export function takeImage(
  { width, height, channels }: ImageShape,
  { allocate, spare }: StageMemory,
): FloatImage {
  const length = width * height * channels;
  const at = spare.findIndex((data) => data.length === length);
  return { width, height, channels, data: at < 0 ? allocate(length) : spare.splice(at, 1)[0] };
}

/** Yields each stage with its images. It has to be filled before the next is asked for. */
export function* stepsOf(
  stages: Stage[],
  given: readonly FloatImage[],
  memory: StageMemory,
): Generator<StageStep> {
  const images = new Map(given.map((image, index) => [stages[index], image]));
  const isOwn = (each: Stage): boolean =>
    Boolean(each.fill ?? memory.expendable?.some(({ data }) => data === images.get(each)?.data));
  for (let index = given.length; index < stages.length; index++) {
    const current = stages[index];
    const inputs = current.inputs.map((input) => images.get(input) as FloatImage);
    const later = stages.slice(index + 1).flatMap((each) => each.inputs);
    const spent = [...new Set(current.inputs)].filter((input) => isOwn(input) && !later.includes(input));
    const [first] = current.inputs;
    const overwrites =
      current.inPlace && !memory.result && spent[0] === first && first.channels === current.channels;
    const output = overwrites
      ? inputs[0]
      : (index === stages.length - 1 && memory.result) || takeImage(current, memory);
    yield { index, inputs, output };
    images.set(current, output);
    for (const input of spent.slice(overwrites ? 1 : 0))
      memory.spare.push((images.get(input) as FloatImage).data);
  }
}

/** A piece takes some milliseconds, so that a cancel is soon obeyed, and even a draft has several. */
const PIECE_TEXELS = { least: 2 ** 14, most: 2 ** 17 };
const PIECES = 32;
/** Lines are filtered in batches, which a cut must not divide. */
const LINES = 16;

/** The cuts depend on the sizes alone, never on the thread count. */
export function piecesOf(cutStage: Stage, area: Rectangle): Rectangle[] {
  if (cutStage.cut === 'none') return [area];
  const work = (areaOf(area) / areaOf(cutStage)) * Math.max(...[cutStage, ...cutStage.inputs].map(areaOf));
  const [start, side] = cutStage.cut === 'rows' ? (['y', 'height'] as const) : (['x', 'width'] as const);
  const share = clamp(work / PIECES, PIECE_TEXELS.least, PIECE_TEXELS.most) / work;
  const lines = Math.ceil((share * area[side]) / LINES) * LINES;
  return Array.from({ length: Math.ceil(area[side] / lines) }, (_, piece) => ({
    ...area,
    [start]: area[start] + piece * lines,
    [side]: Math.min(lines, area[side] - piece * lines),
  }));
}

/** Runs a plan on the calling thread. The images stay as they are, and the result lies in plain memory. */
export function computeStages(plan: StagePlan, given: readonly FloatImage[]): FloatImage {
  const stages = stagesOf(plan, given);
  let [result] = given;
  const memory = { allocate: (length: number) => new Float32Array(length), spare: [] };
  for (const { index, inputs, output } of stepsOf(stages, given, memory)) {
    const whole = { x: 0, y: 0, width: output.width, height: output.height };
    for (const area of piecesOf(stages[index], whole)) stages[index].fill?.(inputs, output, area);
    result = output;
  }
  return result;
}

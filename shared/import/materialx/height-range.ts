// Bounds on a displacement, by interval arithmetic, so that it can be fitted into the bump channel.
import { findTileSet, hasTileToken } from '../../files/tile-names';
import { loadImage } from '../../formats/images/load-image';
import { bitsOf } from '../../image/image';
import type { Context } from '../../jobs/context';
import { isCancellation } from '../../problems/problem';
import type { Term } from './terms';

/** Of all components. */
export type Bounds = [low: number, high: number];

const UNIT: Bounds = [0, 1];
const SIGNED: Bounds = [-1, 1];
const UNKNOWN: Bounds = [-Infinity, Infinity];

function around(...numbers: number[]): Bounds {
  return numbers.some(Number.isNaN) ? UNKNOWN : [Math.min(...numbers), Math.max(...numbers)];
}

/** For an operation that is monotonic in each operand. */
function atCorners(a: Bounds, b: Bounds, operate: (a: number, b: number) => number): Bounds {
  return around(...a.flatMap((first) => b.map((second) => operate(first, second))));
}

const MONOTONIC: Partial<Record<string, (a: number, b: number) => number>> = {
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  multiply: (a, b) => (a === 0 || b === 0 ? 0 : a * b),
  sqrt: (a) => Math.sqrt(Math.max(a, 0)),
  ...{ min: Math.min, max: Math.max, floor: Math.floor, ceil: Math.ceil, round: Math.round },
  ...{ sign: Math.sign, exp: Math.exp, log: Math.log, asin: Math.asin, acos: Math.acos },
};

function ofMath(operation: string, a: Bounds, b: Bounds): Bounds {
  if (['greater', 'less', 'equal', 'fract'].includes(operation)) return UNIT;
  if (operation === 'sin' || operation === 'cos') return SIGNED;
  if (operation === 'atan2') return [-Math.PI, Math.PI];
  if (operation === 'modulo') return around(0, ...b);
  if (operation === 'abs') return [Math.max(a[0], -a[1], 0), Math.max(-a[0], a[1])];
  if (operation === 'divide') return b[0] * b[1] > 0 ? atCorners(a, b, (x, y) => x / y) : UNKNOWN;
  if (operation === 'power') return around(...atCorners(a, b, Math.pow), ...(a[0] < 0 ? [0] : []));
  const operate = MONOTONIC[operation];
  return operate ? atCorners(a, b, operate) : UNKNOWN;
}

function ofNode({ type, parameters = {} }: Term, inputs: Record<string, Bounds>): Bounds {
  if (type === 'math') return ofMath(String(parameters.operation), inputs.a, inputs.b);
  if (type === 'lookup' || (type === 'split' && !parameters.space)) return inputs.value;
  if (type === 'split') return around(...UNIT, ...inputs.value);
  if (type === 'combine' && !parameters.space) return around(...Object.values(inputs).flat());
  if (type === 'mix' && inputs.mask[0] >= 0 && inputs.mask[1] <= 1) return around(...inputs.a, ...inputs.b);
  if (type === 'vector-math' && parameters.operation === 'dot')
    return ofMath('multiply', ofMath('multiply', inputs.a, inputs.b), [3, 3]);
  if (type === 'vector-math' && parameters.operation === 'normalize') return SIGNED;
  if (type !== 'noise') return UNKNOWN;
  const { octaves, diminish = 0 } = parameters as { octaves: number; diminish?: number };
  let reach = 0;
  for (let octave = 0; octave < Math.min(octaves, 32); octave++) reach += Math.abs(diminish) ** octave;
  return [-reach, reach];
}

/** Of one file, or of all its tiles. Only floats can lie outside 0 to 1. One that cannot be read is reported elsewhere. */
async function ofImage(
  context: Context,
  { file, reference }: LocatedImage,
  component: string,
): Promise<Bounds> {
  const set = hasTileToken(reference) ? await findTileSet(context.files, file) : [];
  let [low, high] = [0, 0];
  for (const each of set.length > 0 ? set : [{ file }]) {
    const image = await loadImage(context, each.file).catch((error: unknown) => {
      if (isCancellation(error)) throw error;
    });
    if (!image || bitsOf(image) < 32 || component === 'a') return UNIT;
    const { data, channels } = image;
    const parts = channels < 3 ? [0] : [...component].map((letter) => 'rgb'.indexOf(letter));
    for (const part of parts) {
      for (let at = part; at < data.length; at += channels) {
        if (data[at] < low && data[at] > -Infinity) low = data[at];
        if (data[at] > high && data[at] < Infinity) high = data[at];
      }
    }
  }
  return [low, high];
}

export interface LocatedImage {
  file: string;
  /** As the document names it. */
  reference: string;
}

/** With any controls at their defaults. `locate` takes the key by which an image term names its file. */
export async function boundsOf(
  context: Context,
  root: Term,
  locate: (key: string) => Promise<LocatedImage>,
): Promise<Bounds> {
  const known = new Map<Term, Bounds>();
  async function compute(term: Term): Promise<Bounds> {
    const { type, value, parameters = {} } = term;
    if (value) return around(...value);
    if (type === 'image')
      return ofImage(context, await locate(String(parameters.file)), String(parameters.component));
    const inputs: Record<string, Bounds> = {};
    for (const [name, input] of Object.entries(term.inputs ?? {})) {
      inputs[name] = known.get(input) ?? (await compute(input));
      known.set(input, inputs[name]);
    }
    return ofNode(term, inputs);
  }
  return compute(root);
}

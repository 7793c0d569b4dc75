import { encodingOf } from '../../image/content';
import { withoutAlpha } from '../../image/convert';
import {
  createImage,
  type Bits,
  type ChannelCount,
  type FloatImage,
  type Image,
  type Size,
} from '../../image/image';
import { step, type Context } from '../../jobs/context';
import { createRanges, rangesOf, type ByteTarget, type Range } from '../../layers/blocks/bytes';
import { channelCountOf, createNode, type Node } from '../../layers/graph/node';
import { constant, pick, scale } from '../../layers/graph/values';
import { toDigits } from '../../math/rounding';
import type { Preset } from '../../project/settings/export-preset';
import { SIGNAL_INFO, type SignalComponent, type Signal } from '../../project/settings/export-signals';
import { evaluateFormulas } from '../inputs/evaluate-formulas';
import type { AtlasPiece, ExportMaterial } from '../inputs/export-material';
import { formulaOf, type Formula } from '../inputs/formula';
import { copyPiece } from './copy-piece';
import type { PlannedMap } from './plan-maps';
import { scaledSignalOf } from './scaled-signal';

export interface PackedMap {
  image: Image;
  /** The factor that its glow or gloss was divided by to fit 0 to 1, and that the material file restores. */
  peak: number;
}

export interface MapLayout extends Pick<PlannedMap, 'components' | 'content'> {
  /** 32 bits are linear; less is sRGB if the map is a color. */
  bits: Bits;
  /** One byte a texel, which is 0 where padding will overwrite the map. It may hold anything there. */
  needed?(): Promise<Uint8Array | undefined>;
}

type PackOptions = Pick<Preset, 'green' | 'material'>;

/** Rounding in the layers may leave a value this far outside 0 to 1. */
const SLACK = 0.004;

/** Puts signals into the components of one image for each map, in one pass over the material's layers. */
export async function packMaps(
  context: Context,
  material: ExportMaterial,
  maps: readonly MapLayout[],
  options: PackOptions,
): Promise<PackedMap[]> {
  const targets = await fill(context, material, maps, options);
  const packed: PackedMap[] = [];
  const quiet = step(context, 1, 1);
  for (const [index, map] of maps.entries()) {
    let target = targets[index];
    // Numbered tiles share one material, which has no factor for each.
    const signal = map.bits === 32 || material.tileOf ? undefined : scaledSignalOf(map, options.material);
    const peak = signal ? await peakOf(quiet, material, map, signal, target.ranges) : 1;
    if (peak > 1) [target] = await fill(quiet, material, [map], { ...options, scaled: { signal, peak } });
    const { ranges } = target;
    if (map.bits < 32) warnOfClipping(context, material, map, ranges);
    const isCovered = holdsCoverage(map) && ranges[3]?.min === 1 && ranges[3].max === 1;
    packed.push({ image: isCovered ? withoutAlpha(target.image) : target.image, peak });
  }
  return packed;
}

export async function packMap(
  context: Context,
  material: ExportMaterial,
  map: Pick<PlannedMap, 'components' | 'content'>,
  { bits, ...options }: PackOptions & { bits: Bits },
): Promise<PackedMap> {
  return (await packMaps(context, material, [{ ...map, bits }], options))[0];
}

interface FillOptions extends PackOptions {
  scaled?: { signal?: Signal; peak: number };
  /** Alpha stays even where the layers are sure to cover everything. */
  keepsCoverage?: boolean;
}

interface Filled {
  image: Image;
  /** Of each component, before it is clamped. */
  ranges: Range[];
}

async function fill(
  context: Context,
  material: ExportMaterial,
  maps: readonly MapLayout[],
  options: FillOptions,
): Promise<Filled[]> {
  if (material.pieces) return fillPage(context, material, material.pieces, maps, options);
  const size = { width: material.width, height: material.height };
  // The islands are marked while the layers load what they read.
  let counted: (Uint8Array | undefined)[] = [];
  async function neededByAll(): Promise<Uint8Array | undefined> {
    counted = await Promise.all(maps.map(async (map) => map.needed?.()));
    return counted.every((each) => each === counted[0]) ? counted[0] : undefined;
  }
  const wanted = maps.map((map, at) => ({
    formula: formulaOfMap(material, map, options),
    outputFor: (node: Node): ByteTarget => ({
      image: createImage(size, channelCountOf(node), map.bits),
      encoding: encodingOf(map.content),
      ranges: createRanges(channelCountOf(node)),
      counted: counted[at],
    }),
  }));
  const targets = await evaluateFormulas(context, wanted, size, neededByAll());
  return targets.map((target) => ({ image: target.image, ranges: rangesOf(target) }));
}

/** One piece after the other, so that only one is in memory beside the page. */
async function fillPage(
  context: Context,
  page: Size,
  pieces: AtlasPiece[],
  maps: readonly MapLayout[],
  options: FillOptions,
): Promise<Filled[]> {
  const whole = maps.map((map) => ({ ...map, needed: undefined }));
  const filled = maps.map(({ components, bits }) => ({
    image: createImage(page, components.length as ChannelCount, bits),
    ranges: components.map(() => ({ min: Infinity, max: -Infinity })),
  }));
  for (const [index, piece] of pieces.entries()) {
    const own = step(context, index / pieces.length, (index + 1) / pieces.length);
    const parts = await fill(own, piece.material, whole, { ...options, keepsCoverage: true });
    for (const [at, { image, ranges }] of parts.entries()) {
      copyPiece(image, filled[at].image, piece);
      filled[at].ranges = filled[at].ranges.map(({ min, max }, part) => ({
        min: Math.min(min, ranges[part].min),
        max: Math.max(max, ranges[part].max),
      }));
    }
  }
  return filled;
}

/** In alpha, where it is left out if the layers cover everything. */
function holdsCoverage({ components }: MapLayout): boolean {
  return components[3]?.signal === 'coverage' && !components[3].invert;
}

function formulaOfMap(
  material: ExportMaterial,
  map: MapLayout,
  { green, scaled, keepsCoverage }: FillOptions,
): Formula {
  const signals = [...new Set(map.components.flatMap(({ signal }) => signal ?? []))];
  function factorOf({ signal, part }: SignalComponent): number {
    if (scaled && signal === scaled.signal) return 1 / scaled.peak;
    const isTangent = isVector(signal) && (material.frame !== 'object' || signal === 'coatNormal');
    return isTangent && part === 1 && green === 'down' ? -1 : 1;
  }
  return {
    inputs: signals.map((signal) => formulaOf(material.signals[signal].read)),
    combine(nodes) {
      const isCovered = holdsCoverage(map) && !keepsCoverage && !nodes[signals.indexOf('coverage')].alpha;
      const planes = map.components
        .slice(0, isCovered ? 3 : 4)
        .map((each) => planeOf(each, each.signal && nodes[signals.indexOf(each.signal)], factorOf(each)));
      const shape = { components: Math.min(planes.length, 3), alpha: planes.length === 4 };
      return createNode('join', planes, undefined, shape);
    },
  };
}

function isVector(signal: Signal | undefined): boolean {
  return signal !== undefined && SIGNAL_INFO[signal].kind === 'vector';
}

function planeOf({ signal, part, invert }: SignalComponent, node: Node | undefined, factor: number): Node {
  const index = node && signal !== 'coverage' ? Math.min(part, node.components - 1) : -1;
  const [gain, bias] = isVector(signal) ? [factor / 2, 0.5] : [factor, 0];
  return scale(node ? pick(node, [index], false) : constant([0]), {
    gains: [invert ? -gain : gain],
    biases: [invert ? 1 - bias : bias],
  });
}

/** The greatest finite value of the signal, and at least 1. */
async function peakOf(
  context: Context,
  { signals }: ExportMaterial,
  { components }: MapLayout,
  signal: Signal,
  ranges: Range[],
): Promise<number> {
  const highs = ranges.map(({ min, max }, at) =>
    components[at].signal !== signal ? 1 : components[at].invert ? 1 - min : max,
  );
  const peak = highs.includes(Infinity)
    ? finitePeakOf(await signals[signal].read(context))
    : Math.max(...highs);
  return peak > 1 + SLACK ? toDigits(peak, 6) : 1;
}

function finitePeakOf({ data }: FloatImage): number {
  let peak = 1;
  for (let at = 0; at < data.length; at++) if (data[at] > peak && data[at] < Infinity) peak = data[at];
  return peak;
}

function warnOfClipping(context: Context, { name }: ExportMaterial, map: MapLayout, ranges: Range[]): void {
  const clipped = ranges.flatMap(({ min, max }, at) =>
    min < -SLACK || max > 1 + SLACK ? (map.components[at].signal ?? []) : [],
  );
  for (const signal of new Set(clipped.filter((each) => !isVector(each)))) {
    const message = `${name}: ${SIGNAL_INFO[signal].label.toLowerCase()} has values outside 0 to 1, which are clipped; export as EXR to keep them.`;
    context.warn({ code: 'clipped', message, material: name });
  }
}

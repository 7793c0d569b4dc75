import { bandsOf } from '../../image/bands';
import { encodingOf } from '../../image/content';
import { isOpaque, sharedImage, withoutAlpha } from '../../image/convert';
import { createImage, type Bits, type ChannelCount, type FloatImage, type Image } from '../../image/image';
import { runTasks, step, type Context } from '../../jobs/context';
import { toDigits } from '../../math/rounding';
import type { Preset } from '../../project/settings/export-preset';
import {
  componentsOfSignal,
  formatComponents,
  SIGNAL_INFO,
  type SignalComponent,
  type Signal,
} from '../../project/settings/export-signals';
import type { ExportMaterial } from '../inputs/export-material';
import { constantImage } from '../inputs/weighted-sum';
import { packBandTask, type PackInput, type Range } from './pack-band.task';
import { holds, type PlannedMap } from './plan-maps';

export interface PackedMap {
  image: Image;
  /** The factor that its glow or gloss was divided by to fit 0 to 1, and that the material file restores. */
  peak: number;
}

interface ChannelPacking extends PackedMap {
  /** Of each component, in each part of the image. */
  ranges: Range[][];
}

type MapLayout = Pick<PlannedMap, 'components' | 'content'>;
type ChannelPackOptions = Pick<Preset, 'green' | 'material'> & { bits: Bits };

/** Rounding in the layers may leave a value this far outside 0 to 1. */
const SLACK = 0.004;

/** Puts signals into the components of one image. 32 bits are linear; less is sRGB if the map is a color. */
export async function packMap(
  context: Context,
  material: ExportMaterial,
  map: MapLayout,
  options: ChannelPackOptions,
): Promise<PackedMap> {
  const { bits } = options;
  const direct =
    bits === 8 && !scaledSignalOf(map, options) ? await packWholeSignal(context, material, map) : undefined;
  const { ranges, ...packed } = direct ?? (await packSignals(context, material, map, options));
  const clipped = map.components
    .slice(0, packed.image.channels)
    .filter((_, at) => bits < 32 && ranges.some((band) => band[at].min < -SLACK || band[at].max > 1 + SLACK));
  for (const signal of new Set(clipped.map((each) => each.signal))) {
    if (!signal || signal === 'normal') continue;
    const message = `${material.name}: ${SIGNAL_INFO[signal].label.toLowerCase()} has values outside 0 to 1, which are clipped; export as EXR to keep them.`;
    context.warn({ code: 'clipped', message, material: material.name });
  }
  return packed;
}

/** The signal that may exceed 1, where a material file has a factor to multiply it up again. */
function scaledSignalOf(map: MapLayout, { bits, material }: ChannelPackOptions): Signal | undefined {
  if (bits === 32 || material === 'none') return undefined;
  return holds(map, 'glow') ? 'glow' : material === 'gltf' && holds(map, 'gloss') ? 'gloss' : undefined;
}

/** A map that holds one signal as it is, perhaps with its coverage, comes straight from the layers. */
async function packWholeSignal(
  context: Context,
  { signals }: ExportMaterial,
  { components, content }: MapLayout,
): Promise<ChannelPacking | undefined> {
  const [name, last] = formatComponents(components);
  const { signal } = components[0];
  // Normals are shifted on the way, and glow is divided by its peak.
  if (!signal || name !== signal || ['normal', 'glow', 'coverage'].includes(signal)) return undefined;
  const coverage = last === 'coverage' && signals.coverage.read === signals[signal].read;
  if (components.length !== componentsOfSignal(signal).length + Number(coverage)) return undefined;
  const bytes = await signals[signal].readBytes?.(context, { encoding: encodingOf(content), coverage });
  if (!bytes) return undefined;
  const { image, ranges } = bytes;
  const isCovered = ranges[3]?.min === 1 && ranges[3].max === 1;
  return { image: isCovered ? withoutAlpha(image) : image, peak: 1, ranges: [ranges] };
}

async function packSignals(
  context: Context,
  material: ExportMaterial,
  map: MapLayout,
  options: ChannelPackOptions,
): Promise<ChannelPacking> {
  const { bits, green } = options;
  const images = await readSignals(step(context, 0, 0.8), material, map.components);
  const coverage = images.get('coverage');
  const components = map.components.filter(
    ({ signal }, at) => !(at === 3 && signal === 'coverage' && coverage && isOpaque(coverage)),
  );
  const scaled = scaledSignalOf(map, options);
  const peak = scaled ? peakOf(images.get(scaled) as FloatImage) : 1;
  const feeds = components.map((component) => {
    const { signal, part } = component;
    const flips = signal === 'normal' && part === 1 && green === 'down' && material.frame !== 'object';
    return packInputOf(
      component,
      signal && images.get(signal),
      signal && signal === scaled ? 1 / peak : flips ? -1 : 1,
    );
  });
  const target = createImage(material, feeds.length as ChannelCount, bits);
  const encoding = encodingOf(map.content);
  const bands = bandsOf(material).map((band) => ({ ...band, feeds, target, encoding }));
  const ranges = await runTasks(step(context, 0.8, 1), packBandTask, bands);
  return { image: target, peak, ranges };
}

async function readSignals(
  context: Context,
  material: ExportMaterial,
  components: SignalComponent[],
): Promise<Map<Signal, FloatImage>> {
  const signals = [...new Set(components.flatMap(({ signal }) => signal ?? []))];
  const images = new Map<Signal, FloatImage>();
  for (const [index, signal] of signals.entries()) {
    const same = signals
      .slice(0, index)
      .find((other) => material.signals[other].read === material.signals[signal].read);
    const own = step(context, index / signals.length, (index + 1) / signals.length);
    images.set(
      signal,
      (same && images.get(same)) ?? (sharedImage(await material.signals[signal].read(own)) as FloatImage),
    );
  }
  return images;
}

function packInputOf(
  { signal, part, invert }: SignalComponent,
  image: FloatImage | undefined,
  factor: number,
): PackInput {
  const [scale, offset] = signal === 'normal' ? [factor / 2, 0.5] : [factor, 0];
  const read =
    signal === 'coverage'
      ? image?.channels === 4
        ? { image, part: 3 }
        : { image: constantImage([1]), part: 0 }
      : { image: image ?? constantImage([0]), part };
  return invert ? { ...read, scale: -scale, offset: 1 - offset } : { ...read, scale, offset };
}

/** At least 1. */
function peakOf({ data }: FloatImage): number {
  let peak = 1;
  for (let at = 0; at < data.length; at++) if (data[at] > peak && data[at] < Infinity) peak = data[at];
  return peak > 1 + SLACK ? toDigits(peak, 6) : 1;
}

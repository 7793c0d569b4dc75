// Engines have no combine modes and few constants, so these go into the textures.
import { roughnessFromExponent } from '../../appearance/roughness';
import type { Shading } from '../../appearance/shading';
import { CHANNEL_INFO, CHANNELS } from '../../channels/channels';
import { isOpaque } from '../../image/convert';
import type { FloatImage } from '../../image/image';
import type { Context } from '../../jobs/context';
import { gray, times, type Color } from '../../math/color';
import type { Signal } from '../../project/settings/export-signals';
import { isTransparent, withSignals, type ExportMaterial } from '../inputs/export-material';
import { constantImage, isGray, weightedSum } from '../inputs/weighted-sum';
import type { Term } from '../inputs/weighted-sum.task';

/** `offset + scale * C`, with C the diffuse channel over its base color. */
interface DiffuseTerm {
  offset: Color;
  scale: Color;
}

const NOTHING: DiffuseTerm = { offset: gray(0), scale: gray(0) };

/** Each mode is some color times the lighting, plus some color that needs no light. */
function splitCombineMode({ combine, diffuse: kd, blendColor }: Shading): {
  base: DiffuseTerm;
  emitted: DiffuseTerm;
} {
  const plain = { offset: gray(0), scale: gray(1) };
  if (combine === 'replace') return { base: plain, emitted: NOTHING };
  if (combine === 'glow' || combine === 'decal')
    return { base: { offset: kd, scale: gray(0) }, emitted: plain };
  if (combine !== 'blend') return { base: { offset: gray(0), scale: kd }, emitted: NOTHING };
  return { base: { offset: kd, scale: times(kd, -1) }, emitted: { offset: gray(0), scale: blendColor } };
}

function weightedDiffuse(
  context: Context,
  image: FloatImage,
  { offset, scale }: DiffuseTerm,
  more: Term[] = [],
): Promise<FloatImage> {
  if (isOpaque(image)) return weightedSum(context, 3, offset, [{ image, weight: scale }, ...more]);
  const base = times(scale, CHANNEL_INFO.diffuse.base);
  return weightedSum(context, 3, offset.map((value, at) => value + base[at]) as Color, [
    { image, weight: scale, read: 'premultiplied' },
    { image, weight: times(base, -1), read: 'alpha' },
    ...more,
  ]);
}

/** A decal hides the lighting where the layers cover, and shows its own color there. */
function withDecal(material: ExportMaterial): ExportMaterial {
  const { signals, shading } = material;
  if (!signals.diffuse.inUse)
    return withSignals(material, { diffuse: { read: async () => constantImage(shading.diffuse) } });
  return withSignals(material, {
    diffuse: {
      read: async (context) =>
        weightedSum(context, 3, shading.diffuse, [
          { image: await signals.diffuse.read(context), weight: times(shading.diffuse, -1), read: 'alpha' },
        ]),
    },
    glow: {
      inUse: true,
      read: async (context) =>
        weightedSum(context, 3, gray(0), [
          { image: await signals.diffuse.read(context), weight: gray(1), read: 'premultiplied' },
          { image: await signals.glow.read(context), weight: gray(1) },
        ]),
    },
  });
}

function withCombineMode(material: ExportMaterial): ExportMaterial {
  const { diffuse, glow } = material.signals;
  if (material.shading.combine === 'decal') return withDecal(material);
  const { base, emitted } = splitCombineMode(material.shading);
  const lit = withSignals(material, {
    diffuse: { read: async (context) => weightedDiffuse(context, await diffuse.read(context), base) },
  });
  if (isGray(emitted.scale, 0)) return lit;
  const read = async (context: Context): Promise<FloatImage> =>
    weightedDiffuse(context, await diffuse.read(context), emitted, [
      { image: await glow.read(context), weight: gray(1) },
    ]);
  return withSignals(lit, { glow: { inUse: true, read } });
}

/** The alpha signal becomes the whole opacity. */
export function withOpacity(material: ExportMaterial): ExportMaterial {
  const { shading, signals } = material;
  const read = async (context: Context): Promise<FloatImage> =>
    shading.alphaMode === 'opaque'
      ? constantImage([1])
      : weightedSum(context, 1, gray(0), [
          { image: await signals.alpha.read(context), weight: gray(shading.opacity) },
        ]);
  return {
    ...withSignals(material, { alpha: { inUse: isTransparent(material), read } }),
    shading: { ...shading, opacity: 1 },
  };
}

/** Phong's lobe is as wide as Blinn-Phong's at four times the exponent. */
export function blinnExponentOf({ model, exponent }: Shading): number {
  return model === 'phong' ? 4 * exponent : exponent;
}

const ONLY_WHEN_LIT: Signal[] = [
  'relief',
  ...CHANNELS.filter((channel) => !CHANNEL_INFO[channel].showsUnlit),
];

/**
 * The material as an engine has it: diffuse is the base color, glow all that is emitted, alpha the opacity, and
 * roughness stands for the exponent too. Of the combine modes only replace is left, which means unlit.
 */
export function convertShading(original: ExportMaterial): ExportMaterial {
  const { shading, signals } = original;
  const material = withSignals(withOpacity(withCombineMode(original)), { coverage: { inUse: false } });
  if (shading.combine === 'replace') {
    return withSignals(
      material,
      Object.fromEntries(ONLY_WHEN_LIT.map((signal) => [signal, { inUse: false }])),
    );
  }
  if (signals.roughness.inUse) return material;
  const roughness = roughnessFromExponent(blinnExponentOf(shading));
  return withSignals(material, { roughness: { read: async () => constantImage([roughness]) } });
}

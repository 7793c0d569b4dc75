// Engines have no combine modes and few constants, so these go into the textures.
import { roughnessFromExponent } from '../../appearance/roughness';
import type { Shading } from '../../appearance/shading';
import { CHANNEL_INFO, CHANNELS } from '../../channels/channels';
import type { Node } from '../../layers/graph/node';
import { blend, constant, pick, scale } from '../../layers/graph/values';
import { gray, times, type Color } from '../../math/color';
import type { Signal } from '../../project/settings/export-signals';
import { constantReader } from '../inputs/evaluate-formulas';
import { combined, isTransparent, withSignals, type ExportMaterial } from '../inputs/export-material';
import { isGray } from '../inputs/constants';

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

function weightedDiffuse(diffuse: Node, { offset, scale: gains }: DiffuseTerm): Node {
  return scale(over(CHANNEL_INFO.diffuse.base, diffuse), { gains, biases: offset });
}

function over(color: readonly number[], diffuse: Node): Node {
  return blend(constant(color), diffuse, 'normal', 'unbounded');
}

function sum(first: Node, second: Node): Node {
  return blend(first, second, 'add', 'unbounded');
}

/** A decal hides the lighting where the layers cover, and shows its own color there. */
function withDecal(material: ExportMaterial): ExportMaterial {
  const { signals, shading } = material;
  if (!signals.diffuse.inUse)
    return withSignals(material, { diffuse: { read: constantReader(shading.diffuse) } });
  const uncovered = { gains: times(shading.diffuse, -1), biases: shading.diffuse };
  return withSignals(material, {
    diffuse: {
      read: combined(material, ['diffuse'], ([diffuse]) =>
        scale(pick(diffuse, [-1, -1, -1], false), uncovered),
      ),
    },
    glow: {
      inUse: true,
      read: combined(material, ['diffuse', 'glow'], ([diffuse, glow]) => sum(over(gray(0), diffuse), glow)),
    },
  });
}

function withCombineMode(material: ExportMaterial): ExportMaterial {
  if (material.shading.combine === 'decal') return withDecal(material);
  const { base, emitted } = splitCombineMode(material.shading);
  const lit = withSignals(material, {
    diffuse: { read: combined(material, ['diffuse'], ([diffuse]) => weightedDiffuse(diffuse, base)) },
  });
  if (isGray(emitted.scale, 0)) return lit;
  const read = combined(material, ['diffuse', 'glow'], ([diffuse, glow]) =>
    sum(weightedDiffuse(diffuse, emitted), glow),
  );
  return withSignals(lit, { glow: { inUse: true, read } });
}

/** The alpha signal becomes the whole opacity. */
export function withOpacity(material: ExportMaterial): ExportMaterial {
  const { shading } = material;
  const read =
    shading.alphaMode === 'opaque'
      ? constantReader([1])
      : combined(material, ['alpha'], ([alpha]) => scale(alpha, { gains: [shading.opacity], biases: [0] }));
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
  return withSignals(material, { roughness: { read: constantReader([roughness]) } });
}

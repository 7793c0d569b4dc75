// Coat, sheen, transmission and anisotropy, in the forms that targets read.
import { CHANNEL_INFO, CHANNELS } from '../../channels/channels';
import type { Node } from '../../layers/graph/node';
import { blend, scale } from '../../layers/graph/values';
import type { Preset } from '../../project/settings/export-preset';
import type { Signal } from '../../project/settings/export-signals';
import { TARGETS } from '../../project/settings/export-targets';
import { readerOf } from '../inputs/evaluate-formulas';
import { combined, withSignals, type ExportMaterial } from '../inputs/export-material';
import { mapTexels } from './map-texels';
import { convertMaterialNormals } from './material-normals';

type Frame = ExportMaterial['frame'];

/** A number in the material file says it all. No target has one for a normal. */
export function isConstantLobe({ uniformChannels = [] }: ExportMaterial, signal?: Signal): boolean {
  return uniformChannels.some(
    (channel) => channel === signal && CHANNEL_INFO[channel].lobe && CHANNEL_INFO[channel].kind !== 'vector',
  );
}

export function convertLobes(original: ExportMaterial, preset: Preset, frame: Frame): ExportMaterial {
  const isConverted = preset.shading !== 'channels';
  const shown = isConverted ? withoutIdleLobes(original) : original;
  const material = withDirection(withCoatNormalFor(shown, frame), preset);
  // three.js mirrors a coat's normal map in a material that has no other.
  if (preset.material === 'gltf' && material.signals.coatNormal.inUse)
    return withSignals(material, { normal: { inUse: true } });
  return isConverted && TARGETS[preset.material].blendsGlass ? withGlassAsOpacity(material) : material;
}

/** A coat's roughness does nothing without a coat. */
function withoutIdleLobes(material: ExportMaterial): ExportMaterial {
  const idle = CHANNELS.filter((channel) => {
    const { lobe } = CHANNEL_INFO[channel];
    return lobe && !material.signals[lobe].inUse;
  });
  return withSignals(material, Object.fromEntries(idle.map((channel) => [channel, { inUse: false }])));
}

/** It lies in tangent space whatever the normal channel does. */
function withCoatNormalFor(material: ExportMaterial, to: Frame): ExportMaterial {
  const { signals, frame, transforms } = material;
  if (to === 'object') return material;
  const coat: ExportMaterial = {
    ...material,
    frame: frame === 'object' ? 'per-pixel' : frame,
    signals: { ...signals, normal: signals.coatNormal },
    transforms: { normal: transforms?.coatNormal },
  };
  const coatNormal = convertMaterialNormals(coat, to, false).signals.normal;
  return { ...material, signals: { ...signals, coatNormal } };
}

function withDirection(material: ExportMaterial, preset: Preset): ExportMaterial {
  const { anisotropyAngle: angle } = material.signals;
  // Only glTF has a number for the angle.
  const isFactor = preset.material === 'gltf' && isConstantLobe(material, 'anisotropyAngle');
  if (!angle.inUse || isFactor) return material;
  const direction = mapTexels(angle.read, 3, (turns, part) =>
    part === 2 ? 0 : (part === 0 ? Math.cos : Math.sin)(2 * Math.PI * turns),
  );
  const read = readerOf(material, direction);
  return withSignals(material, { anisotropyDirection: { inUse: true, read, bits: angle.bits } });
}

/** A metal lets no light through. */
function withGlassAsOpacity(material: ExportMaterial): ExportMaterial {
  const { shading, signals } = material;
  if (!signals.transmission.inUse) return material;
  const oneMinus = (node: Node): Node => scale(node, { gains: [-1], biases: [1], saturate: true });
  const product = (a: Node, b: Node): Node => blend(a, b, 'multiply', 'unbounded');
  const read = combined(
    material,
    ['opacity', 'transmission', 'metallic'],
    ([opacity, transmission, metallic]) =>
      product(opacity, oneMinus(product(transmission, oneMinus(metallic)))),
  );
  return {
    ...withSignals(material, { alpha: { inUse: true, read } }),
    shading: { ...shading, alphaMode: 'blend' },
  };
}

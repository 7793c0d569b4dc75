// One material has one set of constants, so whatever differs between the sources goes into their textures.
import { shadingSchema, type Shading } from '../../appearance/shading';
import { CHANNEL_INFO, CHANNELS, LOBES, type Channel } from '../../channels/channels';
import { blinnExponentOf, convertShading } from '../../export/conversions/convert-shading';
import { convertMaterialNormals } from '../../export/conversions/material-normals';
import { constantReader } from '../../export/inputs/evaluate-formulas';
import {
  combined,
  isOnSecondUvSet,
  withSignals,
  type ExportMaterial,
} from '../../export/inputs/export-material';
import { isGray } from '../../export/inputs/constants';
import type { Context } from '../../jobs/context';
import { scale } from '../../layers/graph/values';
import { gray, type Color } from '../../math/color';
import type { AtlasSource } from './load-model';

export interface UnifiedMaterials {
  shading: Shading;
  materials: Map<AtlasSource, ExportMaterial>;
}

const isLit = ({ shading }: ExportMaterial): boolean => shading.combine !== 'replace';

const differ = (values: unknown[]): boolean => new Set(values.map(String)).size > 1;

export function modelOf(materials: ExportMaterial[]): Shading['model'] {
  const models = materials.filter(isLit).map(({ shading }) => shading.model);
  return models.includes('microfacet')
    ? 'microfacet'
    : models.length > 0 && !differ(models)
      ? models[0]
      : 'blinn-phong';
}

export function unifyMaterials(
  context: Context,
  sources: AtlasSource[],
  frame: ExportMaterial['frame'],
): UnifiedMaterials {
  const allHaveLight = sources.every(
    ({ material }) => material.signals.lightmap.inUse && !isOnSecondUvSet(material, 'lightmap'),
  );
  const converted = sources.map((source) => {
    const { material, label } = source;
    const lost = CHANNELS.filter(
      (channel) =>
        material.signals[channel].inUse &&
        (isOnSecondUvSet(material, channel) || (channel === 'lightmap' && !allHaveLight)),
    );
    for (const channel of lost) {
      const cause = isOnSecondUvSet(material, channel)
        ? 'it lies on the second UV set'
        : 'other materials have none';
      context.warn({
        code: 'channel-left-out',
        message: `${label}: the atlas leaves out its ${CHANNEL_INFO[channel].label.toLowerCase()}, because ${cause}; export that by itself.`,
      });
    }
    // Bump heights are in widths of a texture that is now a small part of another.
    return convertMaterialNormals(convertShading(without(material, lost)), frame, true);
  });
  const shading = commonShading(converted);
  if (differ(converted.map((material) => material.shading.twoSided))) {
    const message =
      "Some materials are two-sided, so the atlas's one material is too; leave those out to hide back faces.";
    context.warn({ code: 'approximated', message });
  }
  const lit = converted.filter(isLit);
  const exponentsDiffer = differ(lit.map((material) => blinnExponentOf(material.shading)));
  const materials = converted.map((material, index): [AtlasSource, ExportMaterial] => {
    warnOfChanges(context, sources[index], material, shading);
    if (shading.combine === 'replace') return [sources[index], material];
    const matched = isLit(material) ? withSpecularOf(material, shading) : asGlow(material);
    return [sources[index], exponentsDiffer ? withSignals(matched, { roughness: { inUse: true } }) : matched];
  });
  return { shading, materials: new Map(materials) };
}

function without(material: ExportMaterial, channels: Channel[]): ExportMaterial {
  const unused = channels.map((channel) => [
    channel,
    { inUse: false, read: constantReader(CHANNEL_INFO[channel].base) },
  ]);
  return withSignals(material, Object.fromEntries(unused));
}

function commonShading(materials: ExportMaterial[]): Shading {
  const lit = materials.filter(isLit).map(({ shading }) => shading);
  const seeThrough = materials.filter(({ signals }) => signals.alpha.inUse).map(({ shading }) => shading);
  const model = modelOf(materials);
  const [first = materials[0].shading] = lit;
  const defaults = shadingSchema.parse({});
  return {
    ...defaults,
    model,
    combine:
      lit.length === 0
        ? 'replace'
        : lit.every(({ combine }) => combine === 'modulate')
          ? 'modulate'
          : defaults.combine,
    specular:
      model === 'microfacet'
        ? defaults.specular
        : (gray(0).map((_, at) => Math.max(0, ...lit.map(({ specular }) => specular[at]))) as Color),
    exponent: model === first.model ? first.exponent : blinnExponentOf(first),
    ior: (lit.find((each) => each.model === 'microfacet') ?? defaults).ior,
    lightmapMode: first.lightmapMode,
    alphaMode:
      seeThrough.length === 0
        ? 'opaque'
        : seeThrough.every(({ alphaMode }) => alphaMode === 'cutout')
          ? 'cutout'
          : 'blend',
    alphaCutoff: (seeThrough[0] ?? first).alphaCutoff,
    twoSided: materials.some(({ shading }) => shading.twoSided),
    vertexColors: materials.some(({ shading }) => shading.vertexColors),
  };
}

function withSpecularOf(material: ExportMaterial, common: Shading): ExportMaterial {
  const weight = material.shading.specular.map((value, at) =>
    common.specular[at] > 0 ? value / common.specular[at] : 1,
  ) as Color;
  if (common.model === 'microfacet' || isGray(weight, 1)) return material;
  const read = combined(material, ['gloss'], ([gloss]) => scale(gloss, { gains: weight, biases: gray(0) }));
  return withSignals(material, { gloss: { inUse: true, read } });
}

/** Among lit materials, an unlit one is black and matte, and glows with its color. */
function asGlow(material: ExportMaterial): ExportMaterial {
  const black = { inUse: true, read: constantReader(gray(0)) };
  const plain = without(material, ['metallic', 'normal', 'environment', 'occlusion', ...LOBES]);
  return withSignals(plain, {
    glow: { ...material.signals.diffuse, inUse: true },
    diffuse: black,
    gloss: black,
  });
}

function warnOfChanges(
  context: Context,
  { label }: AtlasSource,
  material: ExportMaterial,
  common: Shading,
): void {
  const { shading, signals } = material;
  const lit = isLit(material);
  const changes = [
    lit && shading.model !== common.model && `takes the ${common.model} highlight`,
    lit &&
      ['modulate', 'decal', 'blend'].includes(shading.combine) &&
      shading.combine !== common.combine &&
      'has a highlight that its color no longer changes',
    lit &&
      shading.ambient.some((value, at) => value !== shading.diffuse[at]) &&
      'loses its own ambient color',
    lit &&
      shading.model === 'microfacet' &&
      shading.ior !== common.ior &&
      `takes a refractive index of ${common.ior}`,
    lit && (shading.toon || shading.lighting !== 'pixel') && 'is shaded smoothly',
    signals.relief.inUse && `keeps its bump but not its ${shading.relief}`,
    signals.alpha.inUse && shading.alphaMode !== common.alphaMode && 'is blended and not cut out',
    signals.alpha.inUse &&
      common.alphaMode === 'cutout' &&
      shading.alphaCutoff !== common.alphaCutoff &&
      `is cut out at ${common.alphaCutoff}`,
  ].filter((change) => change !== false);
  if (changes.length === 0) return;
  const message = `${label}: in the atlas's one material it ${new Intl.ListFormat('en').format(changes)}; leave it out to keep its look.`;
  context.warn({ code: 'approximated', message });
}

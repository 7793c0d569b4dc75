// One material has one set of constants, so whatever differs between the sources goes into their textures.
import { shadingSchema, type Shading } from '../../appearance/shading';
import { CHANNEL_INFO, CHANNELS, type Channel } from '../../channels/channels';
import { blinnExponentOf, convertShading } from '../../export/conversions/convert-shading';
import { convertSurfaceNormals } from '../../export/conversions/surface-normals';
import { isOnSecondUvSet, withSignals, type ExportMaterial } from '../../export/inputs/surface';
import { constantImage, isGray, weightedSum } from '../../export/inputs/weighted-sum';
import type { Context } from '../../jobs/context';
import { gray, type Color } from '../../math/color';
import type { AtlasSource } from './load-model';

export interface Unified {
  shading: Shading;
  surfaces: Map<AtlasSource, ExportMaterial>;
}

const isLit = ({ shading }: ExportMaterial): boolean => shading.combine !== 'replace';

const differ = (values: unknown[]): boolean => new Set(values.map(String)).size > 1;

export function modelOf(surfaces: ExportMaterial[]): Shading['model'] {
  const models = surfaces.filter(isLit).map(({ shading }) => shading.model);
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
): Unified {
  const allHaveLight = sources.every(
    ({ surface }) => surface.signals.lightmap.inUse && !isOnSecondUvSet(surface, 'lightmap'),
  );
  const converted = sources.map((source) => {
    const { surface, label } = source;
    const lost = CHANNELS.filter(
      (channel) =>
        surface.signals[channel].inUse &&
        (isOnSecondUvSet(surface, channel) || (channel === 'lightmap' && !allHaveLight)),
    );
    for (const channel of lost) {
      const cause = isOnSecondUvSet(surface, channel)
        ? 'it lies on the second UV set'
        : 'other materials have none';
      context.warn({
        code: 'channel-left-out',
        message: `${label}: the atlas leaves out its ${CHANNEL_INFO[channel].label.toLowerCase()}, because ${cause}; export that by itself.`,
      });
    }
    // Bump heights are in widths of a texture that is now a small part of another.
    return convertSurfaceNormals(convertShading(without(surface, lost)), frame, true);
  });
  const shading = commonShading(converted);
  if (differ(converted.map((surface) => surface.shading.twoSided))) {
    const message =
      "Some materials are two-sided, so the atlas's one material is too; leave those out to hide back faces.";
    context.warn({ code: 'approximated', message });
  }
  const lit = converted.filter(isLit);
  const exponentsDiffer = differ(lit.map((surface) => blinnExponentOf(surface.shading)));
  const surfaces = converted.map((surface, index): [AtlasSource, ExportMaterial] => {
    warnOfChanges(context, sources[index], surface, shading);
    if (shading.combine === 'replace') return [sources[index], surface];
    const matched = isLit(surface) ? withSpecularOf(surface, shading) : asGlow(surface);
    return [sources[index], exponentsDiffer ? withSignals(matched, { roughness: { inUse: true } }) : matched];
  });
  return { shading, surfaces: new Map(surfaces) };
}

function without(surface: ExportMaterial, channels: Channel[]): ExportMaterial {
  const unused = channels.map((channel) => [
    channel,
    { inUse: false, read: async () => constantImage(CHANNEL_INFO[channel].base) },
  ]);
  return withSignals(surface, Object.fromEntries(unused));
}

function commonShading(surfaces: ExportMaterial[]): Shading {
  const lit = surfaces.filter(isLit).map(({ shading }) => shading);
  const seeThrough = surfaces.filter(({ signals }) => signals.alpha.inUse).map(({ shading }) => shading);
  const model = modelOf(surfaces);
  const [first = surfaces[0].shading] = lit;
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
    lightmapMode: first.lightmapMode,
    alphaMode:
      seeThrough.length === 0
        ? 'opaque'
        : seeThrough.every(({ alphaMode }) => alphaMode === 'cutout')
          ? 'cutout'
          : 'blend',
    alphaCutoff: (seeThrough[0] ?? first).alphaCutoff,
    twoSided: surfaces.some(({ shading }) => shading.twoSided),
    vertexColors: surfaces.some(({ shading }) => shading.vertexColors),
  };
}

function withSpecularOf(surface: ExportMaterial, common: Shading): ExportMaterial {
  const { gloss } = surface.signals;
  const weight = surface.shading.specular.map((value, at) =>
    common.specular[at] > 0 ? value / common.specular[at] : 1,
  ) as Color;
  if (common.model === 'microfacet' || isGray(weight, 1)) return surface;
  const read: typeof gloss.read = async (context) =>
    weightedSum(context, 3, gray(0), [{ image: await gloss.read(context), weight }]);
  return withSignals(surface, { gloss: { inUse: true, read } });
}

/** Among lit materials, an unlit one is black and matte, and glows with its color. */
function asGlow(surface: ExportMaterial): ExportMaterial {
  const black = { inUse: true, read: async () => constantImage(gray(0)) };
  const plain = without(surface, ['metallic', 'normal', 'environment', 'occlusion']);
  return withSignals(plain, {
    glow: { ...surface.signals.diffuse, inUse: true },
    diffuse: black,
    gloss: black,
  });
}

function warnOfChanges(
  context: Context,
  { label }: AtlasSource,
  surface: ExportMaterial,
  common: Shading,
): void {
  const { shading, signals } = surface;
  const lit = isLit(surface);
  const changes = [
    lit && shading.model !== common.model && `takes the ${common.model} highlight`,
    lit &&
      ['modulate', 'decal', 'blend'].includes(shading.combine) &&
      shading.combine !== common.combine &&
      'has a highlight that its color no longer changes',
    lit &&
      shading.ambient.some((value, at) => value !== shading.diffuse[at]) &&
      'loses its own ambient color',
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

import { VeneerError } from '../../problems/problem';
import type { Preset } from '../../project/settings/export-preset';
import type { ExportSettings } from '../../project/settings/export-settings';
import { TARGETS } from '../../project/settings/export-targets';
import { withSignals, type ExportMaterial } from '../inputs/export-material';
import { convertLobes } from './convert-lobes';
import { convertShading, withOpacity } from './convert-shading';
import { withCutOpacity } from './cut-opacity';
import { convertMaterialNormals } from './material-normals';

/** The material in the terms of the preset's target. */
export function convertFor(
  original: ExportMaterial,
  preset: Preset,
  settings: ExportSettings,
): ExportMaterial {
  if (preset.shading === 'lit') return withCutOpacity(withOpacity(original));
  const material = withCutOpacity(preset.shading === 'channels' ? original : convertShading(original));
  const wanted = settings.normals === 'preset' ? preset.normals : settings.normals;
  const frame = wanted === 'material' ? material.frame : wanted;
  if (frame === 'object' && !TARGETS[preset.material].hasLooseTextures) {
    const message = `The material file of the ${preset.name} preset cannot use object-space normals; choose a tangent frame.`;
    throw new VeneerError('usage', message);
  }
  const converted = convertMaterialNormals(convertLobes(material, preset, frame), frame, preset.foldBump);
  const { bump } = converted.signals;
  const bumpedNormal =
    bump.inUse && converted.shading.bumpTilts
      ? convertMaterialNormals(material, frame, true).signals.normal
      : converted.signals.normal;
  return withSignals(converted, { bumpedNormal });
}

import { VeneerError } from '../../problems/problem';
import type { Preset } from '../../project/settings/export-preset';
import type { ExportSettings } from '../../project/settings/export-settings';
import { TARGETS } from '../../project/settings/export-targets';
import type { ExportMaterial } from '../inputs/export-material';
import { convertShading, withOpacity } from './convert-shading';
import { convertMaterialNormals } from './material-normals';

/** The material in the terms of the preset's target. */
export function convertFor(
  original: ExportMaterial,
  preset: Preset,
  settings: ExportSettings,
): ExportMaterial {
  if (preset.shading === 'lit') return withOpacity(original);
  const material = preset.shading === 'channels' ? original : convertShading(original);
  const wanted = settings.normals === 'preset' ? preset.normals : settings.normals;
  const frame = wanted === 'material' ? material.frame : wanted;
  if (frame === 'object' && !TARGETS[preset.material].hasLooseTextures) {
    const message = `The material file of the ${preset.name} preset cannot use object-space normals; choose a tangent frame.`;
    throw new VeneerError('usage', message);
  }
  return convertMaterialNormals(material, frame, preset.foldBump);
}

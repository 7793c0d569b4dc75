import { readerOf } from '../inputs/evaluate-formulas';
import { withSignals, type ExportMaterial } from '../inputs/export-material';
import { mapTexels } from './map-texels';

/** Fills in the opacity signal, for targets that must blend where the material cuts. */
export function withCutOpacity(material: ExportMaterial): ExportMaterial {
  const { alpha } = material.signals;
  const { alphaMode, alphaCutoff } = material.shading;
  if (alphaMode !== 'cutout' || !alpha.inUse) return withSignals(material, { opacity: alpha });
  const cut = mapTexels(alpha.read, 1, (value) => Number(value >= alphaCutoff));
  return withSignals(material, { opacity: { inUse: true, read: readerOf(material, cut) } });
}

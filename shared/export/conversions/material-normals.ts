import type { FloatImage } from '../../image/image';
import type { Context } from '../../jobs/context';
import { convertNormals } from '../../normal-math/convert-normals';
import { foldBump } from '../../normal-math/fold-bump';
import { transformOf, withSignals, type ExportMaterial } from '../inputs/export-material';
import { isConstant } from '../inputs/weighted-sum';

type NormalSpace = ExportMaterial['frame'];

function inFrame(material: ExportMaterial, to: NormalSpace): ExportMaterial {
  const { frame: from, mesh, slots, signals, name, width, height } = material;
  // A tiling map lies on many triangles, each with a frame of its own, so no encoding suits it better.
  const tiles = !material.isUnwrapped || transformOf(material, 'normal') !== undefined;
  const isKept = from === to || !signals.normal.inUse || (from !== 'object' && to !== 'object' && tiles);
  if (isKept) return { ...material, frame: to };
  async function read(context: Context): Promise<FloatImage> {
    const source = await signals.normal.read(context);
    const { normals, problem } = await convertNormals(context, source, {
      mesh,
      slots,
      from,
      to,
      size: { width, height },
    });
    if (problem) context.warn({ ...problem, material: name, message: `${name}: ${problem.message}` });
    return normals;
  }
  return { ...withSignals(material, { normal: { read } }), frame: to };
}

function withBumpFolded(original: ExportMaterial, tangentFrame: NormalSpace): ExportMaterial {
  if (!original.shading.bumpTilts) return withSignals(original, { bump: { inUse: false } });
  const material = original.frame === 'object' ? inFrame(original, tangentFrame) : original;
  const { signals, shading, sampling } = material;
  async function read(context: Context): Promise<FloatImage> {
    const normal = signals.normal.inUse ? await signals.normal.read(context) : undefined;
    const bump = await signals.bump.read(context);
    if (isConstant(bump)) return normal ?? signals.normal.read(context);
    return foldBump(
      context,
      { bump, normal },
      { height: shading.bumpHeight, wraps: sampling.wrapU === 'repeat' },
    );
  }
  return withSignals(material, { normal: { inUse: true, read }, bump: { inUse: false } });
}

/** The normal signal, encoded for a frame, and with the bump in it if the target takes no height. */
export function convertMaterialNormals(
  material: ExportMaterial,
  to: NormalSpace,
  foldsBump: boolean,
): ExportMaterial {
  if (!foldsBump || !material.signals.bump.inUse) return inFrame(material, to);
  return inFrame(withBumpFolded(material, to === 'object' ? 'per-pixel' : to), to);
}

import type { FloatImage } from '../../image/image';
import type { Context } from '../../jobs/context';
import { convertNormals } from '../../normal-math/convert-normals';
import { foldBump } from '../../normal-math/fold-bump';
import { withSignals, type ExportMaterial } from '../inputs/surface';
import { isConstant } from '../inputs/weighted-sum';

type NormalSpace = ExportMaterial['frame'];

function inFrame(surface: ExportMaterial, to: NormalSpace): ExportMaterial {
  const { frame: from, mesh, slots, signals, name, width, height } = surface;
  // A tiling map lies on many triangles, each with a frame of its own, so no encoding suits it better.
  const isKept =
    from === to || !signals.normal.inUse || (from !== 'object' && to !== 'object' && !surface.isUnwrapped);
  if (isKept) return { ...surface, frame: to };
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
  return { ...withSignals(surface, { normal: { read } }), frame: to };
}

function withBumpFolded(original: ExportMaterial, tangentFrame: NormalSpace): ExportMaterial {
  if (!original.shading.bumpTilts) return withSignals(original, { bump: { inUse: false } });
  const surface = original.frame === 'object' ? inFrame(original, tangentFrame) : original;
  const { signals, shading, sampling } = surface;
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
  return withSignals(surface, { normal: { inUse: true, read }, bump: { inUse: false } });
}

/** The normal signal, encoded for a frame, and with the bump in it if the target takes no height. */
export function convertSurfaceNormals(
  surface: ExportMaterial,
  to: NormalSpace,
  foldsBump: boolean,
): ExportMaterial {
  if (!foldsBump || !surface.signals.bump.inUse) return inFrame(surface, to);
  return inFrame(withBumpFolded(surface, to === 'object' ? 'per-pixel' : to), to);
}

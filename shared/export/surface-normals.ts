import type { FloatImage } from '../image/image';
import type { Context } from '../jobs/context';
import { convertNormals } from '../normals/convert-normals';
import { foldBump } from '../normals/fold-bump';
import { withSignals, type Surface } from './surface';
import { isConstant } from './weighted-sum';

type Frame = Surface['frame'];

function inFrame(surface: Surface, to: Frame): Surface {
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

function withBumpFolded(original: Surface, tangentFrame: Frame): Surface {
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
export function convertSurfaceNormals(surface: Surface, to: Frame, foldsBump: boolean): Surface {
  if (!foldsBump || !surface.signals.bump.inUse) return inFrame(surface, to);
  return inFrame(withBumpFolded(surface, to === 'object' ? 'per-pixel' : to), to);
}

import type { Bits, FloatImage, Size } from '../../image/image';
import type { Context } from '../../jobs/context';
import type { ByteOptions, EvaluatedBytes } from '../../layers/evaluate-bytes';
import type { Material } from '../../layers/stack/material';
import type { Mesh } from '../../mesh/mesh';
import type { Signal } from '../../project/settings/export-signals';

export interface SurfaceSignal {
  inUse: boolean;
  /**
   * Linear floats as in `EvaluatedChannels`, of the surface's size or 1 x 1. One that is not in use gives the
   * constant that stands for it. It is computed on demand, since all of them together may not fit in memory.
   */
  read(context: Context): Promise<FloatImage>;
  /** The same at 8 bits, where the layers can give that directly. */
  readBytes?(context: Context, options: ByteOptions): Promise<EvaluatedBytes | undefined>;
  /** The depth that keeps the precision of what feeds it. */
  bits(context: Context): Promise<Bits>;
  /** It is one of the artist's images, as it came. */
  isUntouched?: boolean;
}

/** A material on its way to an engine. Each conversion makes a new surface from the last. */
export interface ExportMaterial
  extends Size, Pick<Material, 'name' | 'shading' | 'sampling' | 'secondUvChannels'> {
  signals: Record<Signal, SurfaceSignal>;
  /** The frame that the normal signal is encoded for. */
  frame: 'object' | 'per-pixel' | 'per-vertex' | 'derivatives';
  mesh: Mesh;
  /** The indices of the mesh's slots that show it. */
  slots: number[];
  /** Its texels belong to places on this mesh, unlike those of a material that tiles. */
  isUnwrapped: boolean;
}

export function withSignals(
  surface: ExportMaterial,
  changes: Partial<Record<Signal, Partial<SurfaceSignal>>>,
): ExportMaterial {
  const signals = { ...surface.signals };
  for (const [signal, change] of Object.entries(changes) as [Signal, Partial<SurfaceSignal>][]) {
    const readBytes = change.read ? undefined : signals[signal].readBytes;
    signals[signal] = { ...signals[signal], isUntouched: false, readBytes, ...change };
  }
  return { ...surface, signals };
}

export function isOnSecondUvSet({ mesh, secondUvChannels }: ExportMaterial, signal: Signal): boolean {
  const channel = signal === 'coverage' ? 'diffuse' : signal === 'relief' ? 'bump' : signal;
  return mesh.uvs2 !== undefined && secondUvChannels.some((each) => each === channel);
}

export function isTransparent({ shading, signals }: ExportMaterial): boolean {
  return shading.alphaMode !== 'opaque' && (signals.alpha.inUse || shading.opacity < 1);
}

import type { Channel } from '../../channels/channels';
import type { NamesChannels } from '../../channels/own-channels';
import type { Bits, Size } from '../../image/image';
import type { Context } from '../../jobs/context';
import type { Node } from '../../layers/graph/node';
import type { Material } from '../../layers/stack/material';
import type { Mesh } from '../../mesh/mesh';
import type { UvTransform } from '../../mesh/uv-transform';
import type { NormalFrame } from '../../normal-math/frame';
import { channelOfSignal, type Signal } from '../../project/settings/export-signals';
import { readerOf } from './evaluate-formulas';
import { formulaOf, type SignalReader } from './formula';

export interface MaterialSignal {
  inUse: boolean;
  /**
   * Linear floats as in `EvaluatedChannels`, of the material's size or 1 x 1. One that is not in use gives the
   * constant that stands for it. It is computed on demand, since all of them together may not fit in memory.
   */
  read: SignalReader;
  /** The depth that keeps the precision of what feeds it. */
  bits(context: Context): Promise<Bits>;
  /** It is a single source image, with no mask or filter. */
  isUntouched?: boolean;
}

/** A material during export. It is immutable: each conversion returns a new one. */
export interface ExportMaterial
  extends Size, Pick<Material, 'name' | 'shading' | 'sampling' | 'secondUvChannels'>, Partial<NamesChannels> {
  /** That of the project's material, in a project that is split by tile. */
  id?: string;
  /** The UDIM tile that it is. */
  tile?: number;
  /** Set where its tile is one of the numbered files of that material, and not a material of its own. */
  tileOf?: Material['tileOf'];
  /** Set for an atlas of tiles. Its maps are put together from theirs. */
  pieces?: AtlasPiece[];
  /** Only textures are written for it, and no material file names them. */
  isLoose?: boolean;
  signals: Record<Signal, MaterialSignal>;
  /** The frame that the normal signal is encoded for. */
  frame: NormalFrame;
  mesh: Mesh;
  /** The indices of the mesh's slots that show it. */
  slots: number[];
  /** Its UVs are a unique layout of this mesh, as opposed to a tiling one. */
  isUnwrapped: boolean;
  /** Every channel is a constant. */
  isUniform?: boolean;
  /** The channels that the layers give as one constant. */
  uniformChannels?: Channel[];
  /** The channels that are exported untiled, each with the transform that the material file must apply. */
  transforms?: Partial<Record<Channel, UvTransform>>;
  /** The transform that `mesh` has in its UVs, and that the artist's own mesh file does not. */
  meshTransform?: UvTransform;
  /** The longer side that its tiled images need, if it is exported at far less. */
  sideForTiling?: number;
}

/** A tile on a page, with the place of its first texel, and the width of the border around it. */
export interface AtlasPiece {
  material: ExportMaterial;
  x: number;
  y: number;
  gutter: number;
}

/** The name that the target knows it by. */
export function exportedNameOf({ name, tile, tileOf }: ExportMaterial): string {
  return tile === undefined || tileOf ? name : `${name}_${tile}`;
}

export function withSignals(
  material: ExportMaterial,
  changes: Partial<Record<Signal, Partial<MaterialSignal>>>,
): ExportMaterial {
  const signals = { ...material.signals };
  for (const [signal, change] of Object.entries(changes) as [Signal, Partial<MaterialSignal>][])
    signals[signal] = { ...signals[signal], isUntouched: false, ...change };
  return { ...material, signals };
}

/**
 * Reads what follows from some of the material's signals texel by texel, with no pass over the layers of its own.
 * @example combined(material, ['alpha'], ([alpha]) => scale(alpha, { gains: [0.5], biases: [0] }))
 */
export function combined(
  material: ExportMaterial,
  signals: readonly Signal[],
  combine: (nodes: Node[]) => Node,
): SignalReader {
  const inputs = signals.map((signal) => formulaOf(material.signals[signal].read));
  return readerOf(material, { inputs, combine });
}

export function isOnSecondUvSet({ mesh, secondUvChannels }: ExportMaterial, signal: Signal): boolean {
  const channel = channelOfSignal(signal);
  return mesh.uvs2 !== undefined && secondUvChannels.some((each) => each === channel);
}

export function transformOf(
  { transforms }: ExportMaterial,
  signal: Signal | undefined,
): UvTransform | undefined {
  const channel = signal && channelOfSignal(signal);
  return channel && transforms?.[channel];
}

export function isTransparent({ shading, signals }: ExportMaterial): boolean {
  return shading.alphaMode !== 'opaque' && (signals.alpha.inUse || shading.opacity < 1);
}

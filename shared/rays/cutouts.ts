// Copies opacity masks into a tree's memory. shared/kernels/trace/cutouts.ts reads them.
import type { Image } from '../image/image';
import type { WrapMode } from '../image/wrap';
import { INDEX_TAG, TRIANGLE_FLOATS } from './layout';

/** The opacity of some triangles, through which rays may pass. */
export interface Cutout {
  /** One channel. */
  mask: Image<Uint8Array>;
  wrap: readonly [WrapMode, WrapMode];
  /** From 0 to 1. The `cutoff` test lets rays through where the mask is below it. */
  cutoff: number;
  /** Whether the mask holds partial opacity. Otherwise every test uses the cutoff. */
  blends: boolean;
  triangles: Uint32Array;
  /** The three UVs of each of `triangles`, in the mask's own UV space. */
  uvs: Float32Array;
}

const RECORD_WORDS = 8;
const HEADER_WORDS = 8;
const CUTOUT_WORD = 11;
const WRAP_CODES: Record<WrapMode, number> = { repeat: 0, mirror: 1, clamp: 2, border: 2 };

function wordsOfMask({ mask }: Cutout): number {
  return HEADER_WORDS + Math.ceil(mask.data.length / 4);
}

export function bytesOfCutouts(cutouts: readonly Cutout[]): number {
  return 4 * cutouts.reduce((sum, each) => sum + wordsOfMask(each) + RECORD_WORDS * each.triangles.length, 0);
}

/** Writes the records from `address` on, and then the masks. The triangles must not have been sorted yet. */
export function writeCutouts(cutouts: readonly Cutout[], triangles: Float32Array, address: number): void {
  const { buffer } = triangles;
  const [words, floats] = [new Uint32Array(buffer), new Float32Array(buffer)];
  let maskAt = address / 4 + RECORD_WORDS * cutouts.reduce((sum, each) => sum + each.triangles.length, 0);
  let record = 0;
  for (const cutout of cutouts) {
    const { mask, wrap, uvs } = cutout;
    words.set(
      [mask.width, mask.height, WRAP_CODES[wrap[0]], WRAP_CODES[wrap[1]], 0, Number(cutout.blends)],
      maskAt,
    );
    floats[maskAt + 4] = 255 * cutout.cutoff;
    new Uint8Array(buffer).set(mask.data, 4 * (maskAt + HEADER_WORDS));
    cutout.triangles.forEach((triangle, index) => {
      const at = address / 4 + RECORD_WORDS * record;
      for (let corner = 0; corner < 6; corner += 2) {
        floats[at + corner] = uvs[6 * index + corner] * mask.width - 0.5;
        floats[at + corner + 1] = (1 - uvs[6 * index + corner + 1]) * mask.height - 0.5;
      }
      words[at + 6] = 4 * maskAt;
      words[triangles.byteOffset / 4 + TRIANGLE_FLOATS * triangle + CUTOUT_WORD] = INDEX_TAG | record++;
    });
    maskAt += wordsOfMask(cutout);
  }
}

// Basis Universal, as ktx2-encoder 0.5 ships it. The build in 0.6 refuses more than 12 million texels.
import start, { type Basis, type BasisEncoder } from 'ktx2-encoder/basis/basis_encoder.js';
import wasmBytes from 'ktx2-encoder/basis/basis_encoder.wasm?bytes';
import { withChannels } from '../../../image/convert';
import { createImage, type Image, type Size } from '../../../image/image';
import { VeneerError } from '../../../problems/problem';
import { ByteReader } from '../byte-reader';
import { startLibrary } from '../emscripten';
import { damagedStream } from '../errors';

const SEPARATE_IMAGES = 0;
const SLICE_RECORD_BYTES = 23;
const KEPT_TEXELS = 2 ** 20;

let kept: Promise<Basis> | undefined;

/** Small jobs share an instance. A large job gets its own, since WebAssembly memory never shrinks. */
export function basisFor(texels: number): Promise<Basis> {
  return texels > KEPT_TEXELS ? startBasis() : (kept ??= startBasis());
}

async function startBasis(): Promise<Basis> {
  const basis = await startLibrary(start, wasmBytes);
  basis.initializeBasis();
  return basis;
}

/** Compresses 8-bit images into one .basis file, in which ETC1S images share their codebooks. */
export function encodeBasis(
  basis: Basis,
  images: readonly Image[],
  setUp: (encoder: BasisEncoder) => void,
): Uint8Array {
  const encoder = new basis.BasisEncoder();
  setUp(encoder);
  encoder.setTexType(SEPARATE_IMAGES);
  let room = 2 ** 20;
  images.forEach((image, index) => {
    encoder.setSliceSourceImage(
      index,
      new Uint8Array(withChannels(image, 4).data),
      image.width,
      image.height,
      false,
    );
    room += (image.width + 3) * (image.height + 3);
  });
  const file = new Uint8Array(room);
  let cause: unknown;
  try {
    const length = encoder.encode(file);
    encoder.delete();
    if (length > 0) return file.subarray(0, length);
  } catch (error) {
    cause = error;
    kept = undefined;
  }
  throw new VeneerError(
    'too-large',
    'The KTX2 encoder ran out of memory; use UASTC, or scale the texture down.',
    { cause },
  );
}

/** The data of each image, in order. With alpha, an ETC1S image has two slices. */
export function slicesOf(file: Uint8Array): Uint8Array[] {
  const reader = new ByteReader(file, true);
  const records = reader.seek(65).uint32();
  return Array.from({ length: reader.seek(14).uint16() }, (_, slice) => {
    const offset = reader.seek(records + slice * SLICE_RECORD_BYTES + 13).uint32();
    return file.subarray(offset, offset + reader.uint32());
  });
}

/** The faces of one level of an ETC1S or UASTC file, as RGBA. */
export async function transcodeKtx2(
  bytes: Uint8Array,
  level: number,
  size: Size,
  faces: number,
): Promise<Image[]> {
  const basis = await basisFor(size.width * size.height);
  const rgba = basis.transcoder_texture_format.cTFRGBA32.value;
  try {
    const file = new basis.KTX2File(bytes);
    const images = Array.from({ length: faces }, () => createImage(size, 4, 8));
    const isSound =
      file.startTranscoding() &&
      images.every(({ data }, face) => file.transcodeImage(data, level, 0, face, rgba, 0, -1, -1));
    file.close();
    file.delete();
    if (isSound) return images;
  } catch {
    kept = undefined;
  }
  throw damagedStream();
}

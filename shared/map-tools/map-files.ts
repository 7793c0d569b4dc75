// Image files as the floats that filters take, and back.
import { checkIsNoInput } from '../files/check-is-no-input';
import { extensionOf } from '../files/path-parts';
import type { DecodedImage } from '../formats/images/decode-image';
import { isWritableExtension, WRITABLE_BITS } from '../formats/images/extensions';
import { loadImage } from '../formats/images/load-image';
import { interpretImage, MAP_READINGS, type MapReading } from '../formats/images/load-map';
import { saveImage } from '../formats/images/save-image';
import { encodingOf, renormalize } from '../image/content';
import { convertBits, withChannels } from '../image/convert';
import { bitsOf, hasAlpha, type Bits, type FloatImage, type Image } from '../image/image';
import { step, type Context } from '../jobs/context';
import type { ValueKind } from '../layers/filters/filter';
import { normalsFromStored, storedFromNormals, type GreenDirection } from '../normal-math/stored';

/** A scalar with three components is data, such as a packed map. */
export interface MapImage {
  image: FloatImage;
  kind: ValueKind;
}

export interface MapOutput {
  output: string;
  /** By default the input's, or the nearest that the format stores. */
  bits?: Bits;
  /** Of tangent-space normals. */
  green?: GreenDirection;
}

/** Loads the input, unless the output would replace it or another of the inputs. */
export async function loadInput(
  context: Context,
  inputs: readonly string[],
  output: string,
): Promise<DecodedImage> {
  await checkIsNoInput(context.files, output, inputs);
  return loadImage(step(context, 0, 0.2, 'Reading'), inputs[0]);
}

const CONTENT_OF_KIND = { color: 'color', scalar: 'data', vector: 'normal' } as const;

/** Linear color, data as it is, or signed Y+ normals. */
export async function mapFromStored(
  context: Context,
  stored: DecodedImage,
  kind: ValueKind,
  green?: GreenDirection,
  reading: MapReading = MAP_READINGS[CONTENT_OF_KIND[kind]],
): Promise<MapImage> {
  const finite = withFiniteSamples(await interpretImage(context, stored, reading));
  if (kind === 'vector') return { kind, image: normalsFromStored(finite, green) };
  const source = kind === 'color' ? withChannels(finite, hasAlpha(finite) ? 4 : 3) : finite;
  const encoding = encodingOf(kind);
  return { kind, image: (await convertBits(context, source, 32, { encoding })) as FloatImage };
}

const HALF_FLOAT_MAX = 65504;

/** One NaN or infinity, which renderers do leave in EXR files, would spread over the whole of a blurred image. */
function withFiniteSamples(image: Image): Image {
  if (bitsOf(image) < 32 || image.data.every(Number.isFinite)) return image;
  const finite = (value: number): number =>
    Number.isFinite(value) ? value : Math.sign(value) * HALF_FLOAT_MAX || 0;
  return { ...image, data: image.data.map(finite) };
}

export async function saveMap(
  context: Context,
  { image, kind }: MapImage,
  { output, bits, green }: MapOutput,
  inputBits: Bits,
): Promise<void> {
  const stored = kind === 'vector' ? storedFromNormals(image, green) : image;
  if (kind === 'vector') renormalize(stored.data, stored.channels);
  const options = {
    bits: bits ?? nearestBits(output, inputBits),
    encoding: encodingOf(kind),
    content: kind === 'color' ? kind : undefined,
  } as const;
  await saveImage(step(context, 0.8, 1, 'Writing'), output, stored, options);
}

/** EXR's 16 bits are half floats, which are coarser than 16-bit integers. */
function nearestBits(path: string, wanted: Bits): Bits | undefined {
  const extension = extensionOf(path);
  if (!isWritableExtension(extension) || extension === 'exr') return undefined;
  const depths: readonly Bits[] = WRITABLE_BITS[extension];
  return depths.find((bits) => bits >= wanted);
}

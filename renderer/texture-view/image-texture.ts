import { bitsOf, hasAlpha, type FloatImage, type Image, type Rectangle } from '@shared/image/image';
import { changedRectangles } from '@shared/image/live-image';
import { mipCount } from '@shared/image/mips';
import { resize } from '@shared/image/resize';
import { decodingTable } from '@shared/image/rows';
import type { WrapMode } from '@shared/image/wrap';
import type { Device } from '../webgl/adapter';
import { BILINEAR, HALF_FLOAT_MAX, type GpuTexture } from '../webgl/texture';
import { CHUNK_FLOATS } from '../webgl/upload-chunk';
import type { ShownImage } from './shown-image';

const scratch = new Float32Array(CHUNK_FLOATS);

/** The shown image on the GPU, with mips in linear light. Only changed rectangles are uploaded again. */
export class ImageTexture {
  private texture?: GpuTexture;
  private sent?: { image: Image; values: ShownImage['values'] };
  private touched: Rectangle[] = [];
  private readonly device: Device;
  private readonly wrap: WrapMode;

  constructor(device: Device, wrap: WrapMode) {
    this.device = device;
    this.wrap = wrap;
  }

  destroy(): void {
    this.texture?.destroy();
  }

  /** Marks a rectangle as changed in place, or the whole image if none is given. */
  touch(part?: Rectangle): void {
    if (part) this.touched.push(part);
    else this.sent = undefined;
  }

  textureFor(image: Image, values: ShownImage['values']): GpuTexture {
    Array.from(this.fill(image, values));
    return this.texture as GpuTexture;
  }

  /** Uploads one chunk per step, and yields its number of floats. */
  *fill(image: Image, values: ShownImage['values']): Generator<number> {
    const { device, sent } = this;
    const size = {
      width: Math.min(image.width, device.maxSide),
      height: Math.min(image.height, device.maxSide),
    };
    const format = values === 'gray' ? 'r16f' : 'rgba16f';
    let texture = this.texture;
    let parts: Rectangle[] | undefined;
    if (texture?.format !== format || texture.width !== size.width || texture.height !== size.height) {
      texture?.destroy();
      texture = this.texture = device.texture(format, size, mipCount(size));
      texture.filter({ ...BILINEAR, wrapU: this.wrap, wrapV: this.wrap, minify: 'linear-mip-linear' });
    } else if (sent?.values === values) {
      parts =
        sent.image === image
          ? this.touched
          : changedRectangles(sent.image as FloatImage, image as FloatImage);
    }
    this.sent = { image, values };
    this.touched = [];
    if (parts?.length === 0) return;
    const fitted = resize(image, size);
    for (const part of (fitted === image && parts) || [{ x: 0, y: 0, ...size }])
      yield* send(texture, fitted, values, part);
    texture.buildMips(fitted === image ? parts : undefined);
  }
}

function* send(
  texture: GpuTexture,
  image: Image,
  values: ShownImage['values'],
  part: Rectangle,
): Generator<number> {
  const components = values === 'gray' ? 1 : 4;
  const rows = Math.floor(scratch.length / (components * part.width));
  for (let y = part.y; y < part.y + part.height; y += rows) {
    const band = { ...part, y, height: Math.min(rows, part.y + part.height - y) };
    if (components === 4 && !hasAlpha(image)) scratch.fill(1, 0, 4 * band.width * band.height);
    for (
      let component = 0;
      component < (hasAlpha(image) ? components : Math.min(components, 3));
      component++
    ) {
      pack(image, band, component, components, values === 'color' && component < 3);
    }
    texture.upload(band, scratch);
    yield components * band.width * band.height;
  }
}

function pack(image: Image, band: Rectangle, component: number, stride: number, isColor: boolean): void {
  const { width, channels, data } = image;
  const bits = bitsOf(image);
  const table = bits === 32 ? undefined : decodingTable(bits, isColor ? 'srgb' : 'linear');
  const channel = component === 3 ? channels - 1 : channels < 3 ? 0 : component;
  for (let y = band.y, to = component; y < band.y + band.height; y++) {
    const start = (y * width + band.x) * channels + channel;
    for (let at = start; at < start + band.width * channels; at += channels, to += stride) {
      scratch[to] = table ? table[data[at]] : Math.min(data[at], HALF_FLOAT_MAX);
    }
  }
}

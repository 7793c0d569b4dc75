import { tiltHeightOf } from '@shared/appearance/shading';
import type { EvaluatedChannels } from '@shared/channels/evaluated';
import { bandsOf } from '@shared/image/bands';
import { mipCount } from '@shared/image/mips';
import type { Material } from '@shared/layers/stack/material';
import { leanMapsOf, leanSizeOf } from '@shared/shading/texels';
import type { GpuTexture } from '../../webgl/texture';
import { CHUNK_FLOATS } from '../../webgl/upload-chunk';
import type { RenderPass } from './pass';

/** This many texels take about as long to compute as a chunk of a channel takes to pack. */
const CHUNK_TEXELS = 2 ** 17;

interface Bumpy {
  material: Material;
  channels: EvaluatedChannels;
}

interface LeanTextures {
  moments: GpuTexture;
  products: GpuTexture;
  isFilled: boolean;
  destroy(): void;
}

function heldTextures(
  { device, resources }: RenderPass,
  name: string,
  { material, channels }: Bumpy,
): LeanTextures {
  const sources = [channels.normal, channels.bump, tiltHeightOf(material.shading), material.sampling];
  return resources.obtain(`${name} lean`, sources, () => {
    // A variance is a small difference of large moments, which half floats lose.
    const bits = device.filtersFloats ? 32 : 16;
    const size = leanSizeOf(channels);
    const moments = device.texture(`rgba${bits}f`, size, mipCount(size));
    const products = device.texture(`r${bits}f`, size, mipCount(size));
    return {
      moments,
      products,
      isFilled: false,
      destroy: () => [moments, products].forEach((each) => each.destroy()),
    };
  });
}

/** Uploads one chunk per step, and yields its cost in floats. */
export function* fillLeanTextures(pass: RenderPass, name: string, bumpy: Bumpy): Generator<number> {
  const held = heldTextures(pass, name, bumpy);
  if (held.isFilled) return;
  const { shading, sampling } = bumpy.material;
  for (const band of bandsOf(held.moments, { texels: CHUNK_TEXELS })) {
    const { moments, products } = leanMapsOf(bumpy.channels, tiltHeightOf(shading), sampling, band);
    const part = { x: 0, y: band.top, width: moments.width, height: moments.height };
    held.moments.upload(part, moments.data);
    held.products.upload(part, products.data);
    yield (CHUNK_FLOATS * products.data.length) / CHUNK_TEXELS;
  }
  for (const texture of [held.moments, held.products]) {
    texture.buildMips();
    texture.filter(sampling);
  }
  held.isFilled = true;
}

export function leanTextures(pass: RenderPass, name: string, bumpy: Bumpy): LeanTextures {
  Array.from(fillLeanTextures(pass, name, bumpy));
  return heldTextures(pass, name, bumpy);
}

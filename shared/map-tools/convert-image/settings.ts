import type { GpuCodec } from '../../formats/images/gpu/codecs';
import type { ColorSpaceName } from '../../image/color-space';
import type { ImageContent } from '../../image/content';
import type { Bits, Size } from '../../image/image';
import type { ResizeFilter } from '../../image/resize-filters';

/** How an image is converted. An omitted setting is kept from the input, or inferred from its name and texels. */
export interface ConvertSettings {
  content?: ImageContent;
  /** The input's color space, in place of what its file states. The output is always sRGB. */
  colorSpace?: ColorSpaceName;
  bits?: Bits;
  size?: Size;
  /** The mip level to read, of a DDS or KTX2 input. */
  level?: number;
  quality?: number;
  codec?: GpuCodec;
  mips?: boolean;
  filter?: ResizeFilter;
  wrap?: 'clamp' | 'repeat';
  alpha?: 'cut-out' | 'blended';
  alphaCutoff?: number;
  /** The path of the normal map whose variance widens roughness. */
  normals?: string;
  /** `smoothness` is 1 - roughness, in alpha. */
  roughness?: 'r' | 'g' | 'b' | 'a' | 'smoothness';
}

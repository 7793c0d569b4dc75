import type { KTX2GlobalDataBasisLZ } from 'ktx-parse';
import { concatenate } from '../../../files/bytes';
import type { ImageContent } from '../../../image/content';
import { defineTask } from '../../../jobs/task';
import { ByteReader } from '../byte-reader';
import type { MipLevels } from '../gpu/encode-gpu-texture';
import { basisFor, encodeBasis, slicesOf } from './basis';

/** From 1 to 255. */
const QUALITY = 192;
/** From 0 to 6. */
const EFFORT = 1;

/**
 * One task, because all levels share codebooks. The library would filter its own mip levels for KTX2, so ours go
 * in as separate images of a .basis file, whose parts are those of KTX2's BasisLZ.
 */
export const etc1sTask = defineTask(
  'etc1s',
  async ({ levels, content }: { levels: MipLevels; content: ImageContent }) => {
    const images = levels.flat();
    const texels = images.reduce((sum, { width, height }) => sum + width * height, 0);
    const file = encodeBasis(await basisFor(texels), images, (encoder) => {
      encoder.setUASTC(false);
      encoder.setQualityLevel(QUALITY);
      encoder.setCompressionLevel(EFFORT);
      encoder.setPerceptual(content === 'color');
      encoder.setNoSelectorRDO(content === 'normal');
      encoder.setNoEndpointRDO(content === 'normal');
    });
    const slices = slicesOf(file);
    const slicesAnImage = slices.length / images.length;
    const globalData = codebooksOf(file);
    const levelData = levels.map((faces) => {
      const own = slices.splice(0, faces.length * slicesAnImage);
      for (let at = 0, offset = 0; at < own.length; at += slicesAnImage) {
        const [color, alpha = 0] = own.slice(at, at + slicesAnImage).map((slice) => slice.length);
        globalData.imageDescs.push({
          imageFlags: 0,
          rgbSliceByteOffset: offset,
          rgbSliceByteLength: color,
          alphaSliceByteOffset: alpha && offset + color,
          alphaSliceByteLength: alpha,
        });
        offset += color + alpha;
      }
      return concatenate(own);
    });
    return { levelData, globalData, hasAlpha: slicesAnImage === 2 };
  },
);

function codebooksOf(file: Uint8Array): KTX2GlobalDataBasisLZ {
  const reader = new ByteReader(file, true);
  // An offset, and then a length of three bytes.
  const partAt = (position: number): Uint8Array<ArrayBuffer> => {
    const offset = reader.seek(position).uint32();
    return file.slice(offset, offset + (reader.uint32() & 0xffffff));
  };
  return {
    endpointCount: reader.seek(39).uint16(),
    endpointsData: partAt(41),
    selectorCount: reader.seek(48).uint16(),
    selectorsData: partAt(50),
    tablesData: partAt(57),
    extendedData: new Uint8Array(),
    imageDescs: [],
  };
}

import { createImage } from '../../image/image';
import { formulaOf, nodeOfImage, type SignalReader, type WholeFormula } from '../inputs/formula';

/** A function of a scalar signal that the compositor has no node for. It gives one component at a time. */
export function mapTexels(
  scalar: SignalReader,
  channels: 1 | 3,
  compute: (value: number, part: number) => number,
): WholeFormula {
  return {
    input: formulaOf(scalar),
    isLocal: true,
    use(_, source) {
      const target = createImage(source, channels, 32);
      for (let texel = 0; texel < source.width * source.height; texel++) {
        for (let part = 0; part < channels; part++)
          target.data[texel * channels + part] = compute(source.data[texel * source.channels], part);
      }
      return nodeOfImage(target);
    },
  };
}

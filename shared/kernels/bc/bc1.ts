import { ALL_TEXELS, ALPHA, channelBytes } from './block';
import { gatherCloud } from './cloud';
import { setLattice } from './lattice';
import { FIT_BYTES, fitLine, INDICES, SECOND_ENDPOINT, setPalette, WITHOUT_PARITY } from './line-fit';

const FOUR_COLORS = memory.data(FIT_BYTES, 16);
const THREE_COLORS = memory.data(FIT_BYTES, 16);
const TRANSPARENT = 3;

/** Inside BC3 a block always has four colors, so `mayUseThree` is false there. */
export function encodeBc1(out: usize, minAlpha: i32, mayUseThree: bool): void {
  const opaque = i8x16.bitmask(i8x16.ge_u(channelBytes(ALPHA), i8x16.splat(<i8>minAlpha)));
  gatherCloud(opaque === 0 ? ALL_TEXELS : opaque, 0b0111);
  setLattice(5, 6, 5, 8);
  setPalette(4, 3, WITHOUT_PARITY);
  const errorOfFour: f32 = opaque === ALL_TEXELS ? fitLine(FOUR_COLORS, 2) : Infinity;
  setPalette(3, 2, WITHOUT_PARITY);
  if (mayUseThree && fitLine(THREE_COLORS, 1) < errorOfFour) writeBlock(out, THREE_COLORS, 3, opaque);
  else writeBlock(out, FOUR_COLORS, 4, opaque);
}

function rgb565(codes: usize): i32 {
  return (load<i32>(codes) << 11) | (load<i32>(codes, 4) << 5) | load<i32>(codes, 8);
}

/** The order of the endpoints tells the decoder how many colors there are. */
function writeBlock(out: usize, fit: usize, colors: i32, opaque: i32): void {
  const first = rgb565(fit);
  const second = rgb565(fit + SECOND_ENDPOINT);
  const isSwapped = colors === 4 ? first < second : first > second;
  // Two bits for each place along the line: the endpoints are 0 and 1, and the colors between them 2 and 3.
  const selectors = first === second ? 0 : colors === 4 ? 0b01111000 : 0b011000;
  let bits = 0;
  for (let texel = 0; texel < 16; texel++) {
    const index = load<i32>(fit + INDICES + 4 * texel);
    const selector = (selectors >> (2 * (isSwapped ? colors - 1 - index : index))) & 3;
    bits |= ((opaque >> texel) & 1 ? selector : TRANSPARENT) << (2 * texel);
  }
  store<u16>(out, isSwapped ? second : first);
  store<u16>(out, isSwapped ? first : second, 2);
  store<i32>(out, bits, 4);
}

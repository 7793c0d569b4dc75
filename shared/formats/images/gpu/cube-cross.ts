// A cube map as one image: +Y above and -Y below the second of the row -X, +Z, +X, -Z.
import { withChannels } from '../../../image/convert';
import {
  bitsOf,
  checkImageSize,
  createImage,
  type ChannelCount,
  type Image,
  type Size,
} from '../../../image/image';
import { VeneerError } from '../../../problems/problem';
import type { ReadImage } from '../readers';

/** The cell of each face, counted along the rows of four. */
const CELLS = [6, 4, 1, 9, 5, 7];

function forEachRow(face: Image, index: number, visit: (inFace: number, inCross: number) => void): void {
  const length = face.width * face.channels;
  const [column, row] = [CELLS[index] % 4, CELLS[index] >> 2];
  for (let y = 0; y < face.height; y++) visit(y * length, (4 * (row * face.height + y) + column) * length);
}

/** The one face of a flat texture, or the cross of a cube's six. */
export function imageOfFaces(size: Size, isCube: boolean, decodeFace: (face: number) => Image): ReadImage {
  if (!isCube) return decodeFace(0);
  const crossSize = { width: 4 * size.width, height: 3 * size.height };
  checkImageSize(crossSize);
  const faces = CELLS.map((_, face) => decodeFace(face));
  const channels = Math.max(...faces.map((face) => face.channels)) as ChannelCount;
  const cross = createImage(crossSize, channels, bitsOf(faces[0]));
  faces.forEach((decoded, index) => {
    const face = withChannels(decoded, channels);
    forEachRow(face, index, (from, to) =>
      cross.data.set(face.data.subarray(from, from + size.width * channels), to),
    );
  });
  return { ...cross, isCube };
}

export function facesOfCross(cross: Image): Image[] {
  const side = cross.width / 4;
  if (!Number.isInteger(side) || cross.height !== 3 * side) {
    const message = `${cross.width} x ${cross.height} is not a cross of 4 x 3 square faces; give the cube such a size.`;
    throw new VeneerError('usage', message);
  }
  return CELLS.map((_, index) => {
    const face = createImage({ width: side, height: side }, cross.channels, bitsOf(cross));
    forEachRow(face, index, (to, from) =>
      face.data.set(cross.data.subarray(from, from + side * face.channels), to),
    );
    return face;
  });
}

import { vec3 } from 'gl-matrix';
import { bitsOf, whiteOf, type FloatImage, type Image, type Rectangle, type Size } from '../../image/image';
import { linearFromSrgb, type Color } from '../../math/color';
import { clamp } from '../../math/scalar';
import type { Vector3 } from '../../mesh/mesh';
import { CUBE_FACES, cubeFaceOf } from './cube';
import { latLongX, latLongY, latLongPyramid, paintLatLong } from './lat-long';
import type { EnvironmentLayout } from './settings';

export type KnownLayout = Exclude<EnvironmentLayout, 'auto'>;

type Lookup = (direction: Vector3, out: Color) => void;

/** Reads linear light at a point of a part of an image, from (0, 0) at its top left to (1, 1). */
type LayoutReader = (across: number, down: number, out: Color) => void;

/** The cell of each face, counted along the rows, in the arrangements that hold a whole cube. */
const CUBE_GRIDS = [
  { columns: 4, rows: 3, cells: [6, 4, 1, 9, 5, 7] },
  { columns: 3, rows: 4, cells: [5, 3, 1, 7, 4, 10] },
  { columns: 6, rows: 1, cells: [0, 1, 2, 3, 4, 5] },
  { columns: 1, rows: 6, cells: [0, 1, 2, 3, 4, 5] },
];

export function cubeGridOf({ width, height }: Size): (typeof CUBE_GRIDS)[number] | undefined {
  return CUBE_GRIDS.find(({ columns, rows }) => Math.abs(width / columns - height / rows) < 1);
}

export function guessLayout(size: Size): KnownLayout {
  if (cubeGridOf(size)) return 'cube';
  const aspect = size.width / size.height;
  return aspect < 1.2 ? 'sphere' : aspect < 2.4 ? 'lat-long' : 'cylinder';
}

function readerOf(image: Image, part: Rectangle = { x: 0, y: 0, ...image }): LayoutReader {
  const { data, channels } = image;
  const white = whiteOf(bitsOf(image));
  const decoded = white > 1 && Float32Array.from({ length: white + 1 }, (_, i) => linearFromSrgb(i / white));
  return (across, down, out) => {
    const x = part.x + clamp(across * part.width - 0.5, 0, part.width - 1);
    const y = part.y + clamp(down * part.height - 0.5, 0, part.height - 1);
    out[0] = out[1] = out[2] = 0;
    for (let corner = 0; corner < 4; corner++) {
      const weight = (corner & 1 ? x % 1 : 1 - (x % 1)) * (corner & 2 ? y % 1 : 1 - (y % 1));
      if (weight === 0) continue;
      const at = channels * ((Math.floor(y) + (corner >> 1)) * image.width + Math.floor(x) + (corner & 1));
      for (let c = 0; c < 3; c++) {
        const sample = data[channels < 3 ? at : at + c];
        out[c] += weight * (decoded ? decoded[sample] : sample);
      }
    }
  };
}

function cubeLookup(faces: LayoutReader[]): Lookup {
  return (direction, out) => {
    const face = cubeFaceOf(direction);
    const { axis, right, down } = CUBE_FACES[face];
    const scale = 0.5 / vec3.dot(direction, axis);
    faces[face](0.5 + scale * vec3.dot(direction, right), 0.5 + scale * vec3.dot(direction, down), out);
  };
}

function facesOf(image: Image): LayoutReader[] {
  const { columns, cells } = cubeGridOf(image) ?? CUBE_GRIDS[0];
  const side = Math.floor(image.width / columns);
  return cells.map((cell, face) => {
    const [x, y] = [(cell % columns) * side, Math.floor(cell / columns) * side];
    const read = readerOf(image, { x, y, width: side, height: side });
    // An upright cross hangs -Z below -Y, upside down.
    return columns === 3 && face === 5 ? (across, down, out) => read(1 - across, 1 - down, out) : read;
  });
}

function lookupOf(images: Image[], layout: KnownLayout): Lookup {
  const [image] = images;
  if (layout === 'cube-faces') return cubeLookup(images.map((face) => readerOf(face)));
  if (layout === 'cube') return cubeLookup(facesOf(image));
  const read = readerOf(image);
  if (layout === 'lat-long') return ([x, y, z], out) => read(latLongX(x, z), latLongY(y), out);
  if (layout === 'cylinder') {
    // Texels are square on the cylinder's wall, and its first and last rows stretch to the poles.
    const height = (2 * Math.PI * image.height) / image.width;
    return ([x, y, z], out) => read(latLongX(x, z), 0.5 - y / Math.hypot(x, z) / height, out);
  }
  // A ball seen from +Z reflects a direction where its normal lies halfway between that and +Z.
  return ([x, y, z], out) => {
    const scale = 0.5 / Math.hypot(x, y, z + 1);
    read(0.5 + scale * x, 0.5 - scale * y, out);
  };
}

/** Resamples an environment, which is one image or six faces. 8 and 16 bits are read as sRGB. */
export function toLatLong(
  images: Image[],
  layout: KnownLayout,
  widths: { min: number; max: number },
): FloatImage {
  const side = images[0].width;
  const turns = {
    'cube-faces': 4,
    cube: 4 / (cubeGridOf(images[0])?.columns ?? 4),
    sphere: 2,
    cylinder: 1,
    'lat-long': 1,
  };
  // A large source is first read finer than it is kept, so that a small sun is neither missed nor doubled.
  const width = clamp(2 ** Math.ceil(Math.log2(side * turns[layout])), widths.min, 2 * widths.max);
  const image = paintLatLong(width, lookupOf(images, layout));
  return width > widths.max ? latLongPyramid(image)[1] : image;
}

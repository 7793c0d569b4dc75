// The nodes that read files. An image term's `file` is the key of a request, until the file is located.
import { hasTileToken } from '../../files/tile-names';
import type { WrapMode } from '../../image/wrap';
import { isUnmoved } from '../../layers/stack/projection';
import { clamp } from '../../math/scalar';
import { tilingOfTransform } from '../tiling-of-transform';
import { inWorkingSpace, spaceNamed } from './color-spaces';
import { AS_COORDINATES, decodedNormal, placed, texcoordOf } from './geometry-nodes';
import { swizzled } from './math-nodes';
import { widthOf, type NodeReader, type Reading, type Translations } from './node-reader';
import { add, component, constant, divide, isExactly, multiply, subtract, type Term } from './terms';

const WRAPS: Partial<Record<string, WrapMode>> = {
  clamp: 'clamp',
  mirror: 'mirror',
  constant: 'border',
  black: 'border',
};

interface Lookup {
  uv: Term;
  /** Of the node's result. Only a color is converted from its color space. */
  type: string;
  part: Reading['part'];
  /** The inputs that name the address modes. */
  modes?: string[];
  fallback: Term;
}

function sampled(
  node: NodeReader,
  { uv, type, part, modes = ['uaddressmode', 'vaddressmode'], fallback }: Lookup,
): Term {
  const file = node.file('file');
  if (!file) return fallback;
  const { name } = node.element;
  if (node.text('layer')) node.lacks(`layers of an image ("${name}")`);
  if (node.text('filtertype') === 'closest') node.lacks(`the filter type closest ("${name}")`);
  const isColor = type.startsWith('color') && part === 'main';
  const space = isColor && file.colorSpace ? spaceNamed(file.colorSpace) : undefined;
  if (isColor && file.colorSpace && !space) node.lacks(`the color space ${file.colorSpace}`);
  const encoding = !isColor
    ? 'linear'
    : !space
      ? 'auto'
      : (space.name ?? (space.curve === 'srgb' ? 'srgb' : 'linear'));

  const fitted = uv.uv && !uv.uv.isLoose ? tilingOfTransform(uv.uv.transform) : undefined;
  const scaledBy = uv.uv?.scaledBy;
  const tiling = fitted?.isExact && !(scaledBy && fitted.tiling.rotation !== 0) ? fitted.tiling : undefined;
  const isStill = tiling && isUnmoved({ ...tiling, wrapU: 'repeat', wrapV: 'repeat' });
  const isInPlace = isStill && !scaledBy;
  if (hasTileToken(file.reference) && (!isStill || uv.uv?.uvSet))
    node.lacks(`UDIM tiles on other coordinates than the first UV set's ("${name}")`);
  const [wrapU, wrapV] = modes.map((mode) => {
    const wrap = hasTileToken(file.reference) ? 'repeat' : (WRAPS[node.text(mode) ?? ''] ?? 'repeat');
    if (wrap === 'border' && !isInPlace && !isExactly(fallback, 0))
      node.lacks(`a border that is not black ("${name}")`);
    return wrap === 'border' && isInPlace ? 'clamp' : wrap;
  });
  const reading = part === 'alpha' ? { as: 'scalar', component: 'a' } : { as: 'color', component: 'rgb' };
  const image: Term = {
    ...{ type: 'image', name, isScalar: part === 'alpha' },
    parameters: { file: node.request(file), ...reading, encoding, wrapU, wrapV, ...tiling },
    uvSet: tiling && uv.uv?.uvSet,
    controls: tiling && scaledBy && { tiling: scaledBy },
  };
  const own = widthOf(type) === 1 ? component(image, 0) : image;
  const density = clamp(Math.max(...(uv.uv?.transform.slice(0, 4).map(Math.abs) ?? [1])), 0.01, 4096);
  const read: Term = tiling
    ? own
    : { type: 'lookup', parameters: { density }, inputs: { value: own, uv }, isScalar: own.isScalar };
  return space && !space.name ? inWorkingSpace(read, space) : read;
}

function image(node: NodeReader, uv: Term, type = node.type, fallback: number | number[] = 0): Term {
  return sampled(node, { uv, type, part: node.part, fallback: node.input('default', fallback) });
}

/** KHR_texture_transform, about a pivot at the top left. */
function gltfUv(node: NodeReader, readsOrder = true): Term {
  const input = (name: string, fallback?: number | number[]): Term =>
    node.input(name, fallback, AS_COORDINATES);
  return placed(texcoordOf(node), {
    pivot: input('pivot', [0, 1]),
    scale: input('scale', 1),
    degrees: multiply(input('rotate'), -1),
    offset: multiply(input('offset'), constant([-1, 1])),
    isTranslatedFirst: readsOrder && input('operationorder').value?.[0] === 1,
  });
}

export const IMAGE_NODES: Translations = {
  image: (node) => image(node, texcoordOf(node)),
  tiledimage(node) {
    const [tiling, offset, imageSize, tileSize] = Object.entries({
      uvtiling: 1,
      uvoffset: 0,
      realworldimagesize: 1,
      realworldtilesize: 1,
    }).map(([name, fallback]) => node.input(name, fallback, AS_COORDINATES));
    return image(
      node,
      multiply(subtract(multiply(texcoordOf(node), tiling), offset), divide(tileSize, imageSize)),
    );
  },
  gltf_image: (node) => multiply(image(node, gltfUv(node)), node.input('factor', 1)),
  gltf_colorimage(node) {
    const part = node.output === 'outa' ? 'alpha' : 'main';
    const [fallback, color, tint] = [
      node.input('default', 0, { part }),
      node.input('color', 1, { part }),
      node.input('geomcolor', 1, { part }),
    ];
    return multiply(
      multiply(sampled(node, { uv: gltfUv(node, false), type: 'color4', part, fallback }), color),
      tint,
    );
  },
  gltf_normalmap: (node) => decodedNormal(image(node, gltfUv(node), 'vector3', [0.5, 0.5, 1]), constant([1])),
  UsdUVTexture: (node) =>
    swizzled(node.output === 'out' ? 'rgb' : node.output, node.part, (part) => {
      const fallback = node.input('fallback', [0, 0, 0, 1], { part });
      // Without a color space of its own, a single component or a normal is data.
      const isData =
        (node.output.length === 1 || node.isTangent) &&
        !node.element.children.get('file')?.attributes.colorspace;
      const lookup = {
        uv: texcoordOf(node, 'st'),
        type: isData ? 'vector4' : 'color4',
        part,
        modes: ['wrapS', 'wrapT'],
        fallback,
      };
      return add(
        multiply(sampled(node, lookup), node.input('scale', 1, { part })),
        node.input('bias', 0, { part }),
      );
    }),
};

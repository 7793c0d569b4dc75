// The nodes that read the mesh, the patterns that follow from its coordinates, and normals.
import { widthOf, type NodeReader, type Translations } from './node-reader';
import {
  add,
  clamped,
  combine,
  component,
  constant,
  divide,
  fixedValue,
  math,
  meshUv,
  mix,
  multiply,
  rotated,
  subtract,
  type Term,
} from './terms';

/** Coordinates are no directions, and have no alpha. */
export const AS_COORDINATES = { part: 'main', isTangent: false } as const;

export function texcoordOf({ input }: NodeReader, name = 'texcoord'): Term {
  return input(name, meshUv(), AS_COORDINATES);
}

interface Placement {
  pivot: Term;
  scale: Term;
  degrees: Term;
  offset: Term;
  /** Translates, rotates and then scales, in place of the other way round. */
  isTranslatedFirst: boolean;
}

/** As `place2d`, but `scale` multiplies. */
export function placed(uv: Term, { pivot, scale, degrees, offset, isTranslatedFirst }: Placement): Term {
  const centered = subtract(uv, pivot);
  const moved = isTranslatedFirst
    ? multiply(rotated(subtract(centered, offset), degrees), scale)
    : subtract(rotated(multiply(centered, scale), degrees), offset);
  return add(moved, pivot);
}

/** A signed normal in tangent space. */
export function decodedNormal(encoded: Term, scale: Term): Term {
  return multiply(subtract(multiply(encoded, 2), 1), combine(component(scale, 0), component(scale, 1), 1));
}

/** MaterialX takes the slope over UV and divides it by 16. */
function encodedSlopes(height: Term): Term {
  const parameters = { height: 1 / 16 };
  const normal: Term = { type: 'height-to-normal', parameters, inputs: { value: height }, isScalar: false };
  return { type: 'convert', parameters: { to: 'color' }, inputs: { value: normal }, isScalar: false };
}

function ofSurface(output: 'position' | 'normal'): Term {
  return { type: 'position', parameters: { space: 'object' }, output, isScalar: false };
}

const tangentAxis =
  (axis: number[]) =>
  (node: NodeReader): Term => {
    if (!node.isTangent) node.lacks(`${node.element.category} outside a normal ("${node.element.name}")`);
    return constant(axis);
  };

function noise(node: NodeReader, isFlat: boolean, isFractal: boolean): Term {
  const { input, type, element } = node;
  if (widthOf(type) === 4 || (isFractal && widthOf(type) === 2))
    node.lacks(`${element.category} as ${type} ("${element.name}")`);
  const position = isFlat ? texcoordOf(node) : input('position', ofSurface('position'), AS_COORDINATES);
  const isScalar = widthOf(type) === 1 || node.part === 'alpha';
  const parameters: Record<string, unknown> = { scale: 1, octaves: 1, flat: isFlat };
  const controls: Term['controls'] = {};
  for (const [name, fallback] of Object.entries(
    isFractal ? { octaves: 3, lacunarity: 2, diminish: 0.5 } : {},
  )) {
    const given = input(name, fallback);
    parameters[name] = given.value?.[0] ?? fallback;
    if (given.controls?.value) controls[name] = given.controls.value;
    else if (!fixedValue(given)) node.lacks(`${name} that varies ("${element.name}")`);
  }
  const term = {
    type: 'noise',
    parameters,
    controls,
    inputs: { position },
    output: isScalar ? 'value' : 'vector',
    isScalar,
  };
  return add(multiply(term, input('amplitude', 1)), input('pivot'));
}

/** Any property of two components is taken for the UVs, whatever a program calls them. */
const property =
  (key: string, fallback: string) =>
  (node: NodeReader): Term => {
    const name = node.text(key) ?? '';
    if (node.type !== 'vector2' || /^(st|uv|texcoord)_?[1-9]$/i.test(name))
      node.lacks(`the geometric property "${name}"`);
    return node.type === 'vector2' ? meshUv() : node.input(fallback);
  };

const along = (node: NodeReader, axis: number): Term => component(texcoordOf(node), axis);

export const GEOMETRY_NODES: Translations = {
  texcoord(node) {
    const index = node.input('index').value?.[0] ?? 0;
    if (index > 1) node.lacks(`UV sets after the second ("${node.element.name}")`);
    return meshUv(index > 0 ? 1 : 0);
  },
  geompropvalue: property('geomprop', 'default'),
  UsdPrimvarReader: property('varname', 'fallback'),
  position: () => ofSurface('position'),
  normal: ({ isTangent }) => (isTangent ? constant([0, 0, 1]) : ofSurface('normal')),
  tangent: tangentAxis([1, 0, 0]),
  bitangent: tangentAxis([0, 1, 0]),

  place2d: (node) =>
    placed(texcoordOf(node), {
      pivot: node.input('pivot'),
      scale: divide(1, node.input('scale', 1)),
      degrees: node.input('rotate'),
      offset: node.input('offset'),
      isTranslatedFirst: node.input('operationorder').value?.[0] === 1,
    }),
  UsdTransform2d: (node) =>
    add(
      rotated(multiply(texcoordOf(node, 'in'), node.input('scale', 1)), multiply(node.input('rotation'), -1)),
      node.input('translation'),
    ),

  normalmap(node) {
    const { input, element } = node;
    if (node.text('space') === 'object') node.lacks(`normalmap in object space ("${element.name}")`);
    if (!node.isTangent) node.lacks(`normalmap outside a normal ("${element.name}")`);
    else if (fixedValue(input('normal', [0, 0, 1]))?.join() !== '0,0,1')
      node.lacks(`normalmap over another normal ("${element.name}")`);
    return decodedNormal(input('in', [0.5, 0.5, 1], AS_COORDINATES), input('scale', 1, AS_COORDINATES));
  },
  heighttonormal: ({ input }) => encodedSlopes(multiply(input('in'), input('scale', 1))),
  bump: ({ input }) => decodedNormal(encodedSlopes(input('height', 0, AS_COORDINATES)), input('scale', 1)),

  noise2d: (node) => noise(node, true, false),
  noise3d: (node) => noise(node, false, false),
  fractal2d: (node) => noise(node, true, true),
  fractal3d: (node) => noise(node, false, true),
  ramplr: (node) => mix(node.input('valuel'), node.input('valuer'), clamped(along(node, 0))),
  ramptb: (node) => mix(node.input('valueb'), node.input('valuet'), clamped(along(node, 1))),
  splitlr: (node) =>
    mix(
      node.input('valuel'),
      node.input('valuer'),
      math('greater', along(node, 0), node.input('center', 0.5)),
    ),
  splittb: (node) =>
    mix(
      node.input('valueb'),
      node.input('valuet'),
      math('greater', along(node, 1), node.input('center', 0.5)),
    ),
  checkerboard(node) {
    const cell = math(
      'floor',
      subtract(multiply(texcoordOf(node), node.input('uvtiling', 8)), node.input('uvoffset')),
    );
    return mix(
      node.input('color2'),
      node.input('color1', 1),
      math('modulo', add(component(cell, 0), component(cell, 1)), 2),
    );
  },
};

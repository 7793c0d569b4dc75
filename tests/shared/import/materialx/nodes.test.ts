import { writeFileSync } from 'node:fs';
import { join } from 'pathe';
// @ts-expect-error three.js's table of the MaterialX 1.39 node definitions has no types.
import registry from 'three/examples/jsm/loaders/materialx/MaterialXNodeInterfaceRegistry.js';
import { describe, expect, it } from 'vitest';
import { importFiles } from '@shared/import/import-files';
import { GEOMETRY_NODES } from '@shared/import/materialx/geometry-nodes';
import { MATH_NODES } from '@shared/import/materialx/math-nodes';
import { evaluateMaterial } from '@shared/layers/evaluate-material';
import { mismatchedWires } from '@shared/layers/stack/node-graph/ports';
import { materialOnMesh } from '@shared/project/material-on-mesh';
import { pngOf } from '../../../fixtures/baking';
import { temporaryFolder, testContext } from '../../../fixtures/context';
import { mx, surface, writeMtlx } from '../../../fixtures/materialx';
import { near } from '../../../fixtures/near';
import { writeFlat } from '../../../fixtures/udim';

async function opened(body: string[], folder = temporaryFolder(), attributes?: string, size = 4) {
  const context = testContext();
  const { project, problems } = await importFiles(context, [writeMtlx(folder, body, 'm.mtlx', attributes)]);
  const [material] = project.materials;
  for (const { graph } of material.layers) if (graph) expect(mismatchedWires(graph)).toEqual([]);
  const channels = await evaluateMaterial(context, materialOnMesh(project, material.id), { size });
  const first = (channel: keyof typeof channels) => [
    ...channels[channel]!.data.subarray(0, Math.min(channels[channel]!.channels, 3)),
  ];
  return { material, channels, first, messages: problems.map(({ message }) => message) };
}

/** The same nodes inside a graph, where `x` and `c` are controls, so that nothing is folded. */
function live(nodes: string[]) {
  const inputs =
    '<input name="xIn" type="float" value="0.3"/><input name="cIn" type="color3" value="0.2, 0.4, 0.8"/>';
  const dots = [
    ['x', 'float'],
    ['c', 'color3'],
  ].map(
    ([name, type]) =>
      `<dot name="${name}" type="${type}"><input name="in" type="${type}" interfacename="${name}In"/></dot>`,
  );
  return [
    `<nodegraph name="g">${inputs}${dots.join('')}${nodes.join('')}<output name="out" type="color3" nodename="n"/></nodegraph>`,
    '<UsdPreviewSurface name="s" type="surfaceshader"><input name="emissiveColor" type="color3" nodegraph="g"/></UsdPreviewSurface>',
  ];
}

const C = { 'in:color3': '@c' };
const LUMA = 0.2 * 0.2722287 + 0.4 * 0.6740818 + 0.8 * 0.0536895;

describe('each node gives what the specification says, as a constant and in a graph', () => {
  it.each<[string, Record<string, string | number | number[]>, number | number[]]>([
    ['subtract', { 'in1:color3': '@c', in2: 0.1 }, [0.1, 0.3, 0.7]],
    ['divide', { in1: '@x', in2: 4 }, 0.075],
    ['modulo', { in1: -0.2, in2: '@x' }, 0.1],
    ['safepower', { in1: '@x', in2: 2 }, 0.09],
    ['atan2', { iny: '@x', inx: 2 }, Math.atan2(0.3, 2)],
    ['invert', C, [0.8, 0.6, 0.2]],
    ['clamp', { ...C, low: '@x', high: 0.5 }, [0.3, 0.4, 0.5]],
    ['mix', { bg: 1, fg: 0.5, 'mix:color3': '@c' }, [0.9, 0.8, 0.6]],
    ['mix', { 'bg:color3': '@c', fg: '@x', mix: 1.5 }, [0.35, 0.25, 0.05]],
    ['remap', { in: '@x', inlow: 0.2, inhigh: 0.4, outlow: 1, outhigh: 3 }, 2],
    ['range', { ...C, inhigh: 0.4, gamma: 0.5, 'doclamp:boolean': 'true' }, [0.25, 1, 1]],
    ['smoothstep', { in: '@x', low: 0.2, high: 0.6 }, 0.15625],
    ['contrast', { ...C, amount: 1.5 }, [0.05, 0.35, 0.95]],
    ['luminance', C, LUMA],
    ['saturate', { ...C, amount: 0.5 }, [0.2, 0.4, 0.8].map((value) => (value + LUMA) / 2)],
    ['rgbtohsv', C, [11 / 18, 0.75, 0.8]],
    ['hsvadjust', { ...C, amount: [1 / 3, 1, 0.5] }, [0.4, 0.1, 0.2]],
    ['colorcorrect', { ...C, lift: 0.5, gain: 0.5, exposure: 2 }, [1.2, 1.4, 1.8]],
    ['screen', { 'bg:color3': '@c', fg: 0.5 }, [0.6, 0.7, 0.9]],
    ['overlay', { 'bg:color3': '@c', fg: 0.25 }, [0.1, 0.2, 0.7]],
    ['burn', { bg: 0.8, fg: '@x' }, 1 / 3],
    ['dodge', { bg: '@x', fg: 0.5, mix: 0.5 }, 0.45],
    ['difference', { 'bg:color3': '@c', fg: '@x' }, [0.1, 0.1, 0.5]],
    ['dotproduct', { 'in1:vector3': '@c', in2: [1, 2, 3] }, 3.4],
    ['magnitude', { 'in:vector2': '@x' }, 0.3 * Math.SQRT2],
    ['normalize', { 'in:vector3': '@c' }, [0.2, 0.4, 0.8].map((value) => value / Math.sqrt(0.84))],
    ['rotate2d', { in: [0, 1], amount: '@x' }, [Math.sin(Math.PI / 600), Math.cos(Math.PI / 600), 0]],
    ['ifgreater', { value1: '@x', value2: 0.5, in1: 1, 'in2:color3': '@c' }, [0.2, 0.4, 0.8]],
    ['ifgreatereq', { value1: '@x', value2: '@x', in1: 0.7, in2: 0.1 }, 0.7],
    ['switch', { which: '@x', in1: 0.6, in2: 0.9 }, 0.6],
    ['extract', { ...C, 'index:integer': 2 }, 0.8],
    ['swizzle', { ...C, 'channels:string': 'b1r' }, [0.8, 1, 0.2]],
    ['combine3', { in1: '@x', in2: 0.5 }, [0.3, 0.5, 0]],
  ])('%s', async (category, inputs, expected) => {
    const node = mx(category, 'n', 'color3', inputs);
    const constants = [
      mx('constant', 'x', 'float', { value: 0.3 }),
      mx('constant', 'c', 'color3', { value: [0.2, 0.4, 0.8] }),
    ];
    for (const body of [
      [...constants, node, surface({ emissiveColor: '@n' }, 'UsdPreviewSurface')],
      live([node]),
    ]) {
      const { first, messages } = await opened(body);
      expect([first('glow'), messages]).toEqual([
        near(Array.isArray(expected) ? expected : [expected, expected, expected]),
        [],
      ]);
    }
  });
});

interface Definition {
  node: string;
  inputs: Record<string, { type: string; value?: string }>;
  outputs: Record<string, string>;
}

it("has the defaults of MaterialX's own definitions", async () => {
  const shaders = ['standard_surface', 'open_pbr_surface', 'gltf_pbr', 'UsdPreviewSurface'];
  const weights = {
    sheen: 0.5,
    fuzz_weight: 0.5,
    coat: 0.5,
    coat_weight: 0.5,
    clearcoat: 0.5,
    subsurface: 0.5,
    subsurface_weight: 0.5,
    transmission_weight: 0.5,
    transmission: 0.5,
  };
  const definitions = Object.values<Definition>(registry.nodedefs).filter(
    ({ node, outputs }, index, all) =>
      (shaders.includes(node) ||
        ((node in MATH_NODES || node in GEOMETRY_NODES) &&
          ['color3', 'float', 'vector2'].includes(outputs.out))) &&
      all.findIndex((each) => each.node === node && each.outputs.out === outputs.out) === index &&
      outputs.out !== 'vector2',
  );
  const folder = temporaryFolder();
  for (const { node, inputs, outputs } of definitions) {
    const [varied] = Object.keys(inputs).filter((name) => /^(float|color3)$/.test(inputs[name].type));
    const given = shaders.includes(node)
      ? Object.entries(weights).filter(([name]) => name in inputs)
      : varied
        ? [[varied, 0.3]]
        : [];
    const layersWith = async (defaults: boolean) => {
      const all = Object.entries(inputs).flatMap(([name, { type, value }]) => {
        const own = given.find(([key]) => key === name)?.[1] ?? (defaults ? value : undefined);
        return own === undefined ? [] : [[`${name}:${type}`, own]];
      });
      const body = [
        mx(node, 'n', outputs.out, Object.fromEntries(all)),
        shaders.includes(node) ? '' : surface({ base_color: '@n' }),
      ];
      const { project, problems } = await importFiles(testContext(), [writeMtlx(folder, body)]);
      return { material: project.materials[0], problems };
    };
    expect(await layersWith(false), node).toEqual(await layersWith(true));
  }
  expect(definitions.length).toBeGreaterThan(70);
});

describe('images', () => {
  /** Red grows with u, and green with v, in steps of 32. */
  async function gridFolder() {
    const folder = temporaryFolder();
    writeFileSync(join(folder, 'grid.png'), await pngOf(8, 8, (x, y) => [32 * x, 32 * (7 - y), 255, 51]));
    return folder;
  }
  const uv = mx('texcoord', 'uv', 'vector2');
  const read = (more = {}) => mx('image', 'n', 'vector3', { file: 'grid.png', texcoord: '@moved', ...more });

  it.each<[string, string[], (u: number, v: number) => number[], boolean]>([
    [
      'tiledimage',
      [mx('tiledimage', 'n', 'vector3', { file: 'grid.png', uvtiling: [-1, 1], uvoffset: [0.25, 0.5] })],
      (u, v) => [-u - 0.25, v - 0.5],
      false,
    ],
    [
      'place2d',
      [
        uv,
        mx('place2d', 'moved', 'vector2', {
          texcoord: '@uv',
          pivot: [0.5, 0.5],
          rotate: 90,
          offset: [0.25, 0],
        }),
        read(),
      ],
      (u, v) => [v - 0.25, 1 - u],
      false,
    ],
    [
      'UsdTransform2d',
      [mx('UsdTransform2d', 'moved', 'vector2', { rotation: 90, translation: [0.25, 0] }), read()],
      (u, v) => [0.25 - v, u],
      false,
    ],
    [
      'gltf_image',
      [mx('gltf_image', 'n', 'vector3', { file: 'grid.png', offset: [0.25, 0.125] })],
      (u, v) => [u + 0.25, v - 0.125],
      false,
    ],
    [
      'any formula',
      [uv, mx('swizzle', 'moved', 'vector2', { 'in:vector2': '@uv', 'channels:string': 'yx' }), read()],
      (u, v) => [v, u],
      true,
    ],
  ])('are placed by %s', async (_, nodes, place, isGraph) => {
    const { material, channels } = await opened(
      [...nodes, surface({ base_color: '@n' })],
      await gridFolder(),
      undefined,
      8,
    );
    expect(material.layers.some(({ graph }) => graph)).toBe(isGraph);
    const { data, channels: count } = channels.diffuse!;
    for (const [x, y] of [
      [1, 2],
      [6, 3],
    ]) {
      const expected = place((x + 0.5) / 8, 1 - (y + 0.5) / 8).map(
        (at) => (32 * Math.floor(8 * (at - Math.floor(at)))) / 255,
      );
      expect([...data.subarray(count * (8 * y + x)).subarray(0, 2)]).toEqual(near(expected, 3));
    }
  });

  it('stay plain layers through components, gains and normal maps', async () => {
    const folder = temporaryFolder();
    await writeFlat(folder, 'a.png', [51, 102, 204, 153]);
    await writeFlat(folder, 'n.png', [191, 64, 218]);
    const { material, first } = await opened(
      [
        mx('UsdUVTexture', 'a', 'multioutput', { file: 'a.png', scale: [1, -1, 0.5, 1], bias: [0, 1, 0, 0] }),
        mx('UsdUVTexture', 'n', 'multioutput', { file: 'n.png', scale: [2, -2, 2, 1], bias: [-1, 1, -1, 0] }),
        surface(
          { roughness: '@a.g', metallic: '@a.b', opacity: '@a.a', normal: '@n.rgb' },
          'UsdPreviewSurface',
        ),
      ],
      folder,
    );
    expect(material.layers).toHaveLength(1);
    expect([first('roughness'), first('metallic'), first('alpha')].flat()).toEqual(near([0.6, 0.4, 0.6]));
    expect(first('normal')).toEqual(near([0.498, 0.498, 0.71], 2));
  });

  it.each<[string, number[]]>([
    ['srgb_texture', [0.2159, 0.0513, 0.0513]],
    ['lin_rec709', [0.502, 0.251, 0.251]],
    ['g22_rec709', [0.2195, 0.0478, 0.0478]],
    // By the published ACEScg to linear sRGB matrix, whose first column is 1.705, -0.130, -0.024.
    ['acescg', [0.679, 0.2183, 0.245]],
  ])('and values follow the color space %s', async (space, expected) => {
    const folder = temporaryFolder();
    await writeFlat(folder, 'a.png', [128, 64, 64]);
    const body = [
      mx('image', 'color', 'color3', { file: 'a.png' }),
      mx('image', 'data', 'float', { file: 'a.png' }),
      surface({
        base_color: '@color',
        specular_roughness: '@data',
        emission: 1,
        'emission_color:color3': [128 / 255, 64 / 255, 64 / 255],
      }),
    ];
    const { first } = await opened(body, folder, `version="1.38" colorspace="${space}"`);
    expect([first('diffuse'), first('glow'), first('roughness')]).toEqual([
      near(expected, 2),
      near(expected, 3),
      near([128 / 255]),
    ]);
  });

  it('give normals from a height, with its slope over UV divided by 16', async () => {
    const { channels } = await opened(
      [
        mx('ramplr', 'height', 'float', { valuer: 8 }),
        mx('heighttonormal', 'slopes', 'vector3', { in: '@height' }),
        mx('normalmap', 'n', 'vector3', { in: '@slopes' }),
        surface({ normal: '@n' }),
      ],
      undefined,
      undefined,
      8,
    );
    expect([...channels.normal!.data.subarray(3 * 28, 3 * 29)]).toEqual(
      near(
        [-0.5, 0, 1].map((each) => each / Math.sqrt(1.25)),
        3,
      ),
    );
  });
});

it("follows 1.38's channels, and nodes that the file defines", async () => {
  const { first } = await opened([
    '<nodedef name="ND_twice" node="twice"><input name="in" type="color3" value="0,0,0"/><input name="by" type="float" value="2"/><output name="out" type="color3"/></nodedef>',
    '<nodegraph name="NG_twice" nodedef="ND_twice"><multiply name="m" type="color3"><input name="in1" type="color3" interfacename="in"/><input name="in2" type="float" interfacename="by"/></multiply><output name="out" type="color3" nodename="m"/></nodegraph>',
    mx('twice', 'a', 'color3', { in: [0.01, 0.02, 0.1] }),
    mx('twice', 'b', 'color3', { in: '@a', by: 3 }),
    '<gltf_pbr name="s" type="surfaceshader"><input name="base_color" type="color3" nodename="b" channels="bgr"/><input name="roughness" type="float" nodename="a" channels="b"/></gltf_pbr>',
  ]);
  expect([...first('diffuse'), ...first('roughness')]).toEqual(near([0.6, 0.12, 0.06, 0.2]));
});

it('names each node and input that it lacks, in one warning', async () => {
  const { messages, first } = await opened([
    mx('blur', 'soft', 'float', { in: 0.7 }),
    surface({ specular_roughness: '@soft', thin_film_thickness: 300, glitter: 1, subsurface_scale: 2 }),
  ]);
  expect(messages).toEqual([
    expect.stringMatching(
      /: the input thin_film_thickness, the node blur \("soft"\) and the input glitter\./,
    ),
  ]);
  expect(first('roughness')).toEqual(near([0.7]));
});

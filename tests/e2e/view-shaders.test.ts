import { chromium, type Browser, type Page } from 'playwright-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { SHADING_MODELS } from '@shared/appearance/shading';
import { LOBES } from '@shared/channels/channels';
import { TANGENT_FRAMES } from '@shared/normal-math/tangent-frames';
import { MAX_LIGHTS } from '@shared/shading/light';
import { TONE_MAPPINGS } from '@shared/shading/scene';
import { TEXTURE_VIEW_PROGRAMS } from '../../renderer/texture-view/programs';
import {
  depthDefines,
  displayDefines,
  frameDefines,
  materialDefines,
  meshDefines,
} from '../../renderer/viewport/drawing/defines';
import { PROGRAMS } from '../../renderer/viewport/drawing/programs';
import { shaderSources, type Defines, type Program } from '../../renderer/webgl/program';
import { findBrowser } from '../../scripts/find-browser';
import { constant, fill } from '../fixtures/layers';
import { exampleProject, type Material, type Scene } from '../fixtures/shading';

const BOTH = [false, true];

/** Every setting that a define depends on. */
const SETTINGS = {
  toneMapping: Object.keys(TONE_MAPPINGS),
  lights: [0, 1, 2, MAX_LIGHTS],
  model: Object.keys(SHADING_MODELS),
  tangentFrame: Object.keys(TANGENT_FRAMES),
  lighting: ['pixel', 'vertex', 'face'],
  relief: ['bump', 'parallax', 'displacement'],
  kind: ['directional', 'spot'],
  alphaMode: ['opaque', 'blend'],
  wrapU: ['repeat', 'border'],
  ...{ shadows: BOTH, gamma: BOTH, lean: BOTH, toon: BOTH, diagnostic: BOTH, sky: BOTH },
  ...{ coat: BOTH, sheen: BOTH, transmission: BOTH, anisotropy: BOTH },
};

type Choice = Record<keyof typeof SETTINGS, unknown>;

const NAMES = Object.keys(SETTINGS) as (keyof Choice)[];
const FIRST = Object.fromEntries(NAMES.map((name) => [name, SETTINGS[name][0]])) as Choice;

function allChoices(names: (keyof Choice)[]) {
  return names.reduce(
    (choices, name) =>
      choices.flatMap((choice) => SETTINGS[name].map((value) => ({ ...choice, [name]: value }))),
    [FIRST],
  );
}

/** A greedy covering array: any two values of two settings occur together in some choice. */
function pairwiseChoices() {
  const keyOf = (choice: Choice, a: keyof Choice, b: keyof Choice) =>
    [`${a}=${choice[a]}`, `${b}=${choice[b]}`].sort().join();
  const pairs = NAMES.flatMap((a, index) => NAMES.slice(index + 1).map((b) => [a, b] as const));
  const missing = new Map(
    pairs.flatMap(([a, b]) =>
      allChoices([a, b]).map((choice) => [keyOf(choice, a, b), { choice, fixed: [a, b] }]),
    ),
  );
  const choices: Choice[] = [];
  for (const { choice: start, fixed } of missing.values()) {
    let choice = start;
    for (const name of NAMES.filter((each) => !fixed.includes(each))) {
      const gain = (each: Choice) => fixed.filter((other) => missing.has(keyOf(each, name, other))).length;
      [choice] = SETTINGS[name]
        .map((value) => ({ ...choice, [name]: value }))
        .sort((a, b) => gain(b) - gain(a));
      fixed.push(name);
    }
    for (const [a, b] of pairs) missing.delete(keyOf(choice, a, b));
    choices.push(choice);
  }
  return choices;
}

function definesOf({
  toneMapping,
  gamma,
  tangentFrame,
  lights,
  kind,
  shadows,
  wrapU,
  diagnostic,
  sky,
  coat,
  sheen,
  transmission,
  anisotropy,
  ...shading
}: Choice) {
  const lobes = LOBES.filter((lobe) => ({ coat, sheen, transmission, anisotropy })[lobe]);
  const layers = [fill(Object.fromEntries(lobes.map((lobe) => [lobe, constant(1)])))];
  const {
    materials: [material],
    scene,
  } = exampleProject(
    { shading, sampling: { wrapU }, layers } as Material,
    {
      display: { toneMapping, gamma, tangentFrame },
      lights: Array.from({ length: lights as number }, (_, index) => ({ id: `${index}`, kind, shadows })),
    } as Scene,
  );
  return {
    material: materialDefines(material, scene, diagnostic as boolean),
    depth: depthDefines(material),
    mesh: meshDefines(material),
    compare: { ...meshDefines(material), ...frameDefines(scene.display) },
    background: { ...displayDefines(scene.display), SKY: sky as boolean },
  };
}

const MESH: (keyof Choice)[] = ['relief', 'wrapU', 'alphaMode'];
const HEAVIEST = {
  ...FIRST,
  ...{ lights: MAX_LIGHTS, shadows: true, kind: 'spot', relief: 'parallax', wrapU: 'border' },
  ...{ lean: true, toon: true, diagnostic: true, alphaMode: 'blend' },
  ...{ coat: true, sheen: true, transmission: true, anisotropy: true },
};

function distinct(choices: Choice[], part: keyof ReturnType<typeof definesOf>): Defines[] {
  return [...new Set(choices.map((choice) => JSON.stringify(definesOf(choice)[part])))].map((text) =>
    JSON.parse(text),
  );
}

/** The material shader has millions of variants, so it gets every pair of settings. The others get every variant. */
const VARIANTS: Record<keyof typeof PROGRAMS | keyof typeof TEXTURE_VIEW_PROGRAMS, Defines[]> = {
  material: distinct([HEAVIEST, ...pairwiseChoices()], 'material'),
  depth: distinct(allChoices([...MESH, 'transmission']), 'depth'),
  glow: distinct(allChoices(MESH), 'mesh'),
  heat: distinct(allChoices([...MESH, 'tangentFrame']), 'compare'),
  angle: distinct(allChoices([...MESH, 'tangentFrame']), 'compare'),
  background: distinct(allChoices(['toneMapping', 'gamma', 'sky']), 'background'),
  ...{ blur: [{}], present: [{}], overlay: [{}], image: [{}], wire: [{}] },
};

const ALL: Record<string, Program> = { ...PROGRAMS, ...TEXTURE_VIEW_PROGRAMS };

function link(sources: { vert: string; frag: string }[]) {
  const gl = document.createElement('canvas').getContext('webgl2')!;
  const SAMPLERS: number[] = [gl.SAMPLER_2D, gl.SAMPLER_2D_ARRAY, gl.SAMPLER_2D_SHADOW];
  const results = sources.map(({ vert, frag }) => {
    const program = gl.createProgram();
    const shaders = [gl.VERTEX_SHADER, gl.FRAGMENT_SHADER].map((type) => {
      const shader = gl.createShader(type)!;
      gl.shaderSource(shader, type === gl.VERTEX_SHADER ? vert : frag);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
      return shader;
    });
    gl.linkProgram(program);
    const logs = [...shaders.map((shader) => gl.getShaderInfoLog(shader)), gl.getProgramInfoLog(program)];
    const uniforms = Array.from({ length: gl.getProgramParameter(program, gl.ACTIVE_UNIFORMS) }, (_, index) =>
      gl.getActiveUniform(program, index)!,
    );
    return {
      log: gl.getProgramParameter(program, gl.LINK_STATUS) ? '' : `Failed: ${logs.join('')}`,
      samplers: uniforms.filter(({ type }) => SAMPLERS.includes(type)).length,
    };
  });
  gl.getExtension('WEBGL_lose_context')!.loseContext();
  return results;
}

let browser: Browser;
let page: Page;

beforeAll(async () => {
  browser = await chromium.launch({
    executablePath: findBrowser(),
    args: ['--use-angle=swiftshader', '--enable-unsafe-swiftshader'],
  });
  page = await browser.newPage();
});
afterAll(() => browser.close());

test.for(Object.entries(VARIANTS))(
  'the %s program and its fallback link, and leave three samplers free',
  async ([name, variants]) => {
    const { fallback } = ALL[name];
    const sources = variants.map((defines) => shaderSources(ALL[name], defines));
    const results = await page.evaluate(
      link,
      fallback ? [...sources, shaderSources(fallback, variants[0])] : sources,
    );
    expect(results.flatMap(({ log }, index) => (log ? { log, defines: variants[index] } : []))).toEqual([]);
    expect(Math.max(...results.map(({ samplers }) => samplers))).toBeLessThanOrEqual(13);
  },
);

test('no shader has a construct that is known to fail or be slow on Direct3D 11 or Metal', () => {
  for (const { vertex, fragment } of Object.values(ALL)) {
    const source = (vertex + fragment).replace(/\/\/.*/g, '');
    for (const [, sampler] of source.matchAll(/sampler2DShadow (\w+)/g))
      expect(source).not.toMatch(new RegExp(`texture(Lod|Grad)\\(${sampler}`));
    expect(source.replace(/#if PER_FACE.*?#endif/gs, '')).not.toMatch(/\bflat\b/);
  }
});

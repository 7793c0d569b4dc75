// The software GPU of the tests is made to answer as other drivers do.
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { createCache } from '@shared/jobs/cache';
import { renderProject } from '@shared/render/render-project';
import { testContext } from '../fixtures/context';
import { constant, fill, largestDifference } from '../fixtures/layers';
import { asBytes, byteOf, exampleProject, interiorAgreement } from '../fixtures/shading';
import type { Editor } from './editor';
import { canvasOf, loseAndRestoreContext, pixelAt, readView } from './view-pixels';
import { layersOf, open, openSmallEditor, SEVEN_MAPS, STUDIO } from './view-scenes';

interface Driver {
  renderer?: string;
  lacksExtension?: string;
  /** It rejects every shader that contains this text. */
  rejects?: string;
  rejectsMultisampling?: boolean;
}

declare const driver: Driver & { formats: number[] };

const [RGBA16F, R16F, RGBA32F, R32F] = [0x881a, 0x822d, 0x8814, 0x822e];

const cache = createCache(2 ** 28);
let editor: Editor;

function installDriver() {
  Object.assign(globalThis, { driver: { formats: [] } });
  const { prototype } = WebGL2RenderingContext;
  const UNMASKED_RENDERER = 0x9246;
  const {
    getParameter,
    getExtension,
    shaderSource,
    renderbufferStorageMultisample,
    texStorage2D,
    texStorage3D,
  } = prototype;
  Object.assign(prototype, {
    getParameter(name: number) {
      return (name === UNMASKED_RENDERER && driver.renderer) || getParameter.call(this, name);
    },
    getExtension(name: string) {
      return name === driver.lacksExtension ? null : Reflect.apply(getExtension, this, [name]);
    },
    shaderSource(shader: WebGLShader, source: string) {
      const isRejected = driver.rejects && source.includes(driver.rejects);
      shaderSource.call(this, shader, isRejected ? `${source}\n#error too many registers` : source);
    },
    renderbufferStorageMultisample(
      target: number,
      samples: number,
      format: number,
      width: number,
      height: number,
    ) {
      const side = driver.rejectsMultisampling && samples > 0 ? 0 : width;
      renderbufferStorageMultisample.call(this, target, samples, format, side, height);
    },
    texStorage2D(...given: Parameters<typeof texStorage2D>) {
      driver.formats.push(given[2]);
      texStorage2D.apply(this, given);
    },
    texStorage3D(...given: Parameters<typeof texStorage3D>) {
      driver.formats.push(given[2]);
      texStorage3D.apply(this, given);
    },
  });
}

async function useDriver(next: Driver) {
  await editor.page.evaluate(
    (given) => Object.assign(globalThis, { driver: { ...given, formats: [] } }),
    next,
  );
  await loseAndRestoreContext(editor);
}

async function problems() {
  return (await editor.panel('Problems')).innerText();
}

beforeAll(async () => {
  editor = await openSmallEditor();
  await editor.page.evaluate(installDriver);
});
afterEach(() => expect(editor.errors).toEqual([]));
afterAll(() => editor.close());

describe.for<[string, Driver]>([
  ['a desktop GPU', { renderer: 'ANGLE (Direct3D11)' }],
  ['a GPU that cannot filter 32-bit floats', { lacksExtension: 'OES_texture_float_linear' }],
])('with the half floats of %s', ([, given]) => {
  beforeAll(() => useDriver(given));

  test('all eleven channels agree with the software renderer', async () => {
    const layers = await layersOf(editor, ...SEVEN_MAPS, 'roughness', 'metallic', 'occlusion', 'glow');
    // Larger than a draft, so that the large arrays are used.
    const material = { layers, width: 320, height: 320, shading: { lightmapMode: 'multiply' as const } };
    const project = exampleProject(material, STUDIO, 'sphere');
    await open(editor, project);
    const shown = await readView(editor);
    const drawn = asBytes(await renderProject(testContext({ cache }), project, { size: shown }));
    expect(interiorAgreement(drawn, shown)).toBeGreaterThanOrEqual(0.99);
    const formats = await editor.page.evaluate(() => driver.formats);
    expect(formats).toEqual(expect.arrayContaining([RGBA16F, R16F]));
    expect(formats.filter((format) => format === RGBA32F || format === R32F)).toEqual([]);
  });
});

test('painting one layer of a half-float array gives the picture that uploading all of it gives', async () => {
  await useDriver({ renderer: 'ANGLE (Metal)' });
  const layers = await layersOf(editor, 'roughness', 'metallic', 'occlusion');
  await open(
    editor,
    exampleProject({ layers, width: 512, height: 512 }, { camera: { zoom: 0.7, azimuth: 0, elevation: 0 } }),
  );
  await editor.set('Show in 3D', 'Metallic channel');
  const before = await readView(editor);
  await canvasOf(editor).press('b');
  await editor.set('Metallic', true);
  await editor.dragBy(canvasOf(editor), 20, 5);
  await editor.dragBy(canvasOf(editor), -15, 20);
  await editor.press('v');
  const painted = await readView(editor);
  expect(largestDifference(before.data, painted.data)).toBeGreaterThan(20);
  await loseAndRestoreContext(editor);
  expect(largestDifference(painted.data, (await readView(editor)).data)).toBeLessThanOrEqual(1);
});

test('a rejected shader is listed with the log, and the mesh is drawn by a simpler one', async () => {
  await open(editor, exampleProject({ layers: [fill({ diffuse: constant([0.5, 0.2, 0.1]) })] }));
  expect(await problems()).not.toContain('driver');
  const expected = [...[0.5, 0.2, 0.1].map(byteOf), 255];
  await useDriver({ rejects: 'gatherLights' });
  expect(largestDifference(pixelAt(await readView(editor)), expected)).toBeLessThanOrEqual(1);
  expect(await problems()).toMatch(
    /rejected the material shader, so the view uses a simpler one.*too many registers/s,
  );

  // Now both the material and the final copy fall back, and so does the 2D view.
  await useDriver({ rejects: 'srgbFromLinear' });
  expect(largestDifference(pixelAt(await readView(editor)), expected)).toBeLessThanOrEqual(4);
  await editor.press('2');
  expect(await problems()).toMatch(/the present shader.*the 2D view shader, so the view uses a simpler one/s);
  await editor.press('1');
});

test('an incomplete framebuffer is listed, and the view is drawn without multisampling', async () => {
  await useDriver({});
  await open(editor, exampleProject({}, { display: { antialiasing: 'multisample' } }));
  const before = pixelAt(await readView(editor));
  await useDriver({ rejectsMultisampling: true });
  expect(pixelAt(await readView(editor))).toEqual(before);
  expect(await problems()).toMatch(/multisampled srgba8 framebuffer \(FRAMEBUFFER_INCOMPLETE_ATTACHMENT\)/);
});

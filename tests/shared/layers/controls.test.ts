import { expect, test } from 'vitest';
import {
  addControl,
  bindDifferences,
  controlValue,
  countTargets,
  removeControl,
  renameControl,
  setControl,
} from '@shared/layers/edits/controls';
import { controlsIn, setControls } from '@shared/layers/edits/set-controls';
import { evaluateMaterial } from '@shared/layers/evaluate-material';
import type { GroupLayer } from '@shared/layers/stack/layer';
import { listLibrary } from '@shared/library/library';
import { projectOfItem } from '@shared/library/preview';
import { materialOnMesh } from '@shared/project/material-on-mesh';
import { testContext } from '../../fixtures/context';
import { constant, fill, group, imageOf, largestDifference, projectOf } from '../../fixtures/layers';

/** A control on the opacities 0.4 and 0.8 of two mask layers. */
function exposed() {
  const mask = { layers: [0.4, 0.8, 1].map((opacity) => ({ ...constant(1), opacity })) };
  const root = projectOf([group([fill({}, { mask })], { name: 'Paint job' })]).materials[0]
    .layers[0] as GroupLayer;
  const parts = root.layers[0].mask!.layers;
  const control = addControl(root, {
    kind: 'number',
    name: 'Wear',
    help: '',
    min: 0,
    max: 1,
    default: 0.4,
    value: 0.4,
  });
  const bind = (index: number) => {
    const variant = structuredClone(root);
    variant.layers[0].mask!.layers[index].opacity = 0;
    bindDifferences(root, variant, control, { min: 0, max: 1 });
  };
  bind(0);
  return { root, parts, control, bind, opacities: () => parts.map(({ opacity }) => opacity) };
}

test('a control mirrors its one value, in both directions', () => {
  const { root, parts, control, opacities } = exposed();
  setControl(root, control, 0.9);
  expect(opacities()).toEqual([0.9, 0.8, 1]);
  parts[0].opacity = 0.1;
  expect(controlValue(root, control)).toBe(0.1);
});

test('several values move in proportion, and lose nothing at the ends of their range', () => {
  const { root, parts, control, bind, opacities } = exposed();
  bind(1);
  const after = (value: number) => (setControl(root, control, value), opacities());
  expect([0.2, 1, 0, 0.4].map(after)).toEqual([
    [0.2, 0.4, 1],
    [1, 1, 1],
    [0, 0, 1],
    [0.4, 0.8, 1],
  ]);
  parts[1].opacity = 0.6;
  parts.reverse();
  expect(after(0.2)).toEqual([1, 0.3, 0.2]);
});

test('a control is renamed and removed with its bindings', () => {
  const { root, control } = exposed();
  renameControl(root, control, 'Rust');
  expect(countTargets(root, control)).toBe(1);
  removeControl(root, control);
  expect(JSON.stringify(root)).not.toMatch(/Rust|Wear|bindings/);
});

test('text sets a control by its name or with its group, and a mistake names the remedy', () => {
  const { root, opacities } = exposed();
  setControls([root], ['wear=0.5', 'paint-job/WEAR= 0.7']);
  expect(opacities()[0]).toBe(0.7);
  expect(() => setControls([root], ['rust=1'])).toThrow('choose one of Paint job/Wear');
  expect(() => setControls([root], ['wear'])).toThrow('NAME=VALUE');
  for (const text of ['', '2', '0,5', 'much'])
    expect(() => setControls([root], [`wear=${text}`])).toThrow('a number from 0 to 1');
});

test("a binding reaches only a layer's own parameters", () => {
  const bindings = ['__proto__.toString', 'constructor.name', 'kind', 'id'].map((path) => ({
    control: 'Text',
    path,
  }));
  const controls = [{ kind: 'text', name: 'Text', default: '', value: '' } as const];
  const [root] = projectOf([group([], { controls, bindings })]).materials[0].layers as GroupLayer[];
  expect(countTargets(root, root.controls![0])).toBe(0);
});

test('every library item has color, scale, wear and seed, each of which changes its look and goes back exactly', async () => {
  const context = testContext();
  const open = imageOf({ width: 1, height: 1 }, 3, 32, () => [0.7, 0.7, 0.7]);
  for (const { id, item } of await listLibrary(context)) {
    const project = projectOfItem(item);
    const { layers } = project.materials[0];
    const subject = { ...materialOnMesh(project, 'material-1'), loadBakedMap: async () => open };
    // The fine noise of smart materials averages out at the smaller size.
    const size = item.tags.includes('smart') ? 96 : 23;
    async function look() {
      const channels = await evaluateMaterial(context, subject, {
        size,
        channels: ['diffuse', 'glow', 'roughness'],
      });
      return Object.values(channels).flatMap(({ data, channels: count }) =>
        Array.from({ length: size * size * count }, (_, at) => data[at % data.length]),
      );
    }
    // A regular weave has nothing for a seed to change but its wear.
    setControls(layers, ['Wear=0.5']);
    const before = await look();
    for (const [name, text] of Object.entries({ Color: '2040f0', Scale: '3', Wear: '0.9', Seed: '7' })) {
      const untouched = structuredClone(layers);
      const { group, control } = controlsIn(layers).find((each) => each.control.name === name)!;
      const { value } = control;
      setControls(layers, [`${name}=${text}`]);
      expect.soft(largestDifference(await look(), before), `${id} ${name}`).toBeGreaterThan(1e-3);
      setControl(group, control, value);
      expect(layers, `${id} ${name}`).toEqual(untouched);
    }
  }
});

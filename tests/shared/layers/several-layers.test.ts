import { expect, it } from 'vitest';
import { groupLayers, insertLayers, moveLayers, shiftLayers } from '@shared/layers/edits/several-layers';
import { fill, group, projectOf } from '../../fixtures/layers';

const named = (id: string) => ({ id, name: id });

/** Lowest first: a b g(c d) e. */
function stack() {
  const [a, b, c, d, e] = [...'abcde'].map((id) => fill({}, named(id)));
  return projectOf([a, b, group([c, d], named('g')), e]).materials[0].layers;
}

const shown = (layers): string =>
  layers
    .map((layer) => (layer.kind === 'group' ? `${layer.name}(${shown(layer.layers)})` : layer.name))
    .join(' ');

it.each([
  ['da', 'above', 'e', 'b g(c) e a d'],
  ['ec', 'below', 'a', 'c e a b g(d)'],
  ['ea', 'inside', 'g', 'b g(c d a e)'],
  ['cga', 'above', 'e', 'b e a g(c d)'],
  ['ag', 'above', 'c', 'a b g(c d) e'],
] as const)('moves %s %s %s in their order', (ids, relation, layerId, expected) => {
  const layers = stack();
  moveLayers(layers, [...ids], { relation, layerId });
  expect(shown(layers)).toBe(expected);
});

it.each([
  ['ab', 'above', 'g(c d) a b e'],
  ['cd', 'above', 'a b g() c d e'],
  ['ge', 'above', 'a b g(c d) e'],
  ['ge', 'below', 'a g(c d) e b'],
] as const)('shifts %s one step %s', (ids, relation, expected) => {
  const layers = stack();
  shiftLayers(layers, [...ids], relation);
  expect(shown(layers)).toBe(expected);
});

it('groups layers where the topmost was', () => {
  const layers = stack();
  groupLayers(layers, ['e', 'a', 'c']);
  expect(shown(layers)).toBe('b g(d) Group(a c e)');
});

it("lets copies read each other's anchors, and not those of the originals", () => {
  const { layers } = projectOf([
    fill({}, { anchor: 'Rust' }),
    fill({ gloss: { source: { kind: 'anchor', anchor: 'Rust' } } }),
  ]).materials[0];
  expect(insertLayers(layers, structuredClone(layers))).toEqual(layers.slice(2).map(({ id }) => id));
  expect(layers[2].anchor).not.toBe('Rust');
  expect(layers[3]).toMatchObject({ channels: { gloss: { source: { anchor: layers[2].anchor } } } });
});

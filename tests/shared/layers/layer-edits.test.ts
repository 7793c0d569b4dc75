import { expect, it } from 'vitest';
import {
  groupLayer,
  insertLayer,
  moveLayer,
  removeLayer,
  shiftLayer,
} from '@shared/layers/edits/layer-edits';
import { layerSchema, type Layer } from '@shared/layers/stack/layer';
import { walkLayers } from '@shared/layers/stack/layer-tree';
import { LIMITS } from '@shared/problems/limits';

const fill = (id: string) => layerSchema.parse({ kind: 'fill', id, name: id });
const stack = () => [
  fill('a'),
  layerSchema.parse({ kind: 'group', id: 'g', name: 'g', layers: [fill('b'), fill('c')] }),
  fill('d'),
];
const outline = (layers: Layer[]): string =>
  layers
    .map((layer) => (layer.kind === 'group' ? `${layer.name}(${outline(layer.layers)})` : layer.name))
    .join(' ');

it.each([
  ['a', 'above', 'd', 'g(b c) d a'],
  ['d', 'below', 'b', 'a g(d b c)'],
  ['a', 'inside', 'g', 'g(b c a) d'],
  ['g', 'above', 'b', 'a g(b c) d'],
  ['g', 'inside', 'g', 'a g(b c) d'],
] as const)('moves %s %s %s', (id, relation, layerId, expected) => {
  const layers = stack();
  moveLayer(layers, id, { relation, layerId });
  expect(outline(layers)).toBe(expected);
});

it.each([
  ['a', 'above', 'g(b c) a d'],
  ['c', 'above', 'a g(b) c d'],
  ['b', 'below', 'a b g(c) d'],
  ['d', 'above', 'a g(b c) d'],
] as const)('shifts %s one place %s', (id, relation, expected) => {
  const layers = stack();
  shiftLayer(layers, id, relation);
  expect(outline(layers)).toBe(expected);
});

it('gives a copied group and its layers ids of their own', () => {
  const layers = stack();
  insertLayer(layers, layers[1]);
  insertLayer(layers, layers[3], { relation: 'below', layerId: 'a' });
  expect(outline(layers)).toBe('g(b c) a g(b c) d g(b c)');
  expect(new Set([...walkLayers(layers)].map(({ layer }) => layer.id)).size).toBe(11);
});

it('names the layer below a deleted one', () => {
  expect(removeLayer(stack(), 'c')).toBe('b');
});

it('nests groups as deeply as a project may, and no further', () => {
  const layers = [fill('a')];
  for (let depth = 0; depth < LIMITS.groupDepth; depth++) groupLayer(layers, 'a');
  expect(layerSchema.safeParse(layers[0]).success).toBe(true);
  expect(() => groupLayer(layers, 'a')).toThrow(`up to ${LIMITS.groupDepth} deep`);
});

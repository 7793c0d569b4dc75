import { expect, test } from 'vitest';
import { generatorSource, twinsOf } from '@shared/layers/edits/source-edits';
import { generatorSchema } from '@shared/layers/generators';
import { fill, group, projectOf } from '../../fixtures/layers';

const bricks = (rows: number) =>
  ({ source: { kind: 'generator', generator: { type: 'bricks', rows } } }) as const;

const { layers } = projectOf([
  fill({ bump: bricks(5) }, { id: 'outside' }),
  group([
    fill({ diffuse: bricks(5), bump: bricks(6) }, { id: 'a' }),
    fill({}, { id: 'b', mask: { layers: [bricks(5)] } }),
  ]),
]).materials[0];

test('twins are the equal patterns within the same outermost group', () => {
  const placesFrom = (id: string) =>
    twinsOf(layers, id, generatorSchema.parse({ type: 'bricks', rows: 5 })).map(({ place }) => place);
  expect(placesFrom('a')).toEqual(['a/diffuse', 'b/0']);
  expect(placesFrom('outside')).toEqual(['outside/bump']);
});

test('a further use of a pattern begins with the settings that the layer has for it', () => {
  expect(generatorSource('bricks', 'roughness', layers[0])).toMatchObject({ generator: { rows: 5 } });
});

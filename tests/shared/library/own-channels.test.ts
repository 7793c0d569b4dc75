import { expect, it } from 'vitest';
import { evaluateMaterial } from '@shared/layers/evaluate-material';
import { applyItem } from '@shared/library/apply-item';
import { itemOf } from '@shared/library/item';
import { materialOnMesh } from '@shared/project/material-on-mesh';
import { testContext } from '../../fixtures/context';
import { constant, fill, projectOf } from '../../fixtures/layers';

it("applies an artist's own channels by their names, and overwrites no other", async () => {
  const { layers } = projectOf([
    fill({ user1: constant(0.25), user2: constant(0.5) }),
    fill({ roughness: { source: { kind: 'below', channel: 'user1' } } }),
  ]).materials[0];
  const channelNames = { user1: 'Wetness', user2: 'Team', user5: 'Unused' };
  const item = itemOf({ name: 'Puddle', tags: '', channelNames, layers });
  const project = projectOf([fill({ user1: constant(1), user2: constant(0.75) })]);
  const [material] = project.materials;
  material.channelNames = { user1: 'Team', user2: 'Damage' };

  applyItem(material, item);
  expect(material.channelNames).toEqual({ user1: 'Team', user2: 'Damage', user3: 'Wetness' });
  const { user1, user2, user3, roughness } = await evaluateMaterial(
    testContext(),
    materialOnMesh(project, 'm'),
  );
  expect([user1, user2, user3, roughness].map((image) => image?.data[0])).toEqual([0.5, 0.75, 0.25, 0.25]);
});

import { produce } from 'immer';
import { expect, test } from 'vitest';
import { depthOf } from '@shared/layers/edits/depth';
import { insertLayer } from '@shared/layers/edits/layer-edits';
import { editedLinks, linkLayer, spreadLink, withLinkStubs } from '@shared/layers/edits/links';
import type { GroupLayer } from '@shared/layers/stack/layer';
import { walkLayers } from '@shared/layers/stack/layer-tree';
import { parseProject } from '@shared/project/parse-project';
import { createProject, type Project } from '@shared/project/project';
import { constant, fill, group } from '../../fixtures/layers';

function linkedProject() {
  const base = (id: string) => fill({ bump: constant(0.7) }, { id });
  const dirt = group([fill({ bump: constant(0.2) }, { id: 'layer-2', name: 'Mud' })], {
    id: 'layer-1',
    name: 'Dirt',
  });
  const project = createProject({
    materials: [
      { id: 'a', name: 'a', slot: 'a', layers: [dirt], shading: { bumpHeight: 0.01 } },
      {
        id: 'b',
        name: 'b',
        slot: 'b',
        layers: [base('layer-1'), base('layer-3')],
        shading: { bumpHeight: 0.001 },
      },
      { id: 'c', name: 'c', slot: 'c', layers: [base('layer-2')], shading: { bumpHeight: 0.1 } },
    ],
  });
  linkLayer(project.materials, project.materials[0], 'layer-1', project.materials);
  return project;
}

/** As the editor does. */
function edited(project: Project, recipe: (draft: Project) => void) {
  const next = produce(project, recipe);
  return produce(next, ({ materials }) =>
    editedLinks(project.materials, next.materials).forEach((layer) => spreadLink(materials, layer)),
  );
}

const tops = ({ materials }: Project) => materials.map(({ layers }) => layers.at(-1) as GroupLayer);

test('a linked group has one real depth on all materials, whose own layers keep theirs', () => {
  const { materials } = linkedProject();
  expect(materials.map((material) => material.layers.map(({ id }) => depthOf(material, id)))).toEqual([
    [0.01],
    [0.001, 0.001, 0.01],
    [0.1, 0.01],
  ]);
});

test('an edit in any material reaches the others, but for hiding, and ids stay unique', () => {
  const once = edited(linkedProject(), (draft) => {
    tops(draft)[2].layers[0].opacity = 0.3;
    tops(draft)[2].visible = false;
  });
  expect(tops(once).map(({ layers, visible }) => [layers[0].opacity, visible])).toEqual([
    [0.3, true],
    [0.3, true],
    [0.3, false],
  ]);

  const twice = edited(once, ({ materials: [{ layers }] }) => {
    insertLayer(layers, once.materials[1].layers[0], { relation: 'inside', layerId: 'layer-1' });
  });
  expect(tops(twice).map(({ layers }) => layers.length)).toEqual([2, 2, 2]);
  for (const { layers } of twice.materials) {
    const ids = [...walkLayers(layers)].map(({ layer }) => layer.id);
    expect(new Set(ids).size).toBe(ids.length);
  }
});

test('an unlinked instance and a duplicate go their own ways', () => {
  const apart = edited(linkedProject(), (draft) => {
    delete tops(draft)[0].link;
    insertLayer(draft.materials[1].layers, tops(draft)[1]);
  });
  const changed = edited(apart, (draft) => void (tops(draft)[2].opacity = 0.5));
  expect(
    changed.materials.map(({ layers }) =>
      layers.filter(({ name }) => name === 'Dirt').map(({ opacity }) => opacity),
    ),
  ).toEqual([[1], [0.5, 1], [0.5]]);
});

test('a file holds the content once, and opens whole', () => {
  const project = linkedProject();
  const text = JSON.stringify({ ...project, materials: withLinkStubs(project.materials) });
  expect(text.match(/Mud/g)).toHaveLength(1);
  expect(parseProject(Buffer.from(text))).toEqual(project);
});

import { readdirSync, readFileSync } from 'node:fs';
import { NodeIO, type Document } from '@gltf-transform/core';
import { expect, it, onTestFinished } from 'vitest';
import { join } from '@shared/files/paths';
import { loadMesh } from '@shared/formats/meshes/load-mesh';
import { partOfTriangle } from '@shared/mesh/mesh';
import { forEachCoveredTexel } from '@shared/mesh/rasterize-uvs';
import { createProject } from '@shared/project/project';
import { saveProject } from '@shared/project/project-file';
import { veneer } from '../fixtures/cli';
import { testContext } from '../fixtures/context';
import { pixelsOf } from '../fixtures/export';
import { testData } from '../fixtures/test-data';
import { Editor } from './editor';

const SIZE = { width: 128, height: 128 };
const CHAIN = 'LanternPole_Chain';

const nodeNamed = (document: Document, name: string) =>
  document
    .getRoot()
    .listNodes()
    .find((node) => node.getName() === name)!;

/** The Lantern has one material. Its lamp gets a second, so that a group has two to be linked across. */
async function readLantern(path: string) {
  const document = await new NodeIO().read(path);
  document.getRoot().listMaterials()[0].setName('post');
  const [lamp] = nodeNamed(document, 'LanternPole_Lantern').getMesh()!.listPrimitives();
  lamp.setMaterial(document.createMaterial('lamp'));
  return document;
}

/** A second lamp, high above the post, which more than doubles the bounds. */
function addBeacon(document: Document) {
  const lamp = nodeNamed(document, 'LanternPole_Lantern').getMesh()!;
  const primitive = lamp.listPrimitives()[0].clone().setMaterial(document.createMaterial('beacon'));
  const mesh = document.createMesh('Beacon').addPrimitive(primitive);
  nodeNamed(document, 'Lantern').addChild(
    document.createNode('Beacon').setMesh(mesh).setTranslation([0, 60, 0]),
  );
}

async function exportFromEditor(editor: Editor, name: string) {
  const folder = join(editor.folder, name);
  await editor.button('Export…').click();
  const dialog = editor.page.getByRole('dialog').filter({ hasNot: editor.page.locator('.chooser-list') });
  await editor.button('Folder…', dialog).click();
  await editor.choose(folder);
  await dialog.getByText(folder).waitFor();
  await editor.button('Export', dialog).click();
  await editor.page.getByText(`files to ${folder}.`).waitFor();
  return folder;
}

it('textures the Lantern with parts, a linked group, an anchor and a control, and keeps it when the mesh changes', async (test) => {
  const document = await readLantern(testData(test, 'corpus/props/Lantern.glb'));
  const context = testContext();
  const mesh = { kind: 'file', file: join(context.scratch, 'lantern.glb') } as const;
  await new NodeIO().write(mesh.file, document);
  const materials = ['post', 'lamp'].map((name) => ({ id: name, name, slot: name, ...SIZE }));
  const start = join(context.scratch, 'lantern.veneer');
  await saveProject(
    context.files,
    createProject({ mesh, materials, scene: { environment: { source: 'none' } } }),
    start,
  );
  const editor = await Editor.open({ paths: [start] });
  onTestFinished(() => editor.close());
  const { page } = editor;
  const inspector = page.getByRole('tabpanel', { name: 'Layer' });
  const chip = (name: string) =>
    editor.button(name, page.getByRole('group', { name: 'Channels of the layer' }));

  await editor.button('Walnut').dblclick();
  await editor.settled();

  await editor.menu('Layer', 'Add a fill layer');
  await editor.press('F2');
  await editor.set('Layer name', 'Iron');
  await editor.menu('Layer', 'Add a mask', 'Geometry mask');
  await editor.set(CHAIN, true, page.getByRole('list', { name: 'Objects of the mask' }));

  await editor.menu('Layer', 'Add a fill layer');
  await chip('Diffuse').click();
  await chip('More').click();
  await page.getByRole('menuitem', { name: 'Environment', exact: true }).click();
  await editor.set('Source', 'Anchor', inspector.getByRole('region', { name: 'Environment', exact: true }));
  await editor.set('Anchor layer', 'Iron');
  const before = await exportFromEditor(editor, 'before');

  await editor.button('Dust').click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Put on all materials, linked' }).click();
  await editor.settled();
  await page.getByRole('list', { name: 'Materials' }).getByText('lamp').click();
  await editor.set('Wear', 0.3, inspector);

  addBeacon(document);
  await new NodeIO().write(mesh.file, document);
  await page.getByText('Reloaded lantern.glb').waitFor();
  await editor.settled();
  const after = await exportFromEditor(editor, 'after');
  const { path } = await editor.saveAs('textured.veneer');
  expect(editor.errors).toEqual([]);

  const [shell, clean] = ['shell', 'clean'].map((name) => join(context.scratch, name));
  expect(await veneer('export', path, '-o', shell)).toMatchObject({ status: 0 });
  expect(readdirSync(shell)).toEqual(readdirSync(after));
  for (const name of readdirSync(shell))
    expect(readFileSync(join(shell, name)).equals(readFileSync(join(after, name))), name).toBe(true);

  // The control, set on the lamp, reached the post too: setting it again changes nothing, and another value does.
  const diffuseOf = async (folder: string, material: string) =>
    (await pixelsOf(join(folder, `${material}_diffuse.png`))).data;
  for (const [amount, isSame] of [
    [0.3, true],
    [0, false],
  ] as const) {
    expect(await veneer('export', path, '-o', clean, '--set', `Dust/Wear=${amount}`)).toMatchObject({
      status: 0,
    });
    for (const { name } of materials)
      expect((await diffuseOf(clean, name)).equals(await diffuseOf(shell, name)), name).toBe(isSame);
  }

  // The anchor gives a reflection on the chain alone, and under no dust the wood's grain is where it was.
  const changed = await loadMesh(context, mesh);
  const environment = await pixelsOf(join(clean, 'post_environment.png'));
  const [grainBefore, grainAfter] = await Promise.all(
    [before, clean].map((folder) => pixelsOf(join(folder, 'post_diffuse.png'))),
  );
  const shine = { chain: new Set<number>(), rest: new Set<number>() };
  const grain = new Set<number>();
  let moved = 0;
  forEachCoveredTexel(changed, SIZE, { slots: [changed.slots.indexOf('post')] }, (texel, triangle) => {
    const at = [texel % SIZE.width, Math.floor(texel / SIZE.width)] as const;
    const { object } = changed.parts[partOfTriangle(changed, triangle)];
    shine[object === CHAIN ? 'chain' : 'rest'].add(environment.at(...at)[0]);
    grain.add(grainAfter.at(...at)[0]);
    moved = Math.max(moved, Math.abs(grainAfter.at(...at)[0] - grainBefore.at(...at)[0]));
  });
  expect(shine).toEqual({ chain: new Set([255]), rest: new Set([0]) });
  expect(grain.size).toBeGreaterThan(20);
  expect(moved).toBeLessThanOrEqual(1);
});

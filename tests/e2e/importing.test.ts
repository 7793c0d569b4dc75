import { existsSync } from 'node:fs';
import { join } from 'pathe';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { listAssignments } from '@shared/import/assignments';
import { testContext } from '../fixtures/context';
import { pngFile } from '../fixtures/image-files';
import { asGlb, quadGltf, quadStl } from '../fixtures/mesh-files';
import { hills, QUAD_FACE, QUAD_VERTICES, writeFiles, writeImage } from '../fixtures/meshes';
import { zipOf } from '../fixtures/zip';
import { Editor } from './editor';

let editor: Editor;

beforeAll(async () => {
  editor = await Editor.open({ paths: ['tests/fixtures/files/empty.veneer'] });
  // Nothing here looks at the 3D view, which is slow without a GPU.
  await editor.press('2');
});
afterEach(() => expect(editor.errors).toEqual([]));
afterAll(() => editor.close());

const roleOf = (name: string) => editor.page.getByLabel(`Role of ${name}`).inputValue();
const problemsText = async () => (await editor.panel('Problems')).innerText();

it('shows what a folder of maps was assigned to, and takes a correction as one undo step', async () => {
  const [context, folder] = [testContext(), join(editor.folder, 'wall')];
  await writeImage(context, join(folder, 'wall_color.png'), () => [200, 100, 50]);
  await writeImage(context, join(folder, 'wall_normal.png'), hills(-1), 64);
  await writeImage(context, join(folder, 'wall_dirt.png'), () => [90]);
  await editor.menu('File', 'Open a folder of maps…');
  await editor.choose(folder);
  expect(await Promise.all(['wall_color.png', 'wall_normal.png', 'wall_dirt.png'].map(roleOf))).toEqual([
    'diffuse',
    'normal-dx',
    'unused',
  ]);
  await editor.menu('Mesh', 'Plane');
  await expect
    .poll(problemsText)
    .toMatch(/green of wall_normal\.png is read as Y-[^]*wall_dirt\.png is not used/);

  await editor.panel('Maps');
  await editor.set('Role of wall_normal.png', 'Normal, Y+ (OpenGL)');
  await expect.poll(problemsText).toMatch(/^The green of wall_normal\.png is probably flipped/m);
  await editor.panel('Maps');
  await editor.set('Role of wall_normal.png', 'Normal, Y- (DirectX)');
  await editor.set('Role of wall_dirt.png', 'Diffuse');
  expect(await roleOf('wall_color.png')).toBe('unused');
  await editor.menu('Edit', /^Undo/);
  const { project } = await editor.saveAs('wall.veneer');
  expect(listAssignments(project).map(({ file, role }) => [file, role])).toEqual([
    ['wall/wall_color.png', 'diffuse'],
    ['wall/wall_normal.png', 'normal-dx'],
  ]);
  await expect.poll(problemsText).toMatch(/^No problems/);
});

it('opens a ZIP archive, and folds away what needs no action', async () => {
  const obj = `${QUAD_VERTICES.replaceAll(/vt (\d)/g, (_, u: string) => `vt ${Number(u) + 1}`)}${QUAD_FACE}`;
  const zip = zipOf({
    'sign/sign.obj': obj,
    'sign/sign_color.png': pngFile(1, 1, [8, 2], [0, 200, 100, 50]),
  });
  await editor.openFile(join(writeFiles({ 'sign.zip': zip }, editor.folder), 'sign.zip'));
  expect(await roleOf('sign_color.png')).toBe('diffuse');
  await expect.poll(problemsText).toMatch(/^No problems[^]*1 note needs no action$/);
  await editor.page.getByText('1 note needs no action').click();
  expect(await problemsText()).toContain('all in one other tile');
  const { project } = await editor.saveAs('sign.veneer');
  expect(listAssignments(project)[0].file).toMatch(/^sign\.assets\/sign-\w+\/sign\/sign_color\.png$/);
});

it('replaces the mesh under the layers, and unwraps it into an asset', async () => {
  const folder = writeFiles(
    {
      'part.stl': quadStl('binary'),
      'a.obj': `mtllib a.mtl\n${QUAD_VERTICES}usemtl m\n${QUAD_FACE}`,
      'a.mtl': 'newmtl m\nmap_Kd Tex\\A.PNG',
    },
    join(editor.folder, 'prop'),
  );
  await writeImage(testContext(), join(folder, 'tex/a.png'), () => [200, 100, 50]);
  await editor.openFile(join(folder, 'a.obj'));
  await editor.menu('Mesh', 'Replace with a file…');
  await editor.choose(join(folder, 'part.stl'));
  await expect.poll(problemsText).toMatch(/have no UVs/);

  await editor.menu('Mesh', 'Unwrap…');
  await editor.button('Unwrap', editor.page.getByRole('dialog')).click();
  await expect.poll(problemsText).toMatch(/^No problems/);
  const { project } = await editor.saveAs('prop.veneer');
  expect(listAssignments(project)).toMatchObject([{ file: 'prop/tex/a.png', role: 'diffuse' }]);
  expect(project.mesh).toMatchObject({
    file: expect.stringMatching(/^prop\.assets\/part-unwrapped-\w+\.glb$/),
  });
  expect(existsSync(join(editor.folder, (project.mesh as { file: string }).file))).toBe(true);
});

it('asks what a dropped mesh is for, and can open it with its own materials', async () => {
  await editor.menu('File', 'New…');
  await editor.button('Create').click();
  await editor.menu('Layer', 'Add a fill layer');
  const dataTransfer = await editor.page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(bytes)], 'quad.glb'));
      return transfer;
    },
    [...asGlb(quadGltf())],
  );
  await editor.page.getByRole('tree').dispatchEvent('drop', { dataTransfer });
  await editor.button('Open as a new project').click();
  await editor.button("Don't save").click();
  await expect.poll(() => editor.layerNames()).toEqual(['Base']);
  expect((await editor.saveAs('dropped.veneer')).project.materials[0].name).toBe('paint');
});

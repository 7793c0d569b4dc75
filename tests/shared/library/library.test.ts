import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'pathe';
import { expect, test } from 'vitest';
import { encodeText } from '@shared/files/text';
import { loadImage } from '@shared/formats/images/load-image';
import { evaluateMaterial } from '@shared/layers/evaluate-material';
import { channelsInUse } from '@shared/layers/stack/channels-in-use';
import { applyItem } from '@shared/library/apply-item';
import { itemOf } from '@shared/library/item';
import { findItem, listLibrary, ownFolder, readItem, thumbnailPath } from '@shared/library/library';
import { projectOfItem } from '@shared/library/preview';
import { saveItem } from '@shared/library/save-item';
import { matches } from '@shared/library/search';
import { materialOnMesh } from '@shared/project/material-on-mesh';
import { openProject } from '@shared/project/project-file';
import { pathsOf } from '@shared/project/project-paths';
import { testContext } from '../../fixtures/context';
import { constant, fill, imageOf, imageSource, largestDifference, projectOf } from '../../fixtures/layers';

test('each built-in material needs no image, has a category and a thumbnail, and gives finite values', async () => {
  const context = testContext();
  const entries = await listLibrary(context);
  expect(entries.filter(({ item }) => item.shading).length).toBeGreaterThanOrEqual(12);
  for (const { id, path, item } of entries) {
    expect(item.category, id).toBeDefined();
    expect(item.category === 'overlay', id).toBe(!item.shading);
    expect(pathsOf(item), id).toEqual([]);
    expect(await loadImage(context, thumbnailPath(path)), id).toMatchObject({ width: 160, channels: 4 });
    const project = projectOfItem(item);
    // A prime, so that no regular pattern averages to the same in every texel.
    Object.assign(project.materials[0], { width: 37, height: 37 });
    const channels = await evaluateMaterial(context, materialOnMesh(project, project.materials[0].id));
    expect(Object.keys(channels).sort(), id).toEqual(channelsInUse(project.materials[0]).sort());
    expect(
      Object.values(channels).every(({ data }) => data.every(Number.isFinite)),
      id,
    ).toBe(true);
    const { diffuse, bump, roughness } = channels;
    expect
      .soft(new Set([diffuse, bump, roughness].flatMap((image) => [...(image?.data ?? [])])).size, id)
      .toBeGreaterThan(20);
  }
  expect(context.warnings).toEqual([]);
});

test('search takes every word, from names, descriptions, categories and tags', async () => {
  const entries = await listLibrary(testContext());
  const found = (query: string) => entries.filter(({ item }) => matches(item, query)).map(({ id }) => id);
  expect(found(' MARBLE  gold')).toEqual(['black-marble']);
  expect(found('fabric')).toEqual(['denim', 'leather', 'satin', 'velvet', 'tartan']);
});

test('a material hides the glow and the holes of the one below, but not its normal map', async () => {
  const context = testContext();
  const project = projectOf([
    fill({ glow: constant(1), alpha: constant(0), normal: constant([1, 0.5, 0.5]) }),
  ]);
  applyItem(project.materials[0], await findItem(context, 'White Marble'));
  const { glow, alpha, normal } = await evaluateMaterial(context, materialOnMesh(project, 'm'));
  expect([glow, alpha, normal].map((image) => [...image!.data])).toEqual([[0, 0, 0], [1], [1, 0, 0]]);
  expect(project.materials[0].shading.model).toBe('microfacet');
});

test('an overlay leaves the shading and the other channels alone', async () => {
  const [material] = projectOf([fill({ glow: constant(1) })]).materials;
  applyItem(material, await findItem(testContext(), 'dust'));
  expect(material.shading.model).toBe('blinn-phong');
  expect(material.layers[1]).toMatchObject({ name: 'Dust', layers: [{ name: 'Dust' }] });
});

test("a material takes the coat off the one below and brings its index, but leaves the artist's own channels", async () => {
  const context = testContext();
  const project = projectOf([fill({ coat: constant(1), user1: constant(1) })]);
  applyItem(project.materials[0], await findItem(context, 'clear-glass'));
  const { coat, user1 } = await evaluateMaterial(context, materialOnMesh(project, 'm'), { size: 4 });
  expect([coat!.data[0], user1!.data[0], project.materials[0].shading.ior]).toEqual([0, 1, 1.52]);
});

test("car paint's coat lies on the normal map below", async () => {
  const context = testContext();
  const project = projectOf([fill({ normal: constant([0.8, 0.5, 0.9]) })]);
  applyItem(project.materials[0], await findItem(context, 'car-paint'));
  const { coatNormal } = await evaluateMaterial(context, materialOnMesh(project, 'm'), { size: 8 });
  expect(largestDifference(coatNormal!.data.subarray(0, 3), [0.6, 0, 0.8])).toBeLessThan(0.02);
});

test('an overlay on glass stops the light as far as it hides the color', async () => {
  const context = testContext();
  const project = projectOf([fill({ diffuse: constant(1), transmission: constant(1) })]);
  const layers = [fill({ diffuse: { ...constant(0), opacity: 0.5 } }, { opacity: 0.5 })];
  applyItem(
    project.materials[0],
    itemOf({ name: 'Soot', tags: '', layers: projectOf(layers).materials[0].layers }),
  );
  const { diffuse, transmission, coat } = await evaluateMaterial(context, materialOnMesh(project, 'm'));
  expect([diffuse!.data[0], transmission!.data[0], coat]).toEqual([0.75, 0.75, undefined]);
});

test('a saved material stays in its folder whatever its name, and outlives its images', async () => {
  const context = testContext();
  const source = await imageSource(
    context,
    imageOf({ width: 16, height: 16 }, 1, 8, (x, y) => [16 * y + x]),
  );
  const project = projectOf([fill({ bump: { source } })]);
  const before = await evaluateMaterial(context, materialOnMesh(project, 'm'));
  const item = {
    ...itemOf({ ...project.materials[0], name: '../<b> CON', tags: 'a, b' }),
    mesh: 'plane' as const,
  };
  const path = await saveItem(context, item);
  rmSync(source.file);
  expect(path).toBe(join(ownFolder(context), '__b_-con.json'));
  const [entry] = await listLibrary(context);
  expect(entry).toMatchObject({ own: true, item: { name: '../<b> CON', tags: ['a', 'b'] } });
  const after = await evaluateMaterial(context, materialOnMesh(projectOfItem(entry.item), 'material-1'), {
    size: 16,
  });
  expect(largestDifference(after.bump!.data, before.bump!.data)).toBe(0);
});

test('a damaged file is named with its place, and the rest are listed', async () => {
  const context = testContext();
  const count = (await listLibrary(context)).length;
  await context.files.write(join(ownFolder(context), 'bad.json'), encodeText('{"version": 1,\n"name": 3}'));
  await context.files.write(join(ownFolder(context), 'new.json'), encodeText('{"version": 99}'));
  expect(await listLibrary(context)).toHaveLength(count);
  expect(context.warnings.map(({ message }) => message).sort()).toEqual([
    expect.stringMatching(/bad\.json: line 2/),
    expect.stringMatching(/new\.json: a newer Veneer/),
  ]);
});

test('a file that was saved as UTF-16 with CRLF reads the same', async () => {
  const context = testContext();
  const [original, copy] = [resolve('resources/library/brick.json'), join(context.scratch, 'brick.json')];
  writeFileSync(copy, `\ufeff${readFileSync(original, 'utf8').replaceAll('\n', '\r\n')}`, 'utf16le');
  expect(await readItem(context, copy)).toEqual(await readItem(context, original));
});

test('the welcome sample opens with nothing to bake and nothing to warn of', async () => {
  const labels = new Set<string | undefined>();
  const context = testContext({ progress: (_, label) => void labels.add(label) });
  const project = await openProject(context.files, resolve('resources/samples/welcome/welcome.veneer'));
  const channels = await evaluateMaterial(context, materialOnMesh(project, project.materials[0].id), {
    size: 48,
    preview: true,
  });
  expect(Object.keys(channels)).toEqual(['diffuse', 'roughness', 'metallic', 'bump', 'glow', 'occlusion']);
  expect([...labels].join()).not.toMatch(/Baking/);
  expect(context.warnings).toEqual([]);
});

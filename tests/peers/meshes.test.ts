import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join, resolve } from 'pathe';
import { expect, it } from 'vitest';
import { isMeshFile } from '@shared/formats/meshes/extensions';
import { loadGeometry, loadModel } from '@shared/formats/meshes/load-model';
import { importFiles } from '@shared/import/import-files';
import { boundsOf, triangleCount } from '@shared/mesh/mesh';
import { temporaryFolder, testContext } from '../fixtures/context';
import { exported } from '../fixtures/export';
import { testData } from '../fixtures/test-data';

const FIXTURES = resolve('tests/fixtures/files/fbx');

/** What assimp 5.2 refuses, with the file that holds the same mesh, or the count in the file's text. */
const STAND_INS: Record<string, string | number> = {
  'pbr-mat-ext.obj': 2,
  'BoxMeshopt.glb': 'Box.glb',
  'maya_cube_6100_binary.fbx': 'maya_cube.obj',
};

function assimpTriangles(file: string, folder: string) {
  const output = join(folder, 'out.stl');
  execFileSync('assimp', ['export', file, output, '-fstlb', '-tri', '-ptv'], { stdio: 'ignore' });
  return readFileSync(output).readUInt32LE(80);
}

async function expectAssimpsCounts(root: string, least: number) {
  const [context, folder] = [testContext(), temporaryFolder()];
  const files = (readdirSync(root, { recursive: true }) as string[]).filter(isMeshFile);
  const [ours, theirs] = [new Map(), new Map()];
  for (const name of files) {
    const file = join(root, name);
    const standIn = STAND_INS[basename(file)] ?? basename(file);
    ours.set(name, triangleCount((await loadModel(context, file)).mesh));
    theirs.set(
      name,
      typeof standIn === 'number' ? standIn : assimpTriangles(join(file, '..', standIn), folder),
    );
  }
  expect(files.length).toBeGreaterThanOrEqual(least);
  expect(ours).toEqual(theirs);
}

it('finds as many triangles as assimp in our own FBX files', () => expectAssimpsCounts(FIXTURES, 4));

it('opens every mesh of the public corpus, with as many triangles as assimp finds', (test) =>
  expectAssimpsCounts(testData(test, 'corpus/meshes'), 71));

it("writes a GLB from an FBX that assimp places where Blender's own OBJ is", async () => {
  const context = testContext();
  const { project } = await importFiles(context, [join(FIXTURES, 'cart.fbx')]);
  const { folder } = await exported(context, project, { preset: 'gltf' });
  execFileSync('assimp', ['export', join(folder, 'p.glb'), join(folder, 'p.stl'), '-fstlb', '-ptv'], {
    stdio: 'ignore',
  });
  const cornersOf = async (file: string) => Object.values(boundsOf(await loadGeometry(context, file))).flat();
  const truth = await cornersOf(join(FIXTURES, 'cart.obj'));
  expect(await cornersOf(join(folder, 'p.stl'))).toEqual(truth.map((value) => expect.closeTo(value, 4)));
});

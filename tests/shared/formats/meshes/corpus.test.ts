import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'pathe';
import { describe, expect, it } from 'vitest';
import { isMeshFile } from '@shared/formats/meshes/extensions';
import { loadGeometry, loadModel } from '@shared/formats/meshes/load-model';
import { triangleCount, type Mesh } from '@shared/mesh/mesh';
import { temporaryFolder, testContext } from '../../../fixtures/context';
import { cornersOf } from '../../../fixtures/meshes';
import { testData } from '../../../fixtures/test-data';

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

/** The greatest distance from a corner of one mesh to the nearest of the other, in position and normal. */
function farthestCorner(from: Mesh, to: Mesh, turn = (vector: number[]) => vector) {
  const listOf = (mesh: Mesh, map: typeof turn) => {
    const normals = cornersOf(mesh, 'normals');
    return cornersOf(mesh, 'positions').map((position, at) => [...map(position), ...map(normals[at])]);
  };
  const distinct = (list: number[][]) => [...new Map(list.map((each) => [each.join(), each])).values()];
  const targets = distinct(listOf(to, (vector) => vector));
  const distance = (a: number[], b: number[]) =>
    a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0);
  return Math.max(
    ...distinct(listOf(from, turn)).map((a) =>
      targets.reduce((least, b) => Math.min(least, distance(a, b)), Infinity),
    ),
  );
}

describe('the public corpus', () => {
  it('opens every mesh, with as many triangles as assimp finds', async (test) => {
    const corpus = testData(test, 'corpus/meshes');
    if (spawnSync('assimp', ['version']).error) test.skip('assimp is not installed');
    const [context, folder] = [testContext(), temporaryFolder()];
    const files = (readdirSync(corpus, { recursive: true }) as string[]).filter(isMeshFile);
    const [ours, theirs] = [new Map(), new Map()];
    for (const name of files) {
      const file = join(corpus, name);
      const standIn = STAND_INS[basename(file)] ?? basename(file);
      ours.set(name, triangleCount((await loadModel(context, file)).mesh));
      theirs.set(
        name,
        typeof standIn === 'number' ? standIn : assimpTriangles(join(file, '..', standIn), folder),
      );
    }
    expect(files.length).toBeGreaterThan(70);
    expect(ours).toEqual(theirs);
  });

  it.for([
    ['blender_282_suzanne', '7400_binary'],
    ['blender_340_mirrored_normals', '7400_binary'],
    ['blender_340_z_up', '7400_binary'],
    ['max_geometry_transform', '7700_binary'],
    ['maya_cube', '6100_binary'],
    ['maya_cube', '7500_ascii'],
    ['maya_cube', '7500_binary'],
    ['maya_pivots', '7500_binary'],
  ])('places the corners of %s (%s) as in its ground truth', async ([stem, form], test) => {
    const context = testContext();
    const truth = await loadGeometry(context, testData(test, `corpus/meshes/ufbx/${stem}.obj`));
    const mesh = await loadGeometry(context, testData(test, `corpus/meshes/ufbx/${stem}_${form}.fbx`));
    // The OBJ from 3ds Max was left with Z up.
    const turn = stem.startsWith('max') ? ([x, y, z]: number[]) => [x, z, -y] : undefined;
    expect(farthestCorner(truth, mesh, turn)).toBeLessThan(0.001);
  });
});

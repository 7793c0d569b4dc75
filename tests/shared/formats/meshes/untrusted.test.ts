import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { loadMesh } from '@shared/formats/meshes/load-mesh';
import { importFiles } from '@shared/import/import-files';
import { createCache } from '@shared/jobs/cache';
import { VeneerError } from '@shared/problems/problem';
import { projectSchema } from '@shared/project/project';
import { testContext } from '../../../fixtures/context';
import {
  asBinaryFbx,
  asGlb,
  asTextFbx,
  quadFbx,
  quadGltf,
  quadPly,
  quadStl,
} from '../../../fixtures/mesh-files';
import { modelOf, QUAD_FACE, QUAD_VERTICES } from '../../../fixtures/meshes';

const OBJ = `mtllib a.mtl\no a\n${QUAD_VERTICES}vn 0 0 1\nusemtl a\ns 1\n${QUAD_FACE}f -1//1 -2//1 \\\n-3//1\n`;
const MTL = 'newmtl a\nKd 1 0.5 0\nNs 10\nd 0.5\nPr 0.5\nmap_Kd -s 2 2 -o 1 1 a.png\nbump b.png -bm 2\n';

const SAMPLES: [string, Buffer][] = [
  ['a.obj', Buffer.from(OBJ)],
  ['a.mtl', Buffer.from(MTL)],
  ['a.glb', asGlb(quadGltf())],
  ['text.fbx', Buffer.from(asTextFbx(quadFbx()))],
  ['binary.fbx', asBinaryFbx(quadFbx())],
  ['text.ply', quadPly('ascii')],
  ['binary.ply', quadPly('binary_little_endian')],
  ['text.stl', quadStl('text')],
  ['binary.stl', quadStl('binary')],
];

/** Set FUZZ_RUNS for a longer search. */
const RUNS = Number(process.env.FUZZ_RUNS ?? 100);

const INSERTS = [
  '-1',
  '0',
  '4294967295',
  '1e400',
  'nan',
  '\n',
  '\\',
  '/',
  '"',
  '{',
  '}',
  ',',
  '\0',
  '\xff\xff\xff\x7f',
  '',
];

/** Overwrites, inserts, removes and cuts short. */
const damage = fc.array(
  fc.record({
    place: fc.nat(),
    removed: fc.nat(6),
    insert: fc.oneof(fc.constantFrom(...INSERTS), fc.nat(255)),
  }),
  { minLength: 1, maxLength: 3 },
);

/** Imports files that lie in memory, and checks that the outcome is a whole mesh or a named error. */
function checker() {
  const base = testContext();
  return async (files: Record<string, Uint8Array>, name: string) => {
    const context = {
      ...base,
      cache: createCache(2 ** 24),
      files: {
        ...base.files,
        read: async (path: string) => new Uint8Array(files[path.slice(1)]),
        write: async (path: string, bytes: Uint8Array) => void (files[path.slice(1)] = bytes),
        stat: async (path: string) => files[path.slice(1)] && { kind: 'file' as const, size: 0, modified: 0 },
        locate: async (_: string, reference: string) =>
          Object.hasOwn(files, reference) ? `/${reference}` : undefined,
      },
    };
    try {
      const { project } = await importFiles(context, [`/${name}`]);
      const { positions, normals, indices } = await loadMesh(context, projectSchema.parse(project).mesh);
      expect([...positions, ...normals].every(Number.isFinite)).toBe(true);
      expect(Math.max(...indices)).toBeLessThan(positions.length / 3);
    } catch (error) {
      if (!(error instanceof VeneerError)) throw error;
      // `cannotRead` also wraps accidents, whose message would mean nothing to an artist.
      expect(error.cause).toBeInstanceOf(VeneerError);
    }
  };
}

describe('damaged meshes', () => {
  it.each(SAMPLES)('%s gives a mesh or a named error', async (name, sample) => {
    const check = checker();
    const property = fc.asyncProperty(damage, async (edits) => {
      let bytes = sample;
      for (const { place, removed, insert } of edits) {
        const at = place % (bytes.length + 1);
        const added = typeof insert === 'number' ? Buffer.of(insert) : Buffer.from(insert, 'latin1');
        const rest = at + (removed < 4 ? added.length : removed === 4 ? 0 : removed === 5 ? 9 : bytes.length);
        bytes = Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(rest)]);
      }
      await check({ 'a.obj': Buffer.from(OBJ), [name]: bytes }, name.replace('.mtl', '.obj'));
    });
    await fc.assert(property, { numRuns: RUNS, unbiased: true });
  });

  it('a glTF with any one value replaced gives a mesh or a named error', async () => {
    const check = checker();
    const texture = { index: 0, extensions: { KHR_texture_transform: { scale: [2, 2], rotation: 1 } } };
    const json = quadGltf({
      nodes: [
        { children: [1], scale: [1, 1, 1] },
        { mesh: 0, name: 'a' },
      ],
      materials: [
        {
          alphaMode: 'MASK',
          normalTexture: { index: 0, scale: 1 },
          emissiveFactor: [1, 1, 1],
          emissiveTexture: texture,
        },
      ],
      textures: [{ source: 0, sampler: 0 }],
      samplers: [{ wrapS: 33071 }],
      images: [{ uri: 'a.png' }],
      extensionsUsed: ['KHR_texture_transform'],
    });
    const values = fc.constantFrom(null, undefined, -1, 0, 1, 0.5, 1e9, 1e300, '', 'x', [], [0, 0], {}, true);
    const property = fc.asyncProperty(fc.integer({ min: 1, max: 150 }), values, async (place, value) => {
      let count = 0;
      await check(
        { 'a.gltf': Buffer.from(JSON.stringify(json, (_, own) => (count++ === place ? value : own))) },
        'a.gltf',
      );
    });
    await fc.assert(property, { numRuns: 2 * RUNS, unbiased: true });
  });
});

describe('limits', () => {
  const withCount = (count: number) =>
    quadGltf().accessors.map(({ bufferView: _, ...rest }) => ({ ...rest, count }));
  const star = Array.from({ length: 10_002 }, (_, at) => `v ${at} ${at % 2} 0\n`).join('');
  it.each<[string, string | Uint8Array, RegExp]>([
    ['many.gltf', JSON.stringify(quadGltf({ accessors: withCount(3e8) })), /limit of 30 million triangles/],
    [
      'hollow.gltf',
      JSON.stringify(quadGltf({ accessors: withCount(6e7) })),
      /claims far more data than it holds/,
    ],
    [
      'many.ply',
      quadPly('ascii').toString().replace('face 1', 'face 40000000'),
      /limit of 30 million triangles/,
    ],
    ['hollow.ply', quadPly('ascii').toString().replace('vertex 4', 'vertex 900000000'), /cut short/],
    ['hollow.stl', quadStl('binary').fill(255, 80, 84), /cut short/],
    ['deep.fbx', 'a1: {'.repeat(1000), /nests too deeply/],
    [
      'concave.obj',
      `${star}f ${Array.from({ length: 10_002 }, (_, at) => at + 1).join(' ')}`,
      /limit of 10000 corners/,
    ],
    [
      'materials.obj',
      QUAD_VERTICES + Array.from({ length: 4097 }, (_, at) => `usemtl ${at}\nf 1 2 3\n`).join(''),
      /limit of 4096 materials/,
    ],
  ])('refuses %s', async (name, content, message) => {
    await expect(modelOf({ [name]: content })).rejects.toThrow(message);
  });
});

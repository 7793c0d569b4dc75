import { vec3 } from 'gl-matrix';
import { describe, expect, it } from 'vitest';
import type { Mesh, Vector3 } from '@shared/mesh/mesh';
import { createPrimitive } from '@shared/mesh/primitives';
import { castRay } from '@shared/rays/cast-ray';
import { buildRayTree } from '@shared/rays/ray-tree';
import { fanSeed, withTracer } from '@shared/rays/tracer';
import { testContext } from '../../fixtures/context';
import { seeded } from '../../fixtures/images';

type Geometry = Pick<Mesh, 'positions' | 'indices'>;

const randomVector = (random: () => number) => [0, 0, 0].map(() => 2 * random() - 1) as Vector3;
const unit = (vector: Vector3) => vec3.normalize([0, 0, 0], vector) as Vector3;

function soup(count: number, size: number, random: () => number): Geometry {
  const corners = Array.from({ length: count }, () => randomVector(random)).flatMap((center) =>
    [0, 1, 2].flatMap(() => randomVector(random).map((value, axis) => center[axis] + size * value)),
  );
  return { positions: new Float32Array(corners), indices: new Uint32Array(3 * count).map((_, at) => at) };
}

/** Möller and Trumbore's test on every triangle, in double precision. */
function nearestByBruteForce({ positions, indices }: Geometry, origin: Vector3, direction: Vector3) {
  let nearest: { triangle: number; baryU: number; baryV: number; distance: number } | undefined;
  const corner = (at: number) => [0, 1, 2].map((axis) => positions[3 * indices[at] + axis]) as Vector3;
  for (let triangle = 0; triangle < indices.length / 3; triangle++) {
    const a = corner(3 * triangle);
    const [ab, ac, ao] = [corner(3 * triangle + 1), corner(3 * triangle + 2), origin].map((point) =>
      vec3.sub([0, 0, 0], point, a),
    );
    const [p, q] = [vec3.cross([0, 0, 0], direction, ac), vec3.cross([0, 0, 0], ao, ab)];
    const [baryU, baryV, distance] = [vec3.dot(ao, p), vec3.dot(direction, q), vec3.dot(ac, q)].map(
      (value) => value / vec3.dot(ab, p),
    );
    if (baryU < 0 || baryV < 0 || baryU + baryV > 1 || !(distance >= 0)) continue;
    if (!nearest || distance < nearest.distance) nearest = { triangle, baryU, baryV, distance };
  }
  return nearest;
}

describe('a ray', () => {
  it.each([0, 1, 5, 300])('finds the hit that a test of all %i triangles finds', async (count) => {
    const random = seeded(count + 1);
    const mesh = soup(count, count < 10 ? 1.5 : 0.3, random);
    withTracer(await buildRayTree(testContext(), mesh), (tracer) => {
      for (let ray = 0; ray < 300; ray++) {
        const [origin, direction] = [randomVector(random), unit(randomVector(random))];
        const expected = nearestByBruteForce(mesh, origin, direction);
        const hit = castRay(tracer, origin, direction);
        expect(hit?.triangle).toBe(expected?.triangle);
        if (!hit || !expected) continue;
        expect(hit.distance).toBeCloseTo(expected.distance, 3);
        expect(hit.baryU).toBeCloseTo(expected.baryU, 3);
        expect(hit.baryV).toBeCloseTo(expected.baryV, 3);
      }
    });
  });

  it.each([
    ['sparse triangles', 0.1, 0.2],
    ['so many layers that its queues fill', 1.5, 3],
  ])('that is cast with its short neighbors meets the same in %s', async (_, size, length) => {
    const random = seeded(3);
    withTracer(await buildRayTree(testContext(), soup(6000, size, random)), (tracer) => {
      const count = 333;
      for (let ray = 0; ray < count; ray++) {
        const origin = randomVector(random).map((value) => ray / count - 0.5 + 0.05 * value);
        tracer.rays.set([...origin, length * random(), ...unit(randomVector(random)), 0], 8 * ray);
      }
      tracer.rays[8 * 40] = NaN;
      const [short, alone] = [tracer.castShort, tracer.castNearest].map((cast) => {
        tracer.hitWords.fill(0);
        cast(count);
        return Array.from({ length: count }, (_, ray) => [
          tracer.hits[4 * ray],
          tracer.hitWords[4 * ray + 3],
        ]);
      });
      expect(short).toEqual(alone);
      expect(alone.filter(([, triangle]) => triangle >= 0).length).toBeGreaterThan(20);
    });
  });

  it.each([
    { name: 'shader-ball', spacing: 0.002, far: 0 },
    { name: 'shader-ball', spacing: 0.05, far: 0 },
    { name: 'shader-ball', spacing: 0.004, far: 300 },
    { name: 'cube', spacing: 0.02, far: 0 },
  ] as const)(
    'gives rays that run side by side the hits of single rays: %o',
    async ({ name, spacing, far }) => {
      const { positions, indices } = createPrimitive(name);
      const mesh = { positions: positions.map((value) => value + far), indices };
      const groups = Uint16Array.from({ length: indices.length / 3 }, (_, triangle) => 1 + (triangle % 2));
      const random = seeded(8);
      withTracer(await buildRayTree(testContext(), mesh, { groups }), (tracer) => {
        let count = 0;
        for (let size = 1; count + size <= 1024; size += 3) {
          const at = 3 * Math.floor((random() * positions.length) / 3);
          const way = size % 5 === 0 ? [0, -1, 0] : unit(randomVector(random));
          const length = 0.05 + 0.3 * random();
          for (let ray = 0; ray < size; ray++) {
            const origin = randomVector(random).map(
              (value, axis) => mesh.positions[at + axis] + spacing * value - 0.6 * length * way[axis],
            );
            const bent = randomVector(random).map((value, axis) => way[axis] + 0.1 * (size % 5) * value);
            tracer.rays.set(
              [...origin, length, ...unit(bent as Vector3), size % 4 === 0 ? 2 : 0],
              8 * count++,
            );
          }
        }
        tracer.rays[8 * 500 + 1] = NaN;
        const distances = (): number[] =>
          Array.from({ length: count }, (_, ray) =>
            tracer.hitWords[4 * ray + 3] < 0 ? -1 : tracer.hits[4 * ray],
          );
        tracer.castShort(count);
        const together = distances();
        const rays = tracer.rays.slice();
        const alone = together.map((_, ray) => {
          tracer.rays.set(rays.subarray(8 * ray, 8 * ray + 8));
          tracer.castNearest(1);
          return tracer.hitWords[3] < 0 ? -1 : tracer.hits[0];
        });
        expect(together).toEqual(alone);
        expect(alone.filter((distance) => distance >= 0).length).toBeGreaterThan(200);
      });
    },
  );

  it.each(['sphere', 'cube'] as const)('never slips through a vertex or an edge of a %s', async (name) => {
    const mesh = createPrimitive(name);
    const random = seeded(3);
    const leaks = withTracer(await buildRayTree(testContext(), mesh), (tracer) =>
      [...mesh.indices.keys()].filter((corner) => {
        const next = corner - (corner % 3) + ((corner + 1) % 3);
        const origin = randomVector(random).map((value) => (corner % 2) * 0.2 * value) as Vector3;
        return [0, 0.5].some((share) => {
          const at = (index: number, axis: number) => mesh.positions[3 * mesh.indices[index] + axis];
          const toward = origin.map(
            (from, axis) => (1 - share) * at(corner, axis) + share * at(next, axis) - from,
          );
          return !castRay(tracer, origin, toward as Vector3);
        });
      }),
    );
    expect(leaks).toEqual([]);
  });

  it('sees only its group, ends at its length, and misses when it holds a NaN', async () => {
    const sheets = [1, 2].flatMap((z) => [-1, -1, z, 1, -1, z, 0, 1, z]);
    const mesh = { positions: new Float32Array(sheets), indices: Uint32Array.of(0, 1, 2, 3, 4, 5) };
    withTracer(await buildRayTree(testContext(), mesh, { groups: Uint16Array.of(1, 2) }), (tracer) => {
      expect(castRay(tracer, [0, 0, 0], [0, 0, 1])?.distance).toBe(1);
      expect(castRay(tracer, [0, 0, 0], [0, 0, 1], { group: 2 })?.distance).toBe(2);
      expect(castRay(tracer, [0, 0, 0], [0, 0, 1], { group: 2, length: 1.9 })).toBeUndefined();
      expect(castRay(tracer, [NaN, 0, 0], [0, 0, 1])).toBeUndefined();
      expect(castRay(tracer, [0, 0, 0], [0, 0, 0])).toBeUndefined();
    });
  });

  it.each([1e-3, 0.02, 0.5])('finds in a packet %d wide what it finds alone', async (width) => {
    const random = seeded(9);
    withTracer(await buildRayTree(testContext(), soup(3000, 0.15, random)), (tracer) => {
      for (let packet = 0; packet < 50; packet++) {
        const [origin, direction] = [randomVector(random), randomVector(random)];
        const near = (vector: Vector3) =>
          vector.map((value) => Math.fround(value + width * random())) as Vector3;
        const rays = Array.from({ length: 16 }, () => [near(origin), unit(near(direction))]);
        const alone = rays.map(
          ([from, along]) => castRay(tracer, from, along, { length: 2 })?.triangle ?? -1,
        );
        tracer.rays.set(rays.flatMap(([from, along]) => [...from, 2, ...along, 0]));
        tracer.castNearest(16);
        expect(rays.map((_, ray) => tracer.hitWords[4 * ray + 3])).toEqual(alone);
      }
    });
  });

  it('is traced through 200,000 copies of one triangle', async () => {
    const positions = Float32Array.of(-1, -1, 1, 1, -1, 1, 0, 1, 1);
    const indices = new Uint32Array(600_000).map((_, at) => at % 3);
    const tree = await buildRayTree(testContext(), { positions, indices });
    expect(withTracer(tree, (tracer) => castRay(tracer, [0, 0, 0], [0, 0, 1])?.distance)).toBe(1);
  });
});

describe('a fan', () => {
  /** The lattice that the kernel documents, about +Z. */
  function directionOf(index: number, samples: number, jitter: number, turn: number): Vector3 {
    const square = (index + jitter) / samples;
    const angle = 2 * Math.PI * (turn + (index * (3 - Math.sqrt(5))) / 2);
    const across = Math.sqrt(1 - square);
    return [across * Math.cos(angle), across * Math.sin(angle), Math.sqrt(square)];
  }

  it.each([
    ['scattered triangles', 64, () => soup(3000, 0.06, seeded(5))],
    ['scattered triangles', 150, () => soup(3000, 0.06, seeded(6))],
    ['a shader ball', 64, () => createPrimitive('shader-ball')],
    ['a torus', 7, () => createPrimitive('torus')],
  ])('is blocked by %s exactly as its %i rays are, one by one', async (_, samples, create) => {
    const random = seeded(samples);
    let differing = 0;
    let blocked = 0;
    withTracer(await buildRayTree(testContext(), create(), { fans: true }), (tracer) => {
      for (let fan = 0; fan < 400; fan++) {
        const origin = randomVector(random);
        const seed = Math.fround(fanSeed(random(), random())) * 1024;
        let open = 0;
        for (let ray = 0; ray < samples; ray++) {
          const direction = directionOf(ray, samples, (Math.floor(seed) + 0.5) / 1024, seed);
          if (!castRay(tracer, origin, direction, { length: 0.7 })) open++;
        }
        tracer.rays.set([...origin, 0.7, 0, 0, 1, 0, 0, 0, 0, seed / 1024]);
        tracer.castFans(1, samples, false);
        differing += Math.abs(Math.round(tracer.hits[3] * samples) - open);
        blocked += samples - open;
      }
    });
    expect(blocked).toBeGreaterThan(20 * samples);
    expect(differing).toBe(0);
  });
});

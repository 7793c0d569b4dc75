// Shows that a bake's time and memory grow no faster than the job. It bakes a generated rock from GLB to a 16-bit
// normal map, as whole processes on all cores, one run each: first with 4 and 16 times the triangles, and then with
// 4 and 16 times the texels. Memory is the peak resident set.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'pathe';
import { writeGlb } from '@shared/formats/meshes/write/write-glb';
import type { Mesh } from '@shared/mesh/mesh';
import { measureProcess, VENEER, WORK_FOLDER } from './measure';

const FOLDER = join(WORK_FOLDER, 'bake-scaling');

/** Quads along a side of the rock's cube, and the side of the map. */
const JOBS = [
  [210, 2048],
  [420, 2048],
  [840, 2048],
  [210, 4096],
  [210, 8192],
  [840, 8192],
];

/** A cube that is blown up to a ball, with bumps of the given height. Its normals are those of the bumps. */
function rock(quads: number, bumps: number): Mesh {
  const side = quads + 1;
  const [positions, normals] = [0, 1].map(() => new Float32Array(18 * side * side));
  const uvs = new Float32Array(12 * side * side);
  const indices = new Uint32Array(36 * quads * quads);
  for (let vertex = 0, corner = 0; vertex < 6 * side * side; vertex++) {
    const [face, row, column] = [
      Math.floor(vertex / side ** 2),
      Math.floor(vertex / side) % side,
      vertex % side,
    ];
    const sign = face < 3 ? 1 : -1;
    const onCube = [sign, sign * ((2 * column) / quads - 1), (2 * row) / quads - 1];
    const unit = [0, 1, 2].map((axis) => onCube[(axis + face) % 3] / Math.hypot(...onCube));
    const height = bumps * unit.reduce((sum, value) => sum + Math.sin(40 * value), 0);
    positions.set(
      unit.map((value) => value * (1 + height)),
      3 * vertex,
    );
    const slope = unit.map((value) => 40 * bumps * Math.cos(40 * value));
    const outward = 1 + height + slope.reduce((sum, value, axis) => sum + value * unit[axis], 0);
    const normal = unit.map((value, axis) => value * outward - slope[axis]);
    normals.set(
      normal.map((value) => value / Math.hypot(...normal)),
      3 * vertex,
    );
    uvs[2 * vertex] = ((face % 3) + 0.02 + (0.96 * column) / quads) / 3;
    uvs[2 * vertex + 1] = (Math.floor(face / 3) + 0.02 + (0.96 * row) / quads) / 2;
    if (row === quads || column === quads) continue;
    for (const step of [0, 1, side + 1, 0, side + 1, side]) indices[corner++] = vertex + step;
  }
  const parts = [{ object: 'rock', slot: 0, firstTriangle: 0, triangleCount: indices.length / 3 }];
  return { positions, normals, indices, parts, slots: ['rock'], ...(bumps === 0 && { uvs }) };
}

function rockFile(quads: number, bumps: number) {
  const path = join(FOLDER, `rock-${quads}.glb`);
  mkdirSync(FOLDER, { recursive: true });
  if (!existsSync(path)) writeFileSync(path, writeGlb(rock(quads, bumps)));
  return path;
}

export async function run() {
  const rows = [];
  let first;
  for (const [quads, size] of JOBS) {
    const meshes = ['--low', rockFile(16, 0), '--high', rockFile(quads, 0.01)];
    const flags = ['--maps', 'normal', '--size', String(size), '--distance', '0.1', '-o', FOLDER];
    const { seconds, megabytes } = await measureProcess([...VENEER, 'bake', ...meshes, ...flags]);
    first ??= { seconds, megabytes };
    rows.push({
      triangles: 12 * quads * quads,
      map: size,
      seconds: Number(seconds.toFixed(2)),
      MB: Math.round(megabytes),
      'x time': Number((seconds / first.seconds).toFixed(1)),
      'x memory': Number((megabytes / first.megabytes).toFixed(1)),
    });
  }
  console.table(rows);
}

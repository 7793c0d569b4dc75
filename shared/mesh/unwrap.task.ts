import { Atlas, Initialize, type MeshDecl } from 'watlas';
import { defineTask } from '../jobs/task';
import { boundsOf, type Mesh } from './mesh';
import { faceNormal } from './polygons';

/** xatlas drops triangles under a fixed area, so every mesh is given to it at this size. */
const WORKING_SIZE = 1000;

const MAX_PACKINGS = 4;

/** Growing a chart takes more than linear time, so those of a dense mesh are kept to about this many triangles. */
const CHART_TRIANGLES = 1000;
const DENSE_TRIANGLES = 20_000;

type IndexedMeshDecl = MeshDecl & { indexData: Uint32Array };

interface Input {
  mesh: Mesh;
  /** The triangles that share one texture. */
  triangles: Uint32Array;
  size: number;
  padding: number;
}

/** Cuts the triangles into charts and packs them with xatlas (Young 2018). Gives u and v for each corner. */
export const unwrapTask = defineTask('unwrap', async ({ mesh, triangles, size, padding }: Input) => {
  await Initialize();
  const atlas = new Atlas();
  try {
    const declared = declareMesh(mesh, triangles);
    atlas.addMesh(declared);
    atlas.computeCharts({ fixWinding: true, maxChartArea: largestChartArea(declared) });
    // The page comes out near the size that is asked for, and scaling it to that size scales the gaps too.
    let [gap, side] = [padding / 2, size];
    for (let packing = 0; packing < MAX_PACKINGS; packing++) {
      // xatlas's chart rotation swaps u and v, which mirrors them.
      atlas.packCharts({ resolution: size, padding: Math.ceil(gap), rotateCharts: false });
      side = Math.max(atlas.width, atlas.height, 1);
      if ((2 * Math.ceil(gap) * size) / side >= padding) break;
      gap = (padding * side) / size / 2;
    }
    return cornerUvs(atlas, side);
  } finally {
    atlas.delete();
  }
});

function declareMesh({ positions, normals, indices }: Mesh, triangles: Uint32Array): IndexedMeshDecl {
  const numbers = new Map<number, number>();
  const indexData = new Uint32Array(3 * triangles.length).map((_, corner) => {
    const vertex = indices[3 * triangles[Math.floor(corner / 3)] + (corner % 3)];
    if (!numbers.has(vertex)) numbers.set(vertex, numbers.size);
    return numbers.get(vertex) ?? 0;
  });
  const vertices = [...numbers.keys()];
  const gather = (values: Float32Array): Float32Array =>
    new Float32Array(3 * vertices.length).map((_, at) => values[3 * vertices[Math.floor(at / 3)] + (at % 3)]);
  const own = gather(positions);
  const { min, max } = boundsOf({ positions: own });
  const scale = WORKING_SIZE / (Math.max(...max.map((value, axis) => value - min[axis])) || 1);
  return {
    vertexPositionData: own.map((value, at) => (value - min[at % 3]) * scale),
    vertexPositionStride: 12,
    vertexNormalData: gather(normals),
    vertexNormalStride: 12,
    vertexCount: vertices.length,
    indexData,
    indexCount: indexData.length,
  };
}

/** 0 is no limit. */
function largestChartArea({ vertexPositionData, indexData }: IndexedMeshDecl): number {
  const count = indexData.length / 3;
  if (count < DENSE_TRIANGLES) return 0;
  const positions = { values: vertexPositionData, indices: new Int32Array(indexData) };
  const normal = new Float64Array(3);
  let area = 0;
  for (let corner = 0; corner < indexData.length; corner += 3) {
    faceNormal(positions, corner, corner + 3, normal);
    area += Math.hypot(...normal) / 2;
  }
  return (area * CHART_TRIANGLES) / count;
}

function cornerUvs(atlas: Atlas, side: number): Float32Array {
  const result = atlas.getMesh(0);
  const indices = new Uint32Array(result.indexCount);
  result.getIndexArray(indices);
  const vertices = Array.from({ length: result.vertexCount }, (_, index) => result.getVertex(index).uv);
  return new Float32Array(2 * indices.length).map((_, at) => vertices[indices[at >> 1]][at & 1] / side);
}

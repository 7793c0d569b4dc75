import { viewOf } from '../../../files/bytes';
import { defineTask } from '../../../jobs/task';
import { buildMesh, checkTriangleCount } from '../../../mesh/build-mesh';
import { DEFAULT_SLOT, triangleStarts, type FaceRun } from '../../../mesh/polygons';
import { firstEqualPoints } from '../../../mesh/weld';
import { damaged } from '../damaged';
import type { ParsedModel, WholeFile } from '../model';
import { NumberList } from '../number-list';
import { asSingleBytes, TextScanner } from '../text-scanner';

const HEADER_BYTES = 84;
const FACET_BYTES = 50;

/** STL has no shading normals. This keeps the edges of machined parts hard, and smooths sculpts. */
const CREASE_ANGLE = 30;

interface Facets {
  corners: Float32Array;
  runs: FaceRun[];
}

export const readStlTask = defineTask('read-stl', ({ bytes, name }: WholeFile): ParsedModel => {
  const { corners, runs } = isText(bytes) ? readText(asSingleBytes(bytes), name) : readBinary(bytes, name);
  const positions = { values: corners, indices: firstEqualPoints(corners, 3) };
  const faceStarts = triangleStarts(corners.length / 9);
  return { mesh: buildMesh({ positions, faceStarts, runs, creaseAngle: CREASE_ANGLE }) };
});

function facetCount(bytes: Uint8Array): number {
  return bytes.length < HEADER_BYTES ? NaN : viewOf(bytes).getUint32(80, true);
}

/** Binary files may begin with "solid" too, so the length and the next keyword decide. */
function isText(bytes: Uint8Array): boolean {
  if (bytes.length === HEADER_BYTES + FACET_BYTES * facetCount(bytes)) return false;
  const start = String.fromCharCode(...asSingleBytes(bytes.subarray(0, 2048)));
  return /^\s*solid[^\r\n]*[\r\n]\s*(facet|endsolid|color)/i.test(start);
}

function readBinary(bytes: Uint8Array, object: string): Facets {
  const count = facetCount(bytes);
  if (!(HEADER_BYTES + FACET_BYTES * count <= bytes.length)) throw damaged('it is cut short, or is no STL');
  checkTriangleCount(count);
  const view = viewOf(bytes);
  const corners = new Float32Array(9 * count);
  for (let facet = 0; facet < count; facet++) {
    const at = HEADER_BYTES + FACET_BYTES * facet + 12;
    for (let i = 0; i < 9; i++) corners[9 * facet + i] = view.getFloat32(at + 4 * i, true);
  }
  return { corners, runs: [{ object, material: DEFAULT_SLOT, firstFace: 0 }] };
}

function readText(bytes: Uint8Array, name: string): Facets {
  const scanner = new TextScanner(bytes);
  const corners = new NumberList(Float32Array);
  const runs: FaceRun[] = [{ object: name, material: DEFAULT_SLOT, firstFace: 0 }];
  while (scanner.hasMore()) {
    const keyword = scanner.word();
    if (keyword === 'vertex') {
      for (let axis = 0; axis < 3; axis++) corners.push(scanner.nextNumber());
    } else if (corners.length % 9 !== 0) {
      throw scanner.error('ends a facet that is no triangle');
    } else if (keyword === 'solid') {
      runs.push({
        object: scanner.restOfLine() || name,
        material: DEFAULT_SLOT,
        firstFace: corners.length / 9,
      });
    } else if (keyword === 'endsolid') scanner.skipLine();
  }
  if (corners.length % 9 !== 0) throw damaged('it is cut short');
  return { corners: corners.view(), runs };
}

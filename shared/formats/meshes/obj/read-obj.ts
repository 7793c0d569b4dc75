import { stemOf } from '../../../files/path-parts';
import { runTask, runTasks, step, type Context } from '../../../jobs/context';
import { checkTriangleCount } from '../../../mesh/build-mesh';
import type { ParsedModel } from '../model';
import { asSingleBytes, BACKSLASH, LINE_FEED, RETURN } from '../text-scanner';
import { assembleObjTask } from './assemble-obj.task';
import { parseObjChunkTask } from './parse-obj-chunk.task';

const CHUNK_BYTES = 2 ** 21;

const METERS_PER_UNIT = new Map(
  Object.entries({
    millimeters: 0.001,
    centimeters: 0.01,
    meters: 1,
    inches: 0.0254,
    feet: 0.3048,
    yards: 0.9144,
  }),
);

/** The format has no unit, but Maya states its own in a comment at the top. */
function statedUnit(bytes: Uint8Array): number | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, 256));
  return METERS_PER_UNIT.get(/^# This file uses (\w+) as units/m.exec(head)?.[1] ?? '');
}

/** Parses pieces of the file on all threads, and joins them on one. */
export async function readObj(context: Context, file: Uint8Array, path: string): Promise<ParsedModel> {
  const bytes = asSingleBytes(file);
  const inputs = [];
  for (let start = 0; start < bytes.length;) {
    const end = nextStatement(bytes, start + CHUNK_BYTES);
    inputs.push({ bytes, start, end });
    start = end;
  }
  let triangles = 0;
  const chunks = await runTasks(step(context, 0, 0.8), parseObjChunkTask, inputs, (chunk) => {
    triangles += chunk.positionIndices.length - 2 * chunk.faceSizes.length;
    checkTriangleCount(triangles);
  });
  const model = await runTask(step(context, 0.8, 1), assembleObjTask, { chunks, name: stemOf(path) });
  const metersPerUnit = statedUnit(bytes);
  return metersPerUnit ? { ...model, mesh: { ...model.mesh, metersPerUnit } } : model;
}

/** The first line end after `from` that certainly continues no line. */
function nextStatement(bytes: Uint8Array, from: number): number {
  let lastVisible = BACKSLASH;
  for (let at = from; at < bytes.length; at++) {
    if (bytes[at] > 32) lastVisible = bytes[at];
    else if ((bytes[at] === LINE_FEED || bytes[at] === RETURN) && lastVisible !== BACKSLASH) return at;
  }
  return bytes.length;
}

import { vec3 } from 'gl-matrix';
import { toDecimals } from '../../math/rounding';
import { boundsOf, type Bounds, type Mesh, type Vector3 } from '../../mesh/mesh';
import { framed, toFrame, type MeshFrame } from '../mesh-frame';
import {
  centerOf,
  fittedToBounds,
  longestSideOf,
  matchObject,
  restObjectOf,
  transformBounds,
  type RestObject,
} from './match-object';
import { objectsOf, ObjectVertices } from './object-vertices';
import { MAX_FRAME_OBJECTS, MAX_LANDMARKS, type SavedFrame, type SavedObject } from './saved-frame';
import { IDENTITY, transformPoint, type Similarity } from './similarity';

/** How a mesh relates to a saved frame. */
export interface FrameFit {
  /** The same center and side, with the objects as this mesh has them. */
  frame: SavedFrame;
  /** The objects that have moved apart from the whole since the frame was saved. */
  moved: string[];
  /** False if no object was found again. */
  recognized: boolean;
}

/** How many of the largest objects propose a transform for the whole mesh. */
const PROPOSERS = 8;

function describeObject(
  frame: MeshFrame,
  name: string,
  object: ObjectVertices,
  restFromFile: Similarity,
): SavedObject {
  const rounded = (values: number[]): Vector3 => values.map((value) => toDecimals(value, 6)) as Vector3;
  const atRest = (vertex: number): Vector3 =>
    toFrame(frame, transformPoint(restFromFile, object.positionOf(vertex)));
  const [min, max] = [Infinity, -Infinity].map((start): Vector3 => [start, start, start]);
  for (const vertex of object.vertices) {
    const position = atRest(vertex);
    vec3.min(min, min, position);
    vec3.max(max, max, position);
  }
  // Steps of the golden ratio spread over the vertices, whatever their order.
  const landmarks = new Map<string, number[]>();
  for (let step = 0; step < 8 * MAX_LANDMARKS && landmarks.size < MAX_LANDMARKS; step++) {
    const vertex = object.vertices[Math.floor(((step * 0.618034) % 1) * object.vertices.length)];
    landmarks.set(object.positionOf(vertex).join(), rounded([...atRest(vertex), ...object.uvOf(vertex)]));
  }
  return {
    name,
    triangles: object.triangles,
    min: rounded(min),
    max: rounded(max),
    landmarks: [...landmarks.values()].flat(),
  };
}

function describeMesh(
  { center, side }: MeshFrame,
  objects: Map<string, ObjectVertices>,
  whole: Similarity,
  apart: Map<string, Similarity>,
): SavedFrame {
  const largest = [...objects].sort(([, a], [, b]) => longestSideOf(b.bounds) - longestSideOf(a.bounds));
  return {
    center,
    side,
    ...(whole !== IDENTITY && { restFromFile: whole }),
    objects: largest.slice(0, MAX_FRAME_OBJECTS).map(([name, object]) => ({
      ...describeObject({ center, side }, name, object, apart.get(name) ?? whole),
      ...(apart.has(name) && { restFromFile: apart.get(name) }),
    })),
  };
}

/** A new frame, whose rest pose is the mesh as it is. */
export function captureFrame(mesh: Mesh): SavedFrame {
  return describeMesh(framed(mesh), objectsOf(mesh), IDENTITY, new Map());
}

interface ObjectPair {
  saved: SavedObject;
  rest: RestObject;
  object: ObjectVertices;
}

/** The transform that most objects agree on. It is `before` unless another has more of them. */
function transformOfWhole(pairs: ObjectPair[], before: Similarity): Similarity | undefined {
  const voters = pairs.filter(({ saved }) => !saved.restFromFile).slice(0, PROPOSERS);
  const proposed = voters.map(({ rest, object }) => matchObject(rest, object, [before]));
  if (proposed.every((each) => each === undefined)) return undefined;
  if (proposed.every((each) => each === undefined || each === before)) return before;
  const candidates = [...new Set([before, ...proposed.filter((each) => each !== undefined)])];
  const votes = candidates.map(
    (each) => voters.filter(({ rest, object }) => matchObject(rest, object, [each]) === each).length,
  );
  return candidates[votes.indexOf(Math.max(...votes))];
}

/** For a mesh in which nothing is recognized: it stays if it is about where the old one was, or else takes its bounds. */
function transformByBounds(mesh: Mesh, rests: RestObject[], before: Similarity): Similarity {
  if (rests.length === 0) return before;
  const old: Bounds = boundsOf({
    positions: Float32Array.from(rests.flatMap(({ bounds }) => [...bounds.min, ...bounds.max])),
  });
  const now = transformBounds(before, boundsOf(mesh));
  const ratio = longestSideOf(now) / longestSideOf(old);
  const isNear =
    ratio > 0.5 && ratio < 2 && vec3.distance(centerOf(now), centerOf(old)) < longestSideOf(old) / 2;
  return isNear ? before : fittedToBounds(before, boundsOf(mesh), old);
}

/** Finds the frame's objects in a mesh, which may have other units, axes, UVs, triangles and objects by now. */
export function fitFrame(mesh: Mesh, frame: SavedFrame): FrameFit {
  const objects = objectsOf(mesh);
  const known = new Set(frame.objects.map(({ name }) => name));
  // An object that has lost its name is looked for among all that are new.
  const newcomers = new ObjectVertices(
    mesh,
    mesh.parts.filter(({ object }) => !known.has(object)),
  );
  const pairs = frame.objects.map((saved) => ({
    saved,
    rest: restObjectOf(frame, saved),
    object: objects.get(saved.name) ?? newcomers,
  }));
  const before = frame.restFromFile ?? IDENTITY;
  const agreed = transformOfWhole(
    pairs.filter(({ object }) => object.triangles > 0),
    before,
  );
  const apart = new Map<string, Similarity>();
  const moved: string[] = [];
  let recognized = agreed !== undefined;
  for (const { saved, rest, object } of pairs) {
    if (object === newcomers) continue;
    const own = saved.restFromFile;
    const found = matchObject(rest, object, [agreed ?? before, ...(own ? [own] : [])]);
    const transform = found ?? ((agreed ?? before) === before ? own : undefined);
    recognized ||= found !== undefined;
    if (!transform || transform === (agreed ?? before)) continue;
    apart.set(saved.name, transform);
    if (transform !== own) moved.push(saved.name);
  }
  const whole =
    agreed ??
    (recognized
      ? before
      : transformByBounds(
          mesh,
          pairs.map(({ rest }) => rest),
          before,
        ));
  return { frame: describeMesh(frame, objects, whole, recognized ? apart : new Map()), moved, recognized };
}

import { loadMesh, meshVersion } from '../../formats/meshes/load-mesh';
import { loadGeometry } from '../../formats/meshes/load-model';
import { runTask, step, type Context } from '../../jobs/context';
import { toDigits } from '../../math/rounding';
import type { MeshSource } from '../../mesh/mesh-source';
import type { MeshWithTangents } from '../../normal-math/frame';
import { VeneerError, type Problem } from '../../problems/problem';
import { highFilesOf, type BakeSettings } from '../settings/settings';
import { alignmentProblem, findAlignment } from './alignment';
import { loadHighPoly } from './high-poly';
import type { BakeScene, Bevel } from './job';
import { loadCage, type LowPoly } from './load-cage';
import type { MaterialSource } from './materials';
import { planObjects, type BakeObjects } from './objects';
import { piecesTask } from './pieces.task';
import { placeScene, type PlacedScene, type SceneInputs } from './place-scene';
import { placeMesh } from './placement';
import { estimateDistance, surveyPieces, unreachedProblems } from './reach';
import { smoothPatchesTask } from './smooth-patches.task';

interface SceneOptions {
  /** Of the high-poly, or else of the mesh itself. Without them, every surface is opaque. */
  materials?: MaterialSource;
  /** See `BakeScene.asFormat1`. */
  asFormat1?: boolean;
  /** Off, the low-poly's tangents are left empty, which spares computing them where no map needs them. */
  tangents?: boolean;
}

/**
 * Reads the meshes and prepares them for rays, and warns of what a bake would get wrong. Each costly step is cached,
 * so a change of distance is quick.
 * @example
 * const { scene } = await loadBakeScene(context, project.mesh, project.bake);
 * const maps = await bakeMaterial(context, { scene, settings, size, slots: [0], name }, surroundings);
 */
export async function loadBakeScene(
  context: Context,
  source: MeshSource,
  settings: BakeSettings,
  { materials, asFormat1 = false, tangents = true }: SceneOptions = {},
): Promise<{ scene: BakeScene; objects: BakeObjects }> {
  const files = highFilesOf(settings);
  const readingLow = loadLowPoly(step(context, 0, files.length > 0 ? 0 : 0.6), source, tangents);
  const [low, given] = await Promise.all([
    readingLow,
    files.length > 0 ? loadHighPoly(step(context, 0, 0.6), files, readingLow) : undefined,
  ]);
  const { objects, problems } = planObjects(low, given, settings, { keepsHelpers: asFormat1 });
  problems.forEach(context.warn);

  const lowKey = `${await meshVersion(context, source)}:${tangents}`;
  const versions = await Promise.all(files.map((file) => meshVersion(context, { kind: 'file', file })));
  const inputs: SceneInputs = {
    low,
    high: given ?? low,
    // Declared units may scale the high-poly to the low-poly.
    highKey: given ? JSON.stringify([versions, low.metersPerUnit && lowKey]) : lowKey,
    objects,
    materials: settings.rays.alpha ? materials : undefined,
    fans: settings.maps.some((map) => map === 'ao' || map === 'bent-normal'),
    asFormat1,
  };
  const working = step(context, 0.6, 0.95);
  const placed = given
    ? await withHighPoly(working, inputs, settings, { source, key: lowKey })
    : await placeScene(working, inputs);
  [...placed.problems, ...precisionProblems(placed.scene)].forEach(context.warn);
  const bevel = settings.bevel.enabled
    ? await loadBevel(step(context, 1, 1), inputs, placed.scene, settings)
    : undefined;
  return { scene: { ...placed.scene, bevel }, objects };
}

/** As a fraction of the diagonal. */
const DEFAULT_BEVEL = 0.005;

async function loadBevel(
  context: Context,
  { high, highKey }: SceneInputs,
  { diagonal }: BakeScene,
  { bevel }: BakeSettings,
): Promise<Bevel> {
  const patches = await context.cache.obtain(`bake-patches:${highKey}`, () =>
    runTask(context, smoothPatchesTask, high),
  );
  return { ...patches, radius: bevel.radius || DEFAULT_BEVEL * diagonal, joints: bevel.joints };
}

async function loadLowPoly(
  context: Context,
  source: MeshSource,
  tangents: boolean,
): Promise<MeshWithTangents> {
  const mesh = await (tangents || source.kind !== 'file' || source.tiled
    ? loadMesh(context, source)
    : loadGeometry(context, source.file));
  if (mesh.uvs) return { ...mesh, uvs: mesh.uvs, tangents: mesh.tangents ?? new Float32Array(0) };
  const name = source.kind === 'file' ? source.file : source.name;
  throw new VeneerError(
    'no-uvs',
    `Cannot bake onto ${name}: it has no UVs; make some with \`veneer unwrap\`.`,
  );
}

/** Aligns the high-poly if asked to, and adds the cage. */
async function withHighPoly(
  context: Context,
  inputs: SceneInputs,
  { high, rays, painted }: BakeSettings,
  { source, key: lowKey }: LowPoly,
): Promise<Pick<PlacedScene, 'scene' | 'problems'>> {
  const quiet = step(context, 1, 1);
  const [unmoved, pieces] = await Promise.all([
    placeScene(context, inputs),
    context.cache.obtain(`bake-pieces:${inputs.highKey}`, () =>
      runTask({ ...context, progress() {} }, piecesTask, inputs.high),
    ),
  ]);
  const misalignment = findAlignment(unmoved.scene, unmoved.lowBounds, unmoved.highBounds);
  const alignment = high.align ? misalignment : undefined;
  const placed = alignment
    ? await placeScene(quiet, {
        ...inputs,
        high: placeMesh(inputs.high, alignment),
        highKey: inputs.highKey + JSON.stringify(alignment),
      })
    : unmoved;
  const scene = { ...placed.scene, alignment, isMisaligned: misalignment && !alignment };

  const directions = await loadCage(quiet, inputs.low, scene.origin, rays, { source, key: lowKey });
  const surveyKey = JSON.stringify([placed.key, lowKey, inputs.objects.low]);
  const needsSurvey = !scene.isMisaligned && (pieces.count > 1 || rays.distance === 0);
  const surveying = needsSurvey ? surveyPieces(quiet, scene, pieces, surveyKey) : Promise.resolve([]);
  const distance =
    rays.distance ||
    (await estimateDistance(
      quiet,
      scene,
      { ...directions, distance: 1, skew: 0, creases: undefined },
      surveying,
    ));
  const cage = { ...directions, distance };

  const problems = [
    ...(misalignment ? [alignmentProblem(misalignment, high.align)] : []),
    ...placed.problems,
    ...unreachedProblems(scene, cage, pieces, await surveying, painted.distance?.length ? 2 : 1),
  ];
  return { scene: { ...scene, cage }, problems };
}

/** Vertices are read as single-precision floats, which no later shift can refine. */
function precisionProblems({ origin, diagonal }: BakeScene): Problem[] {
  const rounding = 2 ** -23 * Math.max(...origin.map(Math.abs));
  if (rounding < 5e-4 * diagonal) return [];
  const message = `The mesh lies so far from the origin that its vertices are rounded by up to ${toDigits(rounding, 1)}, which may show in the maps; export it near the origin.`;
  return [{ code: 'far-from-origin', message }];
}

import isEqual from 'fast-deep-equal/es6';
import { loadMesh } from '../formats/meshes/load-mesh';
import type { Context } from '../jobs/context';
import { placedLayersOf, warnOfUnplaced } from '../layers/unplaced';
import { toDigits } from '../math/rounding';
import { captureFrame, type FrameFit } from '../paint/frame/fit-frame';
import { loadFrameFit } from '../paint/frame/rest-pose';
import type { SavedFrame } from '../paint/frame/saved-frame';
import { composed, IDENTITY, inverted, scaleOf } from '../paint/frame/similarity';
import { commaListOfNames } from '../problems/list-of-names';
import { isCancellation } from '../problems/problem';
import { materialOnMesh } from './material-on-mesh';
import type { Project } from './project';

/** What was recognized, as parts of a sentence. */
function changesOf(before: SavedFrame, { frame, moved }: FrameFit): string[] {
  const change = composed(inverted(frame.restFromFile ?? IDENTITY), before.restFromFile ?? IDENTITY);
  const scale = scaleOf(change);
  const isTurned = (change[0] + change[5] + change[10]) / scale < 2.999;
  return [
    Math.abs(scale - 1) > 1e-3 && `it is ${toDigits(scale, 4)} times as large`,
    isTurned && 'its axes are turned',
    moved.length > 0 && `${commaListOfNames(moved.map((name) => `"${name}"`))} moved`,
  ].filter((part) => part !== false);
}

/**
 * The project's frame, brought up to date with its mesh: the same object if nothing has changed, and a new frame if it
 * had none. It notes what it followed, and warns of strokes and decals that lost their place.
 * @param isReloaded The mesh is known to have changed, if only in ways that the frame does not record.
 * @example project.frame = await settleFrame(context, project);
 */
export async function settleFrame(
  context: Context,
  project: Project,
  isReloaded = false,
): Promise<SavedFrame | undefined> {
  const { mesh, frame, materials } = project;
  if (mesh.kind === 'primitive') return frame;
  const fit = frame && (await loadFrameFit(context, mesh, frame));
  const hasPlacedWork = materials.some(({ layers }) => placedLayersOf(layers).length > 0);
  if (!frame || !fit || (!fit.recognized && !hasPlacedWork))
    return captureFrame(await loadMesh(context, mesh));
  const isSame = isEqual(fit.frame, frame);
  if (isSame && !isReloaded) return frame;

  const changes = changesOf(frame, fit);
  if (!fit.recognized) {
    const message =
      'No object of the previous mesh was found in this one, so strokes and decals may be out of place; check them.';
    context.warn({ code: 'mesh-not-recognized', message });
  } else if (changes.length > 0) {
    const message = `The mesh has changed: ${changes.join(', ')}. Strokes, decals and solid patterns follow it.`;
    context.warn({ code: 'mesh-followed', message, severity: 'note' });
  }
  for (const { id } of materials) await warnOfUnplaced(context, materialOnMesh(project, id));
  return isSame ? frame : fit.frame;
}

/** The project's frame, or for a migrated project that of its mesh as it is. It has none while its mesh is missing. */
export async function ensureFrame(context: Context, project: Project): Promise<SavedFrame | undefined> {
  try {
    return project.frame ?? (await settleFrame(context, project));
  } catch (error) {
    if (isCancellation(error)) throw error;
    return undefined;
  }
}

// Notes when a document is first seen, also in the browser's performance timeline, for profiles and benchmarks.
import { useDocument } from '../store/document';
import { noteFirstPicture } from '../store/first-picture';
import type { ViewportFrame } from './frame';

const reached = new Map<string, string>();

/** Call it with each frame that has reached the screen. */
export function markMilestones({ project, channels, unsharp, documentId }: ViewportFrame): void {
  if (documentId !== useDocument.getState().id) return;
  const shown = project.materials.filter(({ id }) => channels[id]);
  const sharp = shown.filter(({ id }) => !unsharp.has(id));
  if (shown.length > 0) noteFirstPicture();
  const milestones = {
    'first lit picture': shown.length > 0,
    'first sharp material': sharp.length > 0,
    'all materials sharp': sharp.length === project.materials.length,
  };
  for (const [name, holds] of Object.entries(milestones)) {
    if (!holds || reached.get(name) === documentId) continue;
    reached.set(name, documentId);
    performance.mark(name);
  }
}

export function hasBeenSeen({ documentId }: ViewportFrame): boolean {
  return reached.get('first lit picture') === documentId;
}

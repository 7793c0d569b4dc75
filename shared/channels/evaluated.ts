import type { FloatImage } from '../image/image';
import type { Channel } from './channels';

/**
 * A material's stack, flattened: one linear float image for each channel in use. Images may differ in size, and
 * one that is the same everywhere may be 1 x 1. They are shared with the cache, so treat them as read-only.
 *
 * - A scalar has one component and a color three.
 * - `normal` has three signed components, in the material's normal space with Y+, not renormalized.
 * - `diffuse` has four: straight color, and the stack's coverage. Where coverage is below 1, the channel's base
 *   color shows through, except in the decal combine mode, where the lighting does.
 */
export type EvaluatedChannels = Partial<Record<Channel, FloatImage>>;

/** An image up to this side takes so little memory that it counts as a draft. */
export const MAX_DRAFT_SIDE = 256;

const drafts = new WeakSet<FloatImage>();

/** For a channel that the editor shows for a moment, smaller than the material's others. */
export function markAsDraft(image: FloatImage): void {
  drafts.add(image);
}

export function isDraft(image: FloatImage): boolean {
  return drafts.has(image) || Math.max(image.width, image.height) <= MAX_DRAFT_SIDE;
}

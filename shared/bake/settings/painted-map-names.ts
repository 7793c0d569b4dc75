/** `base` is the value where nothing is painted. */
export const PAINTED_MAPS = {
  distance: {
    label: 'Ray distance',
    help: 'Middle gray keeps the ray distance, white doubles it, and darker grays shorten it.',
    base: 0.5,
  },
  skew: {
    label: 'Skew',
    help: 'White turns rays perpendicular to the surface, so that details are not smeared.',
    base: 0,
  },
} as const;

export type PaintedMap = keyof typeof PAINTED_MAPS;

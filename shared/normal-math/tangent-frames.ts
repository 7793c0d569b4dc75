/** The ways in which engines build the tangent frame at a pixel, each with its label. */
export const TANGENT_FRAMES = {
  'per-pixel': 'MikkTSpace, per pixel',
  'per-vertex': 'MikkTSpace, per vertex',
  derivatives: 'Screen derivatives',
} as const;

export type TangentFrame = keyof typeof TANGENT_FRAMES;

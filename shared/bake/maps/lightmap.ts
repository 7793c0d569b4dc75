import { denoise } from './light/denoise';
import type { Lighting } from './light/load-lighting';
import { LIGHT_FLOATS, traceLight } from './light/trace-light';
import type { BakeMap } from './map';

export const lightmap: BakeMap<Lighting> = {
  rays: ({ lightmap }) => lightmap.samples * 3 * (2 + lightmap.bounces),
  prepare: async (...inputs) => (await import('./light/load-lighting')).loadLighting(...inputs),
  shade: traceLight,
  guides: LIGHT_FLOATS - 3,
  async finish(context, draft, settings) {
    if (settings.lightmap.denoise) await denoise(context, draft);
    return draft.image;
  },
};

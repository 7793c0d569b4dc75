import { isJsonObject, type Migration } from '../migration';

const FORMAT_1_DEFAULTS = new Map<unknown, object>([
  ['edge-wear', { amount: 0.5, contrast: 0.8, grunge: 0.6, scale: 10 }],
  ['cavity-dirt', { amount: 0.6, contrast: 0.2, grunge: 0.45, scale: 8 }],
]);

/** In format 1, edge wear and dirt took their width from the curvature bake, and had other defaults. */
export const migration: Migration = {
  source(source) {
    const { generator } = source;
    const defaults = isJsonObject(generator) && FORMAT_1_DEFAULTS.get(generator.type);
    if (defaults) source.generator = { ...defaults, ...generator, widthFrom: 'bake' };
  },
};

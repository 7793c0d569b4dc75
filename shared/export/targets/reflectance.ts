import type { Shading } from '../../appearance/shading';
import { dielectricF0Of } from '../../shading/lobes';
import { isGray } from '../inputs/constants';

/** The refractive index that engines assume. */
export const USUAL_IOR = 1.5;

/** It has no highlight at all. */
export const isMatte = ({ model, specular }: Shading): boolean =>
  model !== 'microfacet' && isGray(specular, 0);

/** Only the microfacet model has an index of its own. */
export const iorOf = ({ model, ior }: Shading): number => (model === 'microfacet' ? ior : USUAL_IOR);

/** F0: the share of light that a non-metal reflects head-on. */
export const reflectanceOf = (shading: Shading): number => (isMatte(shading) ? 0 : dielectricF0Of(shading));

/** F0 at a specular input of 1. */
export const MAX_REFLECTANCE = { godot: 0.16, unreal: 0.08, blender: 0.08 };

// What both renderers derive for the optional parts of a surface.
import type { Shading } from '../appearance/shading';
import { LOBES, type Channel, type Lobe } from '../channels/channels';

export type Lobes = Readonly<Record<Lobe, boolean>>;

/** Which lobes are shaded, given the channels in use. They need light that is computed for each pixel. */
export function lobesOf({ lighting, combine }: Shading, inUse: readonly Channel[]): Lobes {
  const isLit = lighting === 'pixel' && combine !== 'replace';
  return Object.fromEntries(LOBES.map((lobe) => [lobe, isLit && inUse.includes(lobe)])) as Lobes;
}

/** A surface that lets this share of light through, or more, casts no shadow. */
export const SHADOWLESS_CLEARNESS = 0.5;

/** A surface that lets this share of light through, or more, is not seen through other clear surfaces. */
export const BACKDROP_CLEARNESS = 0.01;

/** The classic models set their reflectance by the Specular color, and have no index of their own. */
function iorOf({ model, ior }: Shading): number {
  return model === 'microfacet' ? ior : 1.5;
}

/** The reflectance of a non-metal at normal incidence, by Fresnel's equations. */
export function dielectricF0Of(shading: Shading): number {
  const ior = iorOf(shading);
  return ((ior - 1) / (ior + 1)) ** 2;
}

/** The width of the blur behind a surface of roughness 1, as a share of the picture's shorter side. An index of 1 has none. */
export function backdropBlurOf(shading: Shading): number {
  return 0.2 * Math.min(2 * (iorOf(shading) - 1), 1);
}

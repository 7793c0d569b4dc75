// What a mesh's materials show at a point, for carrying textures over and for the color of bounced light.
import { CHANNEL_INFO, type Channel } from '../../channels/channels';
import type { ModelMap } from '../../formats/meshes/model';
import type { Image } from '../../image/image';
import type { Color } from '../../math/color';
import { interpolate } from '../../mesh/interpolate';
import { partOfTriangle, type Mesh } from '../../mesh/mesh';
import { sampleBilinear, type BilinearOptions } from './sample-bilinear';

export interface LookTexture
  extends BilinearOptions, Omit<ModelMap, 'channel' | 'image' | 'wrap' | 'ambiguous'> {
  image: Image;
}

/** One material. A channel that it lacks has its base value. */
export type BakeMaterial = Partial<Record<Channel, Color | LookTexture>>;

const COMPONENTS = { r: 0, g: 1, b: 2, a: 3 };

const texel = new Float64Array(4);

/** Writes three linear values, which are equal for a scalar. */
export function readLook(
  mesh: Mesh,
  looks: readonly BakeMaterial[],
  channel: Channel,
  triangle: number,
  baryU: number,
  baryV: number,
  out: Float64Array,
): void {
  const { base } = CHANNEL_INFO[channel];
  const look = looks[mesh.parts[partOfTriangle(mesh, triangle)].slot]?.[channel] ?? base;
  if (Array.isArray(look)) {
    for (let c = 0; c < 3; c++) out[c] = look[c];
    return;
  }
  const { component = 'rgb', transform, tint, strength = 1, opacity = 1 } = look;
  const uvs = (look.secondUvSet && mesh.uvs2) || mesh.uvs;
  if (uvs) interpolate(uvs, 2, mesh.indices, triangle, baryU, baryV, texel, 0);
  const u = uvs ? texel[0] : 0.5;
  const v = uvs ? texel[1] : 0.5;
  const across = transform ? transform[0] * u + transform[2] * v + transform[4] : u;
  const up = transform ? transform[1] * u + transform[3] * v + transform[5] : v;
  sampleBilinear(look.image, across, up, look, texel);
  for (let c = 0; c < 3; c++) {
    const read = texel[component === 'rgb' ? c : COMPONENTS[component]];
    const value = (look.invert ? 1 - read : read) * (tint ? tint[c] : 1) * strength;
    out[c] = base[c] + opacity * (value - base[c]);
  }
}

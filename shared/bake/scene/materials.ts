// The materials of the mesh that rays hit: for opacity, for texture transfer and for the color of bounced light.
import type { Shading } from '../../appearance/shading';
import { CHANNEL_INFO, type Channel } from '../../channels/channels';
import { tileAt } from '../../files/tile-names';
import type { Image } from '../../image/image';
import type { Context } from '../../jobs/context';
import { interpolate } from '../../mesh/interpolate';
import { partOfTriangle, type Mesh } from '../../mesh/mesh';
import type { UvTransform } from '../../mesh/uv-transform';
import { sampleBilinear, type BilinearOptions } from './sample-bilinear';

/** One channel as the compositor evaluates it. A constant is 1 x 1. */
export interface ChannelTexture extends BilinearOptions {
  image: Image;
  secondUvSet?: boolean;
  transform?: UvTransform;
}

export interface BakeMaterial {
  /** A channel that is absent has its base value. */
  channels: Partial<Record<Channel, ChannelTexture>>;
  shading: Pick<Shading, 'alphaMode' | 'alphaCutoff' | 'opacity' | 'twoSided' | 'vertexColors'>;
  /** Where its textures are UDIM sets: the material as it is on each tile. */
  tiles?: Partial<Record<number, BakeMaterial>>;
}

/** How the baker gets at materials, which belong to a file or a project that it knows nothing of. */
export interface MaterialSource {
  /** One for each slot of the high-poly, with the given channels, in images no larger than `maxSide`. */
  load(context: Context, channels: readonly Channel[], maxSide?: number): Promise<BakeMaterial[]>;
  /** Changes when the result of `load` does. It depends on content alone. */
  digest(context: Context, channels: readonly Channel[]): Promise<string>;
}

const texel = new Float64Array(4);

export function materialAt(
  mesh: Mesh,
  materials: readonly BakeMaterial[],
  triangle: number,
  baryU = 1 / 3,
  baryV = 1 / 3,
): BakeMaterial | undefined {
  const material: BakeMaterial | undefined = materials[mesh.parts[partOfTriangle(mesh, triangle)].slot];
  if (!material?.tiles || !mesh.uvs) return material;
  interpolate(mesh.uvs, 2, mesh.indices, triangle, baryU, baryV, texel, 0);
  const own = material.tiles[tileAt(Math.floor(texel[0]), Math.floor(texel[1])) ?? 0];
  // An overhang reads the edge of its face's tile.
  return own ?? (baryU === 1 / 3 && baryV === 1 / 3 ? material : materialAt(mesh, materials, triangle));
}

/** Writes the UV at which a texture is read for a point of a triangle. */
export function writeTextureUv(
  mesh: Mesh,
  { secondUvSet, transform }: ChannelTexture,
  triangle: number,
  baryU: number,
  baryV: number,
  out: Float64Array,
): void {
  const uvs = (secondUvSet && mesh.uvs2) || mesh.uvs;
  if (uvs) interpolate(uvs, 2, mesh.indices, triangle, baryU, baryV, out, 0);
  else out.fill(0.5);
  if (!transform) return;
  const u = out[0];
  out[0] = transform[0] * u + transform[2] * out[1] + transform[4];
  out[1] = transform[1] * u + transform[3] * out[1] + transform[5];
}

/** Writes three linear values, which are equal for a scalar and signed for a normal. */
export function readChannel(
  mesh: Mesh,
  materials: readonly BakeMaterial[],
  channel: Channel,
  triangle: number,
  baryU: number,
  baryV: number,
  out: Float64Array,
): void {
  const { base } = CHANNEL_INFO[channel];
  const material = materialAt(mesh, materials, triangle, baryU, baryV);
  const texture = material?.channels[channel];
  if (texture) {
    writeTextureUv(mesh, texture, triangle, baryU, baryV, texel);
    sampleBilinear(texture.image, texel[0], texel[1], texture, texel);
  }
  // The fourth component is the layers' coverage.
  for (let c = 0; c < 3; c++) out[c] = texture ? base[c] + texel[3] * (texel[c] - base[c]) : base[c];
  if (channel === 'diffuse' && mesh.colors && material?.shading.vertexColors) {
    interpolate(mesh.colors, 4, mesh.indices, triangle, baryU, baryV, texel, 0);
    for (let c = 0; c < 3; c++) out[c] *= texel[c];
  }
  if (channel === 'alpha' && material?.shading.alphaMode === 'blend')
    out.fill(out[0] * material.shading.opacity);
}

/** Loads each set of channels once, however many materials are baked from it. */
export function loadingOnce(source: MaterialSource): MaterialSource {
  const loading = new Map<string, ReturnType<MaterialSource['load']>>();
  return {
    ...source,
    load(context, channels, maxSide) {
      const key = `${channels}:${maxSide}`;
      const materials = loading.get(key) ?? source.load(context, channels, maxSide);
      loading.set(key, materials);
      return materials;
    },
  };
}

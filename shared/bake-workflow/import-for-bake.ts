import type { BakeMaterial, ChannelTexture } from '../bake/scene/materials';
import { CHANNEL_INFO, type Channel } from '../channels/channels';
import { tileOrigin } from '../files/tile-names';
import type { Model, ModelMap } from '../formats/meshes/model';
import { encodingOf } from '../image/content';
import { convertBits } from '../image/convert';
import { areaOf } from '../image/image';
import { fitMaterial } from '../import/fit-material';
import { materialsFromModel } from '../import/material-from-model';
import { declaredTiles, settleTiles } from '../import/settle-tiles';
import type { Context } from '../jobs/context';
import type { Material } from '../layers/stack/material';
import { tileMaterial, tileSetsIn } from '../layers/stack/tile-material';
import { tilesWithinLimit } from '../mesh/udim-tiles';
import { evaluateForBake } from '../project/baked-maps/project-materials';
import { materialOnMesh } from '../project/material-on-mesh';
import { createProject } from '../project/project';
import { pathsOf } from '../project/project-paths';

/** A scan's textures are too large to keep as floats. */
const MAX_FLOAT_TEXELS = 2048 ** 2;
/** So are the many tiles of a UDIM set. */
const MAX_TILE_FLOAT_TEXELS = 512 ** 2;
/** Where a channel's map may come from, if the file gives it none. */
const IMPLIED_BY: Partial<Record<Channel, Channel>> = { alpha: 'diffuse', normal: 'bump' };

/**
 * Imports a model's materials and evaluates some of their channels at the size of their images. A map's UV transform
 * is left to the baker's sampler, so that a tiling map keeps its resolution.
 */
export async function importForBake(
  context: Context,
  model: Model,
  path: string,
  channels: readonly Channel[],
  maxSide?: number,
): Promise<BakeMaterial[]> {
  const untransformed = model.materials.map((material) => ({
    ...material,
    maps: material.maps.filter(({ image }) => !image.missing).map(({ transform: _, ...map }) => map),
  }));
  const materials = await materialsFromModel(context, { ...model, materials: untransformed }, path);
  for (const material of materials) await fitMaterial(context, material, 'microfacet');
  const textured = materials.filter(({ layers }) => pathsOf(layers).length > 0);
  await settleTiles({ ...context, warn() {} }, textured, {
    mesh: model.mesh,
    declared: declaredTiles(untransformed),
  });
  const empty = createProject({ mesh: { kind: 'primitive', name: 'plane' } });

  async function evaluate(
    material: Material,
    place: (texture: ChannelTexture, channel: Channel) => ChannelTexture,
  ): Promise<BakeMaterial> {
    const subject = materialOnMesh({ ...empty, materials: [material] }, material.id);
    const evaluated = await evaluateForBake(context, subject, channels, maxSide);
    const mostTexels = material.tileOf ? MAX_TILE_FLOAT_TEXELS : MAX_FLOAT_TEXELS;
    for (const channel of channels) {
      const texture = evaluated.channels[channel];
      if (texture)
        evaluated.channels[channel] = place(await compacted(context, texture, channel, mostTexels), channel);
    }
    return evaluated;
  }

  const loaded: BakeMaterial[] = [];
  for (const [slot, material] of materials.entries()) {
    const { maps } = model.materials[slot];
    const own = await evaluate(material, (texture, channel) => placed(texture, channel, maps));
    const imageTiles = tileSetsIn(material.layers).flatMap((set) => set.map(({ tile }) => tile));
    for (const tile of material.udim ? (tilesWithinLimit(model.mesh, [slot]) ?? new Set(imageTiles)) : []) {
      const [u, v] = tileOrigin(tile);
      (own.tiles ??= {})[tile] = await evaluate(tileMaterial(material, tile), (texture) =>
        texture.secondUvSet ? texture : { ...texture, transform: [1, 0, 0, 1, -u, -v] },
      );
    }
    loaded.push(own);
  }
  return loaded;
}

function placed(texture: ChannelTexture, channel: Channel, maps: ModelMap[]): ChannelTexture {
  const map =
    maps.find((each) => each.channel === channel) ??
    maps.find((each) => each.channel === IMPLIED_BY[channel]) ??
    maps[0];
  return { ...texture, transform: map?.transform, wrap: map?.wrap ?? texture.wrap };
}

async function compacted(
  context: Context,
  texture: ChannelTexture,
  channel: Channel,
  mostTexels: number,
): Promise<ChannelTexture> {
  const { kind } = CHANNEL_INFO[channel];
  // Normals are signed, and glow may exceed 1.
  if (areaOf(texture.image) <= mostTexels || kind === 'vector' || channel === 'glow') return texture;
  const encoding = encodingOf(kind);
  return { ...texture, encoding, image: await convertBits(context, texture.image, 16, { encoding }) };
}

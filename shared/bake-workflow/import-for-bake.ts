import type { BakeMaterial, ChannelTexture } from '../bake/scene/materials';
import { CHANNEL_INFO, type Channel } from '../channels/channels';
import type { Model, ModelMap } from '../formats/meshes/model';
import { encodingOf } from '../image/content';
import { convertBits } from '../image/convert';
import { areaOf } from '../image/image';
import { fitMaterial } from '../import/fit-material';
import { materialsFromModel } from '../import/material-from-model';
import type { Context } from '../jobs/context';
import { evaluateForBake } from '../project/baked-maps/project-materials';
import { materialOnMesh } from '../project/material-on-mesh';
import { createProject } from '../project/project';

/** A scan's textures are too large to keep as floats. */
const MAX_FLOAT_TEXELS = 2048 ** 2;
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
  const project = {
    ...createProject({ mesh: { kind: 'primitive', name: 'plane' } }),
    materials: await materialsFromModel(context, { ...model, materials: untransformed }, path),
  };
  const loaded: BakeMaterial[] = [];
  for (const [slot, material] of project.materials.entries()) {
    await fitMaterial(context, material, 'microfacet');
    const evaluated = await evaluateForBake(context, materialOnMesh(project, material.id), channels, maxSide);
    for (const channel of channels) {
      const texture = evaluated.channels[channel];
      if (texture)
        evaluated.channels[channel] = placed(
          await compacted(context, texture, channel),
          channel,
          model.materials[slot].maps,
        );
    }
    loaded.push(evaluated);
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
): Promise<ChannelTexture> {
  const { kind } = CHANNEL_INFO[channel];
  // Normals are signed, and glow may exceed 1.
  if (areaOf(texture.image) <= MAX_FLOAT_TEXELS || kind === 'vector' || channel === 'glow') return texture;
  const encoding = encodingOf(kind);
  return { ...texture, encoding, image: await convertBits(context, texture.image, 16, { encoding }) };
}

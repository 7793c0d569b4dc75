import { CHANNEL_INFO, CHANNELS, mapChannels, type Channel } from '../../channels/channels';
import { loadImage } from '../../formats/images/load-image';
import { foldedTransforms, loadMesh } from '../../formats/meshes/load-mesh';
import { bitsOf, type Bits, type Size } from '../../image/image';
import type { Context } from '../../jobs/context';
import { sizeFor } from '../../layers/evaluate-material';
import { channelTiling, uvTransformOf, withoutTiling } from '../../layers/stack/channel-tiling';
import { channelsInUse } from '../../layers/stack/channels-in-use';
import type { Feed, FillLayer } from '../../layers/stack/layer';
import { walkLayers } from '../../layers/stack/layer-tree';
import type { Material } from '../../layers/stack/material';
import type { MaterialOnMesh } from '../../layers/stack/material-on-mesh';
import { slotsOfMaterial } from '../../layers/stack/material-slots';
import { imagesReadBy } from '../../layers/stack/node-graph/upstream';
import type { Mesh } from '../../mesh/mesh';
import { hasTilingUvs } from '../../mesh/uv-tiling';
import { materialOnMesh } from '../../project/material-on-mesh';
import type { Project } from '../../project/project';
import type { Preset } from '../../project/settings/export-preset';
import { derivedSignals } from './derived-signals';
import { constantReader, readerOf } from './evaluate-formulas';
import type { ExportMaterial, MaterialSignal } from './export-material';
import { keptTilings, losslessSize, placedImages, type KeptTilings } from './kept-tilings';

/**
 * Each material, with the channels as its layers give them. `side` is the longer side of the textures.
 * With a preset, tilings that its material file can express are left out of the channels.
 */
export async function exportMaterialsOf(
  context: Context,
  project: Project,
  side?: number | ((material: Material) => number | undefined),
  preset?: Preset,
): Promise<ExportMaterial[]> {
  const mesh = await loadMesh(context, project.mesh);
  const folded = await foldedTransforms(context, project.mesh);
  // A built-in mesh only previews the material.
  const isOwnMesh = project.mesh.kind === 'file';
  const materials: ExportMaterial[] = [];
  for (const material of project.materials) {
    const { id, tileOf, name, shading, sampling, secondUvChannels, channelNames } = material;
    const slots = slotsOfMaterial(project, mesh.slots, material.id);
    const meshTransform = slots.map((slot) => folded.get(slotInFile(mesh, slot))).find(Boolean);
    const kept = preset && isOwnMesh && !meshTransform && !tileOf ? keptTilings(material, preset) : {};
    const { size, sideForTiling } = await sizeOf(
      context,
      material,
      kept,
      typeof side === 'function' ? side(material) : side,
    );
    const subject = materialOnMesh(project, material.id);
    const untiled = { ...subject, material: { ...material, layers: withoutTiling(material.layers) } };
    const channels = mapChannels((channel) =>
      channelSignal(kept[channel] ? untiled : subject, channel, size),
    );
    const uniformChannels = CHANNELS.filter(
      (channel) => channelTiling(material.layers, channel) === 'uniform',
    );
    const { diffuse, bump } = channels;
    const read: MaterialSignal['read'] = async (own) =>
      (await import('./lit')).readLit(own, project, material, size);
    // Heights are in widths of the texture, which is now one tile.
    const bumpHeight = shading.bumpHeight * ((bump.inUse && kept.bump?.tiling[0]) || 1);
    materials.push({
      ...{ id, tileOf, tile: tileOf?.tile },
      ...{
        name,
        sampling,
        secondUvChannels,
        channelNames,
        mesh,
        slots,
        meshTransform,
        sideForTiling,
        ...size,
      },
      shading: { ...shading, bumpHeight },
      uniformChannels,
      isUniform: uniformChannels.length === CHANNELS.length,
      transforms: mapChannels((channel) => kept[channel] && uvTransformOf(kept[channel])),
      frame: material.normalSpace === 'object' ? 'object' : project.scene.display.tangentFrame,
      isUnwrapped: isOwnMesh && !!mesh.uvs && slots.length > 0 && !hasTilingUvs(mesh, slots),
      signals: {
        ...channels,
        ...derivedSignals(channels, shading),
        lit: { inUse: slots.length > 0, read, bits: diffuse.bits },
      },
    });
  }
  return materials;
}

function slotInFile({ slots, parts }: Mesh, slot: number): string {
  return parts.find((part) => part.slot === slot)?.udim?.slot ?? slots[slot];
}

async function sizeOf(
  context: Context,
  material: Material,
  kept: KeptTilings,
  side?: number,
): Promise<{ size: Size; sideForTiling?: number }> {
  const size = sizeFor(material, side);
  const { layers } = material;
  const images = CHANNELS.flatMap((channel) =>
    placedImages(kept[channel] ? withoutTiling(layers) : layers, channel),
  );
  // The material's own size may have been chosen for repeats that are no longer in the textures.
  const isPlain = CHANNELS.every((channel) => channelTiling(layers, channel) !== 'composite');
  if (side === undefined && Object.keys(kept).length > 0 && isPlain) {
    const need = await losslessSize(context, images);
    size.width = Math.min(size.width, need.width);
    size.height = Math.min(size.height, need.height);
  }
  const tiled = await losslessSize(
    context,
    images.filter(({ repeats }) => Math.max(...repeats) > 1),
  );
  const shrink = Math.max(tiled.width / size.width, tiled.height / size.height);
  return {
    size,
    sideForTiling: shrink >= 1.5 ? Math.ceil(shrink * Math.max(size.width, size.height)) : undefined,
  };
}

function channelSignal(subject: MaterialOnMesh, channel: Channel, size: Size): MaterialSignal {
  const { material } = subject;
  const { base, kind } = CHANNEL_INFO[channel];
  const inUse = channelsInUse(material).includes(channel);
  const feeds = [...walkLayers(material.layers)].flatMap(({ layer }) => {
    const feed = layer.kind === 'fill' && layer.visible && layer.channels[channel];
    return feed && feed.enabled ? [{ layer, feed }] : [];
  });
  const isUntouched = feeds.length === 1 && isPlainImage(feeds[0].layer, feeds[0].feed);
  return {
    inUse,
    isUntouched,
    read: inUse ? readerOf(size, { subject, channel }) : constantReader(kind === 'scalar' ? [base[0]] : base),
    async bits(context) {
      // Computed heights show steps at 8 bits.
      let deepest: Bits = channel === 'bump' && !isUntouched ? 16 : 8;
      const images = feeds.flatMap(({ layer, feed }) => imagesReadBy(material.layers, layer.id, feed.source));
      for (const { file } of images) {
        const bits = bitsOf(await loadImage(context, file));
        if (bits > deepest) deepest = bits;
      }
      return deepest;
    },
  };
}

function isPlainImage({ mask, filters, projection }: FillLayer, { source }: Feed): boolean {
  return source.kind === 'image' && !mask?.enabled && filters.length === 0 && projection.mode === 'uv';
}

import { CHANNEL_INFO, CHANNELS, type Channel } from '../../channels/channels';
import { loadImage } from '../../formats/images/load-image';
import { loadMesh } from '../../formats/meshes/load-mesh';
import { bitsOf, type Bits, type Size } from '../../image/image';
import type { Context } from '../../jobs/context';
import { evaluateBytes } from '../../layers/evaluate-bytes';
import { evaluateMaterial, sizeFor } from '../../layers/evaluate-material';
import { channelsInUse } from '../../layers/stack/channels-in-use';
import type { Feed, FillLayer } from '../../layers/stack/layer';
import { walkLayers } from '../../layers/stack/layer-tree';
import type { Material } from '../../layers/stack/material';
import { slotsOfMaterial } from '../../layers/stack/material-slots';
import { materialOnMesh } from '../../project/material-on-mesh';
import type { Project } from '../../project/project';
import { readLit } from './lit';
import type { ExportMaterial, MaterialSignal } from './surface';
import { hasTilingUvs } from '../../mesh/uv-tiling';
import { constantImage } from './weighted-sum';

/** One material for each material, with the channels as its layers give them. `side` is the longer side. */
export async function surfacesOf(
  context: Context,
  project: Project,
  side?: number,
): Promise<ExportMaterial[]> {
  const mesh = await loadMesh(context, project.mesh);
  return project.materials.map((material) => {
    const { name, shading, sampling, secondUvChannels } = material;
    const size = sizeFor(material, side);
    const slots = slotsOfMaterial(project, mesh.slots, material.id);
    const entries = CHANNELS.map((channel) => [channel, channelSignal(project, material, channel, size)]);
    const channels = Object.fromEntries(entries) as Record<Channel, MaterialSignal>;
    const { diffuse, bump } = channels;
    const read: MaterialSignal['read'] = (own) => readLit(own, project, material, size);
    return {
      ...{ name, shading, sampling, secondUvChannels, mesh, slots, ...size },
      frame: material.normalSpace === 'object' ? 'object' : project.scene.display.tangentFrame,
      // A built-in mesh only previews the material.
      isUnwrapped:
        project.mesh.kind === 'file' && !!mesh.uvs && slots.length > 0 && !hasTilingUvs(mesh, slots),
      signals: {
        ...channels,
        coverage: diffuse,
        relief: { ...bump, inUse: bump.inUse && shading.relief !== 'bump' },
        lit: { inUse: slots.length > 0, read, bits: diffuse.bits },
      },
    };
  });
}

function channelSignal(project: Project, material: Material, channel: Channel, size: Size): MaterialSignal {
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
    async read(context) {
      const options = { size, channels: [channel] };
      const image =
        inUse && (await evaluateMaterial(context, materialOnMesh(project, material.id), options))[channel];
      return image || constantImage(kind === 'scalar' ? [base[0]] : base);
    },
    readBytes: (context, options) =>
      evaluateBytes(context, materialOnMesh(project, material.id), { ...options, channel, size }),
    async bits(context) {
      // Computed heights show steps at 8 bits.
      let deepest: Bits = channel === 'bump' && !isUntouched ? 16 : 8;
      for (const { source } of feeds.map(({ feed }) => feed)) {
        const bits = source.kind === 'image' ? bitsOf(await loadImage(context, source.file)) : 8;
        if (bits > deepest) deepest = bits;
      }
      return deepest;
    },
  };
}

function isPlainImage({ mask, filters, projection }: FillLayer, { source }: Feed): boolean {
  return source.kind === 'image' && !mask?.enabled && filters.length === 0 && projection.mode === 'uv';
}

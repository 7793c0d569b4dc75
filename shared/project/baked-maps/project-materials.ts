import type { BakeMaterial, MaterialSource } from '../../bake/scene/materials';
import type { Channel } from '../../channels/channels';
import { loadMesh } from '../../formats/meshes/load-mesh';
import type { Context } from '../../jobs/context';
import { evaluateMaterial } from '../../layers/evaluate-material';
import { channelsInUse } from '../../layers/stack/channels-in-use';
import type { Layer } from '../../layers/stack/layer';
import type { Material } from '../../layers/stack/material';
import type { MaterialOnMesh } from '../../layers/stack/material-on-mesh';
import { materialOfSlot } from '../../layers/stack/material-slots';
import type { GraphBody } from '../../layers/stack/node-graph/graph';
import type { Project } from '../project';
import { digestWithFiles } from './digest';

/** The project's own materials, for a mesh that is baked onto itself. `subjectOf` is what the compositor gets of each. */
export function projectMaterials(
  project: Project,
  subjectOf: (materialId: string) => MaterialOnMesh,
): MaterialSource {
  const subjectsOfSlots = async (context: Context): Promise<MaterialOnMesh[]> =>
    (await loadMesh(context, project.mesh)).slots.map((slot) => subjectOf(materialOfSlot(project, slot).id));
  return {
    async load(context, channels, maxSide) {
      const loaded = new Map<string, BakeMaterial>();
      const subjects = await subjectsOfSlots(context);
      for (const subject of subjects) {
        const { id } = subject.material;
        if (!loaded.has(id)) loaded.set(id, await evaluateForBake(context, subject, channels, maxSide));
      }
      return subjects.map(({ material }) => loaded.get(material.id) as BakeMaterial);
    },
    async digest(context, channels) {
      const subjects = await subjectsOfSlots(context);
      return digestWithFiles(
        context,
        subjects.map(({ material }) => channels.map((channel) => inputsOf(material, channel))),
      );
    },
  };
}

/** Some channels of a material, no larger than `maxSide`. */
export async function evaluateForBake(
  context: Context,
  subject: MaterialOnMesh,
  wanted: readonly Channel[],
  maxSide = Infinity,
): Promise<BakeMaterial> {
  const { material } = subject;
  const { alphaMode, alphaCutoff, opacity, twoSided, vertexColors } = material.shading;
  const result: BakeMaterial = {
    channels: {},
    shading: { alphaMode, alphaCutoff, opacity, twoSided, vertexColors },
  };
  const channels = channelsInUse(material).filter((channel) => wanted.includes(channel));
  if (channels.length === 0) return result;
  const size = Math.max(material.width, material.height) > maxSide ? maxSide : undefined;
  const evaluated = await evaluateMaterial(context, subject, { channels, size });
  const wrap = [material.sampling.wrapU, material.sampling.wrapV] as const;
  for (const channel of channels) {
    const image = evaluated[channel];
    if (image)
      result.channels[channel] = { image, wrap, secondUvSet: material.secondUvChannels.includes(channel) };
  }
  return result;
}

/** Sources that read no other layer and no other channel. */
const SELF_CONTAINED = ['constant', 'image', 'generator', 'text', 'paint', 'baked', 'geometry'];

/** All that one channel of a material depends on, apart from the mesh and its baked maps. */
function inputsOf(material: Material, channel: Channel): unknown {
  const { layers, shading, sampling } = material;
  const own = layersFeeding(layers, (each) => each === channel);
  const isBlended = shading.alphaMode !== 'opaque' && (own.length > 0 || shading.opacity < 1);
  return [
    readsOthers(own) ? layersFeeding(layers, () => true) : own,
    own.length > 0 && [sampling.wrapU, sampling.wrapV, material.secondUvChannels.includes(channel)],
    channel === 'alpha' && isBlended && [shading.alphaMode, shading.alphaCutoff, shading.opacity],
    channel === 'diffuse' && shading.vertexColors,
  ];
}

function readsOthers(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return Object.entries(value).some(([key, member]) =>
    key === 'source' ? !SELF_CONTAINED.includes(member.kind) : key !== 'paint' && readsOthers(member),
  );
}

/** Moving nodes and framing them changes no texel. */
function withoutLayout({ nodes, wires, controls }: GraphBody): object {
  return { nodes: nodes.map(({ position: _position, ...node }) => node), wires, controls };
}

/** The visible layers with only their feeds of some channels. Feeds of baked maps do not count, since a bake adds them. */
function layersFeeding(layers: readonly Layer[], isWanted: (channel: string) => boolean): object[] {
  return layers.flatMap(({ name: _name, id: _id, graph, ...rest }): object[] => {
    if (!rest.visible) return [];
    const layer = { ...rest, graph: graph && [graph, ...graph.subgraphs].map(withoutLayout) };
    if (layer.kind === 'group') {
      const members = layersFeeding(layer.layers, isWanted);
      return members.length > 0 ? [{ ...layer, layers: members }] : [];
    }
    const channels = Object.entries(layer.channels).filter(
      ([channel, { enabled, source }]) => isWanted(channel) && enabled && source.kind !== 'baked',
    );
    return channels.length > 0 ? [{ ...layer, channels: Object.fromEntries(channels) }] : [];
  });
}

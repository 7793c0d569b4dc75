// All channels at once in float would not fit in memory, so the picture is evaluated and lit a band at a time.
import { CHANNEL_INFO, CHANNELS, type Channel } from '../../channels/channels';
import type { EvaluatedChannels } from '../../channels/evaluated';
import { loadMesh } from '../../formats/meshes/load-mesh';
import { bandsOf, type Band } from '../../image/bands';
import { createImage, type FloatImage, type Size } from '../../image/image';
import { padImages } from '../../image/pad';
import { step, type Context } from '../../jobs/context';
import { allocateShared, toShared } from '../../jobs/shared-memory';
import { evaluateMaterial } from '../../layers/evaluate-material';
import { channelsInUse } from '../../layers/stack/channels-in-use';
import type { Material } from '../../layers/stack/material';
import { materialOfSlot } from '../../layers/stack/material-slots';
import { VeneerError } from '../../problems/problem';
import { materialOnMesh } from '../../project/material-on-mesh';
import type { Project } from '../../project/project';
import { stageChannels } from '../../shading/software/render-channels';
import { renderStage } from '../../shading/software/render-stage';
import {
  textureMaterial,
  type ChannelMap,
  type Stage,
  type TexturedMaterial,
} from '../../shading/software/stage';
import { rowEvaluatorOf } from './channel-rows';

const SHADED = CHANNELS.filter((channel) => !CHANNEL_INFO[channel].isOwn);

/** The channels that shape shadows have this many texels in all materials together, and at most this side. */
const CASTER = { texels: 2 ** 24, side: 2048 };

/** The material as the scene's camera sees it, tone mapping included, laid out by its UVs. */
export async function readLit(
  context: Context,
  project: Project,
  material: Material,
  size: Size,
  bandTexels = 2 ** 20,
): Promise<FloatImage> {
  if (!(await loadMesh(context, project.mesh)).uvs) {
    throw new VeneerError(
      'missing-uvs',
      `Cannot bake the lighting of ${material.name}: the mesh has no UVs; unwrap it first.`,
    );
  }
  // Opacity is exported beside the color, so the picture's alpha has only to tell where the islands are.
  const opaque: Material = { ...material, shading: { ...material.shading, alphaMode: 'opaque' } };
  const stage = await stageOf(step(context, 0, 0.1), project, opaque, size);
  const subject = materialOnMesh(project, material.id);
  const side = sideOf(material, Math.max(size.width, size.height));
  // The second UV set may lead anywhere in a texture.
  const isLocal = (channel: Channel): boolean => !material.secondUvChannels.includes(channel);
  const mixesSets = material.shading.lean && !(isLocal('normal') && isLocal('bump'));
  const channels = mixesSets ? [] : SHADED.filter(isLocal);
  const rows = await rowEvaluatorOf(step(context, 0.1, 0.2), subject, { size: side, channels });
  const others = SHADED.filter((channel) => !rows.varying.includes(channel));
  const whole = await evaluateMaterial(step(context, 0.2, 0.2), subject, { size: side, channels: others });
  const ofWhole = await textureMaterial(context, opaque, whole);
  // A texel of each whole map is enough to tell which lobes and maps the material has.
  const corners = Object.entries(whole).map(([channel, { channels: count, data }]) => [
    channel,
    { width: 1, height: 1, channels: count, data: data.subarray(0, count) },
  ]);

  const image = createImage(size, 3, 32);
  const coverage = allocateShared(Uint8Array, size.width * size.height);
  for (const band of bandsOf(size, { texels: bandTexels })) {
    const own = step(step(context, 0.2, 0.95), band.top / size.height, band.bottom / size.height);
    const scale = rows.height / size.height;
    const read = { top: Math.floor(band.top * scale), bottom: Math.ceil(band.bottom * scale) };
    const { channels: held, firstRow } = await rows.evaluate(step(own, 0, 0.3), read);
    const ofBand = await textureMaterial(own, opaque, { ...Object.fromEntries(corners), ...held });
    const textured = joined(ofWhole, ofBand, rows.varying, { height: rows.height, firstRow });
    const { data } = await renderStage(step(own, 0.3, 1), windowOf(stage, band, textured));
    for (let from = 0, texel = band.top * size.width; from < data.length; from += 4, texel++) {
      for (let part = 0; part < 3; part++) image.data[3 * texel + part] = data[from + part];
      coverage[texel] = data[from + 3] > 0 ? 1 : 0;
    }
  }
  await padImages(step(context, 0.95, 1), [image], coverage, Infinity);
  return image;
}

/** A smaller material keeps its own size. */
function sideOf({ width, height }: Size, most: number): number {
  return Math.min(Math.max(width, height), most);
}

/** The lights, the shadows and the displaced mesh. */
async function stageOf(context: Context, project: Project, shown: Material, size: Size): Promise<Stage> {
  const { scene } = project;
  const staged: Project = {
    ...project,
    materials: project.materials.map((each) => (each.id === shown.id ? shown : each)),
    scene: { ...scene, background: { ...scene.background, kind: 'transparent' } },
  };
  const { slots } = await loadMesh(context, project.mesh);
  const casters = [...new Set(slots.map((slot) => materialOfSlot(staged, slot)))].filter(
    (material) => shapingChannelsOf(material).length > 0,
  );
  const share = Math.floor(Math.sqrt(CASTER.texels / casters.length));
  const most = Math.min(Math.max(size.width, size.height), CASTER.side, share);
  const channels = new Map<string, EvaluatedChannels>();
  for (const material of casters) {
    const options = { size: sideOf(material, most), channels: shapingChannelsOf(material) };
    channels.set(
      material.id,
      await evaluateMaterial(step(context, 0, 0), materialOnMesh(staged, material.id), options),
    );
  }
  return stageChannels(context, staged, channels, { size, unwrapped: shown.id });
}

/** Those in use that decide where a material lies and what it lets light through. */
function shapingChannelsOf(material: Material): Channel[] {
  const { alphaMode, relief } = material.shading;
  const inUse = channelsInUse(material);
  const shaping: Channel[] = [
    ...(alphaMode === 'opaque' ? [] : (['alpha'] as const)),
    ...(relief === 'displacement' ? (['bump'] as const) : []),
    ...(inUse.includes('transmission') ? (['transmission', 'metallic'] as const) : []),
  ];
  return shaping.filter((channel) => inUse.includes(channel));
}

/** The maps of `varying` come from the band, and are placed in the whole texture. */
function joined(
  ofWhole: TexturedMaterial,
  ofBand: TexturedMaterial,
  varying: Channel[],
  place: { height: number; firstRow: number },
): TexturedMaterial {
  const placed = (map: ChannelMap): ChannelMap => ({
    ...map,
    texture: map.texture && [{ ...map.texture[0], ...place }],
  });
  const maps = { ...ofWhole.maps };
  for (const channel of varying) maps[channel] = placed(ofBand.maps[channel]);
  const lean =
    ofBand.lean && (varying.includes('normal') || varying.includes('bump'))
      ? { moments: placed(ofBand.lean.moments), products: placed(ofBand.lean.products) }
      : ofWhole.lean;
  return { ...ofBand, maps, lean };
}

/** The stage of a picture that is one band of the whole. */
function windowOf(stage: Stage, { top, bottom }: Band, material: TexturedMaterial): Stage {
  return {
    ...stage,
    size: { width: stage.size.width, height: bottom - top },
    projected: toShared(stage.projected.map((value, at) => (at % 4 === 1 ? value - top : value))),
    materials: stage.materials.map((shown) => shown && material),
  };
}

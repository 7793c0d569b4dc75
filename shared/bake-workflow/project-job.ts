import type { Surroundings } from '../bake/maps/map';
import type { BakeJob, BakeScene } from '../bake/scene/job';
import type { BakeMaterial } from '../bake/scene/looks';
import type { Channel } from '../channels/channels';
import type { Context } from '../jobs/context';
import { evaluateMaterial } from '../layers/evaluate-material';
import type { Material } from '../layers/stack/material';
import { materialOfSlot, slotsOfMaterial } from '../layers/stack/material-slots';
import { materialOnMesh } from '../project/material-on-mesh';
import type { Project } from '../project/project';
import { loadFileLooks } from './file-looks';
import { paintedControls } from './painted-maps';

export function materialsOnMesh(project: Project, { low }: BakeScene): Material[] {
  return project.materials.filter(({ id }) => slotsOfMaterial(project, low.slots, id).length > 0);
}

/** The pass for one of a project's materials, at its own size. */
export async function jobOf(
  context: Context,
  project: Project,
  material: Material,
  scene: BakeScene,
): Promise<Omit<BakeJob, 'uvSet'>> {
  return {
    scene,
    settings: { ...project.bake, results: [], painted: {} },
    size: { width: material.width, height: material.height },
    slots: slotsOfMaterial(project, scene.low.slots, material.id),
    painted: await paintedControls(context, project, material),
  };
}

/** A high-poly shows the materials of its file, and a mesh that is baked onto itself those of the project. */
export function surroundingsOf(project: Project, { shading }: Material, { low }: BakeScene): Surroundings {
  const { file } = project.bake.high;
  return {
    scene: project.scene,
    shading,
    loadLooks: (context, channels) =>
      file
        ? loadFileLooks(context, file, channels)
        : Promise.all(
            low.slots.map((slot) => lookOf(context, project, materialOfSlot(project, slot), channels)),
          ),
  };
}

/** Bounced light, which asks for more than one channel, needs no detail. */
const BOUNCE_SIDE = 512;

async function lookOf(
  context: Context,
  project: Project,
  material: Material,
  channels: readonly Channel[],
): Promise<BakeMaterial> {
  const isLarge = channels.length > 1 && Math.max(material.width, material.height) > BOUNCE_SIDE;
  const size = isLarge ? BOUNCE_SIDE : undefined;
  const evaluated = await evaluateMaterial(context, materialOnMesh(project, material.id), { channels, size });
  const { wrapU, wrapV } = material.sampling;
  const look: BakeMaterial = {};
  for (const channel of channels) {
    const image = evaluated[channel];
    const secondUvSet = material.secondUvChannels.includes(channel);
    if (image) look[channel] = { image, wrap: [wrapU, wrapV], secondUvSet };
  }
  return look;
}

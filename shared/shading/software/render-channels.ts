import type { EvaluatedChannels } from '../../channels/evaluated';
import type { FloatImage, Size } from '../../image/image';
import { runTasks, step, type Context } from '../../jobs/context';
import { allocateShared } from '../../jobs/shared-memory';
import { materialOfSlot } from '../../layers/stack/material-slots';
import { clamp } from '../../math/scalar';
import type { Mesh } from '../../mesh/mesh';
import { placeCamera } from '../camera';
import { placeLights } from '../light';
import type { LitModel } from '../lit-model';
import { modelsOf, stageEnvironment, stageMesh, subdivisionOf } from '../load-stage';
import { planShadows, SHADOW_SIDE } from '../shadow-plan';
import { displace } from './displace';
import { projectVertices } from './rasterizer';
import { renderShadowTask } from './render-shadow.task';
import { renderStage } from './render-stage';
import { textureMaterial, type Stage, type TexturedMaterial } from './stage';

const MIN_SHADOW_SIDE = 256;

/** As `projectVertices` gives them, for a picture of the unit square. */
function layOutByUvs({ positions, uvs }: Mesh, { width, height }: Size): Float64Array {
  const projected = allocateShared(Float64Array, (positions.length / 3) * 4);
  for (let vertex = 0; uvs && 2 * vertex < uvs.length; vertex++) {
    projected.set([uvs[2 * vertex] * width, (1 - uvs[2 * vertex + 1]) * height, 0, 1], 4 * vertex);
  }
  return projected;
}

/**
 * Draws the model with these channels, which are keyed by material id, as linear light with straight alpha.
 * With `unwrapped`, the picture is that material's texture square in place of the camera's view.
 * A `backdrop` of the same size shows through transmissive surfaces, in place of what lies behind them.
 */
export async function renderChannels(
  context: Context,
  model: LitModel,
  channels: ReadonlyMap<string, EvaluatedChannels>,
  { backdrop, ...view }: { size: Size; unwrapped?: string; backdrop?: FloatImage },
): Promise<FloatImage> {
  const stage = await stageChannels(step(context, 0, 0.2), model, channels, view);
  return renderStage(step(context, 0.2, 1), stage, backdrop);
}

/** All that `renderChannels` draws from, shadows included. */
export async function stageChannels(
  context: Context,
  model: LitModel,
  channels: ReadonlyMap<string, EvaluatedChannels>,
  { size, unwrapped }: { size: Size; unwrapped?: string },
): Promise<Stage> {
  const { scene } = model;
  const [staged, environment] = await Promise.all([
    stageMesh(step(context, 0, 0.5), model.mesh, subdivisionOf(model)),
    stageEnvironment(step(context, 0, 0.5), scene.environment, modelsOf(model)),
  ]);
  const textured = new Map<string, TexturedMaterial>();
  const ofSlots = staged.mesh.slots.map((slot) => materialOfSlot(model, slot));
  for (const material of new Set(ofSlots)) {
    textured.set(material.id, await textureMaterial(context, material, channels.get(material.id) ?? {}));
  }
  const materials = ofSlots.map(({ id }) => textured.get(id));
  const mesh = displace(staged.mesh, materials);

  const lights = placeLights(scene.lights, staged.sphere);
  const shadowSide = clamp(4 * Math.max(size.width, size.height), MIN_SHADOW_SIDE, SHADOW_SIDE);
  const plan = planShadows(lights, staged.sphere, shadowSide);
  const tiles = plan.tiles.map((clipFromWorld) => ({ mesh, materials, clipFromWorld, side: plan.side }));
  const depths = await runTasks(step(context, 0.5, 1), renderShadowTask, tiles);

  const camera = placeCamera(scene.camera, staged.sphere, size.width / size.height);
  return {
    size: { width: size.width, height: size.height },
    scene,
    mesh,
    camera,
    unwrapped: unwrapped !== undefined,
    lights,
    environment,
    projected: unwrapped
      ? layOutByUvs(mesh, size)
      : projectVertices(mesh.positions, camera.clipFromWorld, size),
    materials: materials.map((material, slot) =>
      !unwrapped || ofSlots[slot].id === unwrapped ? material : undefined,
    ),
    shadows: { ...plan, depths },
    ground: staged.ground,
  };
}

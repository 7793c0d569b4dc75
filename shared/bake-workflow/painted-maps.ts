// The baker's painted maps are masks, so the compositor both shows them and gives them to the baker.
import type { PaintedControls } from '../bake/scene/job';
import { PAINTED_MAPS, type PaintedMap } from '../bake/settings/painted-map-names';
import type { Context } from '../jobs/context';
import { evaluateMaterial } from '../layers/evaluate-material';
import { fillLayerSchema, maskSchema, type FillLayer } from '../layers/stack/layer';
import type { Material } from '../layers/stack/material';
import { materialOnMesh } from '../project/material-on-mesh';
import type { Project } from '../project/project';

function maskedLayer({ bake }: Project, map: PaintedMap, channels: FillLayer['channels']): FillLayer {
  const mask = maskSchema.parse({ base: PAINTED_MAPS[map].base, layers: [{ source: { kind: 'paint' } }] });
  mask.layers[0].paint = bake.painted[map];
  return { ...fillLayerSchema.parse({ kind: 'fill', id: `baker's ${map}`, name: map }), channels, mask };
}

function constantIn(channel: 'diffuse' | 'metallic', value: number): FillLayer['channels'] {
  return { [channel]: { enabled: true, source: { kind: 'constant', value }, blend: 'normal', opacity: 1 } };
}

function withLayers(project: Project, layers: FillLayer[]): Project {
  return {
    ...project,
    materials: project.materials.map((material) => ({ ...material, secondUvChannels: [], layers })),
  };
}

/** A stand-in for the project, in which every material shows the map from black to white. */
export function showingPaintedMap(project: Project, map: PaintedMap): Project {
  const black = fillLayerSchema.parse({
    kind: 'fill',
    id: 'black',
    name: '',
    channels: constantIn('diffuse', 0.02),
  });
  return withLayers(project, [black, maskedLayer(project, map, constantIn('diffuse', 0.9))]);
}

/** Undefined where nothing is painted. */
export async function paintedControls(
  context: Context,
  project: Project,
  material: Material,
): Promise<PaintedControls | undefined> {
  const controls: PaintedControls = {};
  for (const map of Object.keys(PAINTED_MAPS) as PaintedMap[]) {
    if (!project.bake.painted[map]?.length) continue;
    // Metallic is a scalar that lies on 0, so a layer of 1 leaves the mask itself.
    const standIn = withLayers(project, [maskedLayer(project, map, constantIn('metallic', 1))]);
    controls[map] = (
      await evaluateMaterial({ ...context, progress() {} }, materialOnMesh(standIn, material.id))
    ).metallic;
  }
  return controls.distance || controls.skew ? controls : undefined;
}

// The projects that engines must draw as Veneer does, each with a control: the same without the feature that it proves.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'pathe';
import { planAtlas } from '@shared/atlas/plan-atlas';
import { applyBake } from '@shared/bake-workflow/apply-bake';
import { bakeProject } from '@shared/bake-workflow/bake-project';
import type { Channel } from '@shared/channels/channels';
import { writeOutput } from '@shared/export/output/output';
import { saveMesh } from '@shared/formats/meshes/write/save-mesh';
import type { Context } from '@shared/jobs/context';
import type { LayerInput } from '@shared/layers/stack/layer';
import { walkLayers } from '@shared/layers/stack/layer-tree';
import type { MaterialInput } from '@shared/layers/stack/material';
import { findItem } from '@shared/library/library';
import { projectOfItem } from '@shared/library/preview';
import { linearFromSrgb } from '@shared/math/color';
import type { Mesh } from '@shared/mesh/mesh';
import { createPrimitive } from '@shared/mesh/primitives';
import { createProject, type Project, type ProjectInput } from '@shared/project/project';
import { saveProject } from '@shared/project/project-file';
import { atlasSettingsSchema } from '@shared/project/settings/atlas-settings';
import { REFERENCE_SCENES } from '../../fixtures/blender-bakes';
import { exported, oneMaterial, waves } from '../../fixtures/export';
import { constant, fill } from '../../fixtures/layers';

export interface Scene {
  project: Project;
  control: Project;
  /** What an engine shows in its place, by a fault that is known exactly. */
  misread?: Record<string, Project>;
  /** Writes it as `p.glb`, `p.obj` or `m.tres`, with its textures. */
  write(settings: ProjectInput['export'] & { preset: string }, folder: string): Promise<unknown>;
}

const SIZE = { width: 128, height: 128 };
const SPHERE = { mesh: { kind: 'primitive', name: 'sphere' } } as const;

function without(project: Project, ...channels: Channel[]) {
  const copy = structuredClone(project);
  for (const { layer } of walkLayers(copy.materials[0].layers))
    if (layer.kind === 'fill') channels.forEach((channel) => Reflect.deleteProperty(layer.channels, channel));
  return copy;
}

const microfacet = (
  layers: LayerInput[],
  material: Partial<MaterialInput> = {},
  more: Partial<ProjectInput> = SPHERE,
) =>
  oneMaterial(layers, { ...SIZE, ...material, shading: { model: 'microfacet', ...material.shading } }, more);

async function fromLibrary(context: Context, name: string, side = 128) {
  const { materials, mesh } = projectOfItem(await findItem(context, name));
  return createProject({ mesh, materials: [{ ...materials[0], name: 'm', width: side, height: side }] });
}

async function inFile(context: Context, name: string, mesh: Mesh) {
  const file = join(context.scratch, `${name}.glb`);
  await saveMesh(context, file, mesh);
  return { mesh: { kind: 'file', file } } as const;
}

async function baked(context: Context, name: keyof typeof REFERENCE_SCENES) {
  const [low, high] = (['low', 'high'] as const).map((side) => {
    writeFileSync(join(context.scratch, `${name}-${side}.obj`), REFERENCE_SCENES[name][side]());
    return join(context.scratch, `${name}-${side}.obj`);
  });
  const project = microfacet(
    [fill({ diffuse: constant([0.6, 0.4, 0.2]), roughness: constant(0.6) })],
    { width: 384, height: 256 },
    { mesh: { kind: 'file', file: low }, bake: { high: { file: high }, maps: ['normal'] } },
  );
  applyBake(project, await bakeProject(context, project));
  return project;
}

export async function buildScenes(context: Context) {
  const sceneOf = (project: Project, control: Project): Scene => ({
    project,
    control,
    write: (settings, folder) => exported(context, project, settings, folder),
  });
  const lacking = (project: Project, ...channels: Channel[]) =>
    sceneOf(project, without(project, ...channels));
  const [color, glow, gray] = [
    await waves(context, 'color'),
    await waves(context, 'color', 2),
    await waves(context, 'gray'),
  ];
  // Cycles bends normals that are steep at the outline.
  const normal = { source: { ...(await waves(context, 'normal')).source, strength: 0.6 } };
  const sphere = createPrimitive('sphere');
  const ownSphere = await inFile(context, 'sphere', sphere);
  const tiled = (tiling: [number, number]) =>
    microfacet(
      [fill({ diffuse: color, normal }, { projection: { tiling, offset: [0.2, 0.1] } })],
      {},
      ownSphere,
    );
  const twoSets = await inFile(context, 'two-sets', {
    ...sphere,
    uvs2: sphere.uvs!.map((_, at) => 0.5 + 0.45 * sphere.normals[3 * (at >> 1) + (at & 1)]),
  });
  const glowingOn = (secondUvChannels: Channel[]) =>
    microfacet(
      [fill({ diffuse: color, glow })],
      { secondUvChannels, shading: { diffuse: [0.4, 0.4, 0.4] } },
      twoSets,
    );
  async function tinted(name: string, vertexColors: boolean, transfer = (value: number) => value) {
    const colors = Float32Array.from({ length: (sphere.normals.length / 3) * 4 }, (_, at) =>
      at % 4 === 3 ? 1 : transfer(0.5 + 0.45 * sphere.normals[3 * (at >> 2) + (at % 4)]),
    );
    const mesh = await inFile(context, name, { ...sphere, colors });
    return microfacet([fill({ diffuse: constant([0.9, 0.9, 0.9]) })], { shading: { vertexColors } }, mesh);
  }
  const dark = { diffuse: constant([0.12, 0.02, 0.02]), roughness: constant(0.7) };

  /** The first of two props in one atlas. The control is the other. */
  async function atlas(): Promise<Scene> {
    const [p, other] = [color, glow].map((diffuse) =>
      microfacet([fill({ diffuse, normal, roughness: gray })], {}, ownSphere),
    );
    mkdirSync(join(context.scratch, 'props'));
    const inputs = Object.keys({ p, other }).map((name) => ({
      file: join(context.scratch, `props/${name}.veneer`),
    }));
    for (const [at, each] of [p, other].entries()) await saveProject(context.files, each, inputs[at].file);
    const write: Scene['write'] = async ({ preset }, folder) =>
      writeOutput(
        context,
        folder,
        await planAtlas(context, atlasSettingsSchema.parse({ inputs, preset, name: 'm' })),
      );
    return { project: p, control: other, write };
  }

  return {
    brick: lacking(await fromLibrary(context, 'brick', 256), 'diffuse'),
    bump: lacking(
      microfacet([fill({ diffuse: color, bump: gray })], { shading: { bumpHeight: 0.25 } }, {}),
      'bump',
    ),
    metal: lacking(await fromLibrary(context, 'hammered-gold', 256), 'metallic'),
    'cut-out': lacking(await fromLibrary(context, 'foliage'), 'alpha'),
    glow: lacking(microfacet([fill({ ...dark, glow })]), 'glow'),
    'strong-glow': lacking(await fromLibrary(context, 'neon-sign'), 'glow'),
    bake: lacking(await baked(context, 'pebble'), 'normal'),
    'baked-cube': lacking(await baked(context, 'box'), 'normal'),
    tiling: sceneOf(tiled([3, 2]), tiled([1, 1])),
    'second-uv-set': sceneOf(glowingOn(['glow']), glowingOn([])),
    'vertex-colors': {
      ...sceneOf(await tinted('tinted', true), await tinted('plain', false)),
      // The Compatibility renderer takes them for sRGB.
      misread: { Godot: await tinted('decoded', true, linearFromSrgb) },
    },
    atlas: await atlas(),
    coat: lacking(
      microfacet([fill({ ...dark, coat: constant(1), coatRoughness: gray, coatNormal: normal })]),
      'coat',
    ),
    sheen: lacking(microfacet([fill({ ...dark, sheen: color, sheenRoughness: constant(0.8) })]), 'sheen'),
    glass: lacking(
      microfacet([
        fill({ diffuse: constant([0.9, 0.7, 0.5]), roughness: constant(0.1), transmission: gray }),
      ]),
      'transmission',
    ),
    anisotropy: lacking(
      microfacet(
        [fill({ ...dark, roughness: constant(0.3), anisotropy: constant(0.6), anisotropyAngle: gray })],
        { shading: { ior: 2.4 } },
      ),
      'anisotropyAngle',
    ),
  };
}

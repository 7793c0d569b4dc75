// Exports are loaded in three.js, Godot and Blender, and compared with Veneer's own render.
// The exports, all pictures and a table of the differences are left in .cache/engines.
import { appendFileSync, mkdirSync, rmSync } from 'node:fs';
import { join, resolve } from 'pathe';
import { expect, it } from 'vitest';
import { loadMesh } from '@shared/formats/meshes/load-mesh';
import type { Context } from '@shared/jobs/context';
import { createProject, type Project } from '@shared/project/project';
import { renderProject } from '@shared/render/render-project';
import { placeCamera } from '@shared/shading/camera';
import { boundingSphereOf, directionOf } from '@shared/shading/placement';
import { testContext } from '../fixtures/context';
import { drawInBlender } from './engines/blender';
import { drawInGodot } from './engines/godot';
import { buildScenes, type Scene } from './engines/scenes';
import {
  meanDifference,
  pictureOfRender,
  savePicture,
  SIDE,
  STAGE,
  type Picture,
  type Shot,
} from './engines/stage';
import { drawInThree } from './engines/three';

const FOLDER = resolve('.cache/engines');

type SceneName = keyof Awaited<ReturnType<typeof buildScenes>>;
type Settings = Parameters<Scene['write']>[0];

interface Route {
  settings: Settings;
  /** The scenes that the format or its reader has no way to show. */
  lacks?: SceneName[];
  /** Where a fault of the reader keeps it from the bound: the most that it may differ. docs/engines.md has the causes. */
  faults?: Partial<Record<SceneName, number>>;
  /** The engine shades them so differently that a picture proves nothing. They must load without a fault. */
  onlyLoads?: SceneName[];
  /** Only these scenes. */
  only?: SceneName[];
}

const LOBES: SceneName[] = ['coat', 'sheen', 'glass', 'anisotropy'];
const NOT_IN_OBJ: SceneName[] = ['second-uv-set', 'vertex-colors', ...LOBES];
const GLB: Settings = { preset: 'gltf' };
const OBJ: Settings = { preset: 'obj' };
const TRES: Settings = { preset: 'godot' };

const ENGINES: Record<string, { draw: typeof drawInThree; bound: number; routes: Record<string, Route> }> = {
  'three.js': {
    draw: drawInThree,
    bound: 3,
    routes: {
      glb: { settings: GLB, faults: { 'baked-cube': 4 } },
      normalized: { settings: { ...GLB, normals: 'normalized' }, only: ['baked-cube'] },
      obj: {
        settings: OBJ,
        lacks: NOT_IN_OBJ,
        faults: { metal: 16, 'cut-out': 5, 'strong-glow': 6, bake: 8, 'baked-cube': 8, atlas: 6 },
      },
    },
  },
  Godot: {
    draw: drawInGodot,
    bound: 3,
    routes: {
      tres: {
        settings: TRES,
        lacks: ['sheen'],
        onlyLoads: ['coat', 'glass', 'anisotropy'],
        faults: { 'strong-glow': 21 },
      },
      glb: {
        settings: GLB,
        lacks: ['second-uv-set', ...LOBES],
        faults: { 'strong-glow': 21, 'baked-cube': 6 },
      },
      'per-vertex': { settings: { ...GLB, normals: 'per-vertex' }, only: ['baked-cube'] },
      bc1: {
        settings: { ...TRES, format: 'dds', codec: 'bc1' },
        only: ['cut-out'],
        faults: { 'cut-out': 5 },
      },
      'odd-dds': { settings: { ...TRES, format: 'dds', size: 126 }, only: ['tiling'] },
      tga: { settings: { ...TRES, format: 'tga' }, only: ['tiling'] },
      webp: { settings: { ...TRES, format: 'webp' }, only: ['tiling'] },
    },
  },
  Blender: {
    draw: drawInBlender,
    bound: 6,
    routes: {
      glb: { settings: GLB, lacks: LOBES },
      obj: { settings: OBJ, lacks: NOT_IN_OBJ },
    },
  },
};

interface StagedScene extends Scene {
  view: Omit<Shot, 'name' | 'model'>;
  picture: Picture;
  controlPicture: Picture;
  misreadPictures: Record<string, Picture>;
}

async function stage(context: Context, name: string, scene: Scene): Promise<StagedScene> {
  const staged = (project: Project) => createProject({ ...project, scene: STAGE });
  const render = async (project: Project) =>
    pictureOfRender(await renderProject(context, staged(project), { size: { width: SIDE, height: SIDE } }));
  const { camera, lights } = staged(scene.project).scene;
  const sphere = boundingSphereOf(await loadMesh(context, scene.project.mesh));
  const eye = placeCamera(camera, sphere, 1).position;
  const view = {
    eye,
    target: sphere.center,
    fieldOfView: camera.fieldOfView,
    toLight: directionOf(lights[0]),
  };
  const picture = await render(scene.project);
  await savePicture(picture, join(FOLDER, `Veneer-${name}.png`));
  const misreadPictures: Record<string, Picture> = {};
  for (const [engine, project] of Object.entries(scene.misread ?? {}))
    misreadPictures[engine] = await render(project);
  return { ...scene, view, picture, misreadPictures, controlPicture: await render(scene.control) };
}

let staging: Promise<Record<string, StagedScene>> | undefined;

async function stageAll() {
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(join(FOLDER, 'sources'), { recursive: true });
  const context = testContext({ scratch: join(FOLDER, 'sources') });
  const staged: Record<string, StagedScene> = {};
  for (const [name, scene] of Object.entries(await buildScenes(context)))
    staged[name] = await stage(context, name, scene);
  return staged;
}

const written = new Map<string, string>();

/** Engines that take the same export share its folder. */
async function folderOf(name: string, scene: Scene, settings: Settings) {
  const key = JSON.stringify([name, settings]);
  if (!written.has(key)) {
    written.set(key, `${name}-${settings.preset}-${written.size}`);
    await scene.write(settings, join(FOLDER, written.get(key)!));
  }
  return written.get(key)!;
}

async function shotOf(title: string, name: string, scene: StagedScene, settings: Settings): Promise<Shot> {
  const folder = await folderOf(name, scene, settings);
  const shot = { name: title, ...scene.view };
  if (settings.preset === 'godot')
    return { ...shot, model: `${await folderOf(name, scene, GLB)}/p.glb`, material: `${folder}/m.tres` };
  return { ...shot, model: `${folder}/p.${settings.preset === 'obj' ? 'obj' : 'glb'}` };
}

/** A real fault of an export: the normal map has the other green. */
const FLIPPED: Settings = {
  preset: 'flipped',
  presets: [
    {
      name: 'flipped',
      material: 'gltf',
      green: 'down',
      maps: [
        { name: 'diffuse', channels: ['diffuse'] },
        { name: 'normal', channels: ['normal'] },
      ],
    },
  ],
};

it.for(Object.keys(ENGINES))('%s draws each export as Veneer does, and no control', async (engine) => {
  const { draw, bound, routes } = ENGINES[engine];
  const scenes = await (staging ??= stageAll());
  const cases = Object.entries(routes).flatMap(([route, { settings, lacks, only, faults, onlyLoads }]) =>
    (Object.keys(scenes) as SceneName[])
      .filter((name) => !lacks?.includes(name) && (only?.includes(name) ?? true))
      .map((name) => ({
        title: `${engine}-${route}-${name}`,
        name,
        settings,
        limit: onlyLoads?.includes(name) ? undefined : (faults?.[name] ?? bound),
      })),
  );
  const shots = [await shotOf('flipped', 'tiling', scenes.tiling, FLIPPED)];
  for (const { title, name, settings } of cases)
    shots.push(await shotOf(title, name, scenes[name], settings));

  const { pictures, faults } = await draw(FOLDER, shots);
  expect.soft(faults).toEqual([]);
  expect
    .soft(meanDifference(pictures.flipped, scenes.tiling.picture), 'flipped green')
    .toBeGreaterThan(bound);
  for (const { title, name, limit } of cases) {
    const { picture, misreadPictures, controlPicture } = scenes[name];
    const [own, control] = [misreadPictures[engine] ?? picture, controlPicture].map((wanted) =>
      meanDifference(pictures[title], wanted),
    );
    await savePicture(pictures[title], join(FOLDER, `${title}.png`));
    appendFileSync(join(FOLDER, 'differences.tsv'), `${title}\t${own.toFixed(1)}\t${control.toFixed(1)}\n`);
    if (limit === undefined) continue;
    expect.soft(own, title).toBeLessThanOrEqual(limit);
    expect.soft(control, `the control of ${title}`).toBeGreaterThan(limit);
  }
});

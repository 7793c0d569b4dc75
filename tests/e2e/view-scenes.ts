// Small projects for the tests of the 3D view, and the check of a known pixel.
import { join } from 'pathe';
import { expect } from 'vitest';
import { saveImage } from '@shared/formats/images/save-image';
import type { Project } from '@shared/project/project';
import { saveProject } from '@shared/project/project-file';
import { diskFiles } from '../../electron/files/disk-files';
import { testContext } from '../fixtures/context';
import { fill, largestDifference } from '../fixtures/layers';
import { byteOf, field, gray, type Scene } from '../fixtures/shading';
import { Editor } from './editor';
import { pixelAt, readView } from './view-pixels';

const wave = (turns: number) => 0.5 + 0.5 * Math.sin(2 * Math.PI * turns);

const TEXELS = {
  diffuse: (u, v) => [0.1 + 0.7 * wave(3 * u), 0.1 + 0.7 * wave(2 * v), 0.3, 0.3 + 0.7 * wave(2 * u + v)],
  gloss: (u, v) => [wave(4 * u), 1, wave(3 * v)],
  alpha: (u, v) => [0.2 + 0.8 * wave(3 * u + 2 * v)],
  bump: (u, v) => [wave(4 * u) * wave(3 * v)],
  normal: (u, v) => [0.35 + 0.3 * wave(3 * v), 0.35 + 0.3 * wave(4 * u), 0.95],
  environment: (u, v) => [0.6 * wave(2 * u - v)],
  lightmap: (u, v) => [wave(2 * u), 0.5, wave(2 * v)],
  roughness: (u) => [0.35 + 0.5 * wave(3 * u)],
  metallic: (_, v) => [wave(2 * v)],
  occlusion: (u, v) => [0.4 + 0.6 * wave(u + v)],
  glow: (u) => [0.2 * wave(u), 0.05, 0],
  coat: (u, v) => [wave(2 * u + v)],
  coatRoughness: (_, v) => [0.1 + 0.4 * wave(2 * v)],
  coatNormal: (u, v) => [0.4 + 0.2 * wave(2 * u), 0.4 + 0.2 * wave(3 * v), 0.95],
  sheen: (u, v) => [wave(u), 0.6, wave(2 * v)],
  sheenRoughness: (u) => [0.3 + 0.6 * wave(2 * u)],
  transmission: (u) => [Math.min(Math.max(3 * wave(2 * u) - 1, 0), 1)],
  anisotropy: (_, v) => [0.3 + 0.7 * wave(v)],
  anisotropyAngle: (u, v) => [(u + v) % 1],
} satisfies Record<string, (u: number, v: number) => number[]>;

export type MapName = keyof typeof TEXELS;

export const SEVEN_MAPS: MapName[] = [
  'diffuse',
  'gloss',
  'alpha',
  'bump',
  'normal',
  'environment',
  'lightmap',
];

/** The default lights, shadows and environment, with nothing behind the mesh. */
export const STUDIO: Scene = {
  camera: {},
  lights: undefined,
  ambient: undefined,
  environment: {},
  display: { toneMapping: 'soft' },
};

let opened = 0;

export const openSmallEditor = () =>
  Editor.open({ paths: ['tests/fixtures/files/empty.veneer'], width: 960, height: 540 });

export async function open(editor: Editor, project: Project) {
  const path = join(editor.folder, `${++opened}.veneer`);
  await saveProject(diskFiles, project, path);
  await editor.openFile(path);
}

export async function layersOf(editor: Editor, ...names: MapName[]) {
  const feeds = names.map(async (name) => {
    const file = join(editor.folder, `${name}.png`);
    if (!(await diskFiles.stat(file)))
      await saveImage(testContext(), file, field(64, TEXELS[name]), { bits: 16 });
    return [name, { source: { kind: 'image', file } }];
  });
  return [fill(Object.fromEntries(await Promise.all(feeds)))];
}

export async function expectCenter(editor: Editor, linear: number) {
  const pixel = pixelAt(await readView(editor));
  expect(largestDifference(pixel, [...gray(byteOf(linear)), 255]), `${pixel}`).toBeLessThanOrEqual(1);
}

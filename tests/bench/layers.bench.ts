// The compositor, on all cores.
// - Eight 2048 x 2048 8-bit RGBA images with varying alpha, decoded beforehand, are laid over each other by Veneer and
//   by sharp, as the median of 15 runs. Veneer works in linear float and sharp on the stored values, so both are
//   timed to a float result, as the preview takes it, and to an 8-bit one, as an export of the diffuse map does. Each
//   run makes a new image. Filling one is timed too, since page faults are much of the cost in a virtual machine.
//   The two take turns, since the machine's speed drifts. Veneer's first run also starts its workers.
// - A ten-layer 2048 material (the rusted paint of the library, under four of those images) is edited as the editor
//   does it: a 256 draft, as on more than two cores, for each step of a slider, and the full size on release. Resident memory is read as 200
//   such edits, at 1024, go by.
// - Its sliders are dragged in the editor itself: see slider-drag.ts.
// - `veneer export` writes that material at 4096, as a whole process.
import { availableParallelism } from 'node:os';
import { join } from 'pathe';
import sharp from 'sharp';
import { exportMaterialsOf } from '@shared/export/inputs/project-materials';
import { packMap } from '@shared/export/maps/pack-map';
import { loadImage } from '@shared/formats/images/load-image';
import { saveImage } from '@shared/formats/images/save-image';
import { createImage } from '@shared/image/image';
import type { Context } from '@shared/jobs/context';
import { evaluateMaterial } from '@shared/layers/evaluate-material';
import { layerSchema, type FillLayer } from '@shared/layers/stack/layer';
import type { SourceOf } from '@shared/layers/stack/source';
import { findItem } from '@shared/library/library';
import { materialOnMesh } from '@shared/project/material-on-mesh';
import { createProject, type Project } from '@shared/project/project';
import { saveProject } from '@shared/project/project-file';
import { parseComponents } from '@shared/project/settings/export-signals';
import { withContext } from '../../cli/with-context';
import { measureProcess, median, medianMilliseconds, VENEER, WORK_FOLDER } from './measure';
import { measureDrags } from './slider-drag';

const SIZE = { width: 2048, height: 2048 };
const ID = 'material-1';

async function imageFile(context: Context, index: number) {
  const path = join(WORK_FOLDER, `layer-${index}.png`);
  if (await context.files.stat(path)) return path;
  const image = createImage(SIZE, 4, 8);
  for (let at = 0; at < image.data.length; at++) {
    const [x, y, part] = [(at >> 2) % SIZE.width, (at >> 2) / SIZE.width, at % 4];
    image.data[at] = 128 + 120 * Math.sin(0.01 * x * (part + 1) + index) * Math.cos(0.004 * y * (index + 1));
  }
  await saveImage(context, path, image);
  return path;
}

function imageLayer(file: string, index: number, settings = {}) {
  const channels = { diffuse: { source: { kind: 'image', file } } };
  return layerSchema.parse({ kind: 'fill', id: `image-${index}`, name: 'Image', channels, ...settings });
}

function projectWith(layers: Project['materials'][0]['layers']) {
  return createProject({ materials: [{ id: ID, name: 'bench', slot: 'material', ...SIZE, layers }] });
}

async function compareWithSharp(context: Context, files: string[]) {
  const project = projectWith(files.map((file, index) => imageLayer(file, index)));
  const raw = { ...SIZE, channels: 4 } as const;
  const images = await Promise.all(files.map((file) => loadImage(context, file)));
  const [lowest, ...others] = images.map(({ data }) => Buffer.from(data as Uint8Array));
  sharp.cache(false);
  sharp.concurrency(availableParallelism());
  const overlays = others.map((input) => ({ input, raw }));
  const withSharp = (depth: 'uchar' | 'float') =>
    sharp(lowest, { raw }).composite(overlays).raw({ depth }).toBuffer();
  const [surface] = await exportMaterialsOf(context, project);
  const map = { components: ['diffuse', 'coverage'].flatMap(parseComponents), content: 'color' } as const;
  const works = Object.entries({
    'Veneer, to linear float': () => evaluateMaterial(context, materialOnMesh(project, ID)),
    'sharp, to float': () => withSharp('float'),
    'Veneer, to 8-bit sRGB': () => packMap(context, surface, map, { bits: 8, green: 'up', material: 'none' }),
    'sharp, to 8-bit sRGB': () => withSharp('uchar'),
  });
  const times = works.map((): number[] => []);
  for (let run = 0; run < 15; run++)
    for (const [index, [, work]] of works.entries()) times[index].push(await medianMilliseconds(1, work));
  for (const [index, [name]] of works.entries())
    console.log(
      `Eight image layers, ${name}: ${median(times[index]).toFixed(0)} ms, and ${times[index][0].toFixed(0)} the first time`,
    );
  const touching = await medianMilliseconds(7, () => createImage(SIZE, 4, 32).data.fill(1));
  console.log(`Filling a new float image, on one thread: ${touching.toFixed(0)} ms`);
}

async function measureEdits(context: Context, project: Project) {
  const { layers } = project.materials[0];
  const draft = () =>
    evaluateMaterial(context, materialOnMesh(project, ID), { preview: true, dragging: true, size: 256 });
  const full = () => evaluateMaterial(context, materialOnMesh(project, ID), { preview: true });
  await draft();
  console.log(`Ten layers, first full size: ${(await medianMilliseconds(1, full)).toFixed(0)} ms`);
  const { generator } = (layers[0] as FillLayer).channels.diffuse!.source as SourceOf<'generator'>;
  const sliders = {
    'opacity of the paint': () => (layers[3].opacity *= 0.999),
    'tiling of an image': () => (layers[8].projection.tiling[0] += 0.01),
    'scale of the lowest noise': () => ((generator as { scale: number }).scale += 0.1),
  };
  for (const [name, move] of Object.entries(sliders)) {
    const drafted = await medianMilliseconds(21, () => (move(), draft()));
    const refined = await medianMilliseconds(3, () => (move(), full()));
    console.log(`Slider for the ${name}: draft ${drafted.toFixed(1)} ms, full size ${refined.toFixed(0)} ms`);
  }
  const peaks = [0, 0, 0, 0];
  for (let edit = 0; edit < 200; edit++) {
    layers[9].opacity *= 0.999;
    await draft();
    await evaluateMaterial(context, materialOnMesh(project, ID), { preview: true, size: 1024 });
    peaks[Math.floor(edit / 50)] = Math.max(
      peaks[Math.floor(edit / 50)],
      process.memoryUsage.rss() / 2 ** 20,
    );
  }
  console.log(`Peak memory in each 50 of 200 edits: ${peaks.map(Math.round).join(', ')} MB`);
}

export async function run() {
  const files = await withContext({}, async (context) => {
    const files = [];
    for (let index = 0; index < 8; index++) files.push(await imageFile(context, index));
    await compareWithSharp(context, files);
    return files;
  });
  const path = join(WORK_FOLDER, 'ten-layers.veneer');
  await withContext({}, async (context) => {
    const blends = files.slice(0, 4).map((file, index) => imageLayer(file, index, { opacity: 0.3 }));
    const project = projectWith([...(await findItem(context, 'rusted-paint')).layers, ...blends]);
    await saveProject(context.files, project, path);
    await measureEdits(context, project);
  });
  await measureDrags(path);
  const output = join(WORK_FOLDER, 'ten-layers');
  const { seconds, megabytes } = await measureProcess([
    ...VENEER,
    'export',
    path,
    '-o',
    output,
    '--size',
    '4096',
  ]);
  console.log(`Export at 4096: ${seconds.toFixed(1)} s, peak ${megabytes.toFixed(0)} MB`);
}

// Exports a material with the eleven usual channels at 4096, on an unwrapped mesh, as a whole process: wall time and peak
// resident memory, one run each. Every channel is a 1024 image that tiles twice, under a masked layer of constants.
// The peer is libvips (sharp) on the same cores, which only decodes and encodes the PNG files that `maps` wrote.
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'pathe';
import sharp from 'sharp';
import { CHANNEL_INFO, CHANNELS } from '@shared/channels/channels';
import { writeObj } from '@shared/formats/meshes/write/write-obj';
import { createPrimitive } from '@shared/mesh/primitives';
import { createProject } from '@shared/project/project';
import { saveProject } from '@shared/project/project-file';
import { diskFiles } from '../../electron/files/disk-files';
import { measureProcess, medianMilliseconds, VENEER, WORK_FOLDER } from './measure';

const FOLDER = join(WORK_FOLDER, 'export');
const SIDE = 1024;

async function writeProject() {
  const [file, mesh, path] = ['waves.png', 'ball.obj', 'full.veneer'].map((name) => join(FOLDER, name));
  await diskFiles.write(mesh, writeObj(createPrimitive('shader-ball')));
  const data = new Uint8Array(3 * SIDE * SIDE).map(
    (_, at) => 160 + 60 * Math.sin(((at / 3) % SIDE) / (9 + (at % 3)) + Math.sin(at / SIDE / 70)),
  );
  await sharp(data, { raw: { width: SIDE, height: SIDE, channels: 3 } }).toFile(file);
  const image = { source: { kind: 'image', file } } as const;
  const constant = { source: { kind: 'constant', value: 0.3 } } as const;
  const layers = [
    {
      kind: 'fill',
      id: 'base',
      name: 'Base',
      projection: { tiling: [2, 2] as [number, number] },
      channels: Object.fromEntries(
        CHANNELS.filter((channel) => !CHANNEL_INFO[channel].lobe && !CHANNEL_INFO[channel].isOwn).map(
          (channel) => [channel, image],
        ),
      ),
    },
    {
      kind: 'fill',
      id: 'dirt',
      name: 'Dirt',
      mask: { layers: [image] },
      channels: { diffuse: constant, roughness: constant },
    },
  ] as const;
  const materials = [
    { id: 'm', name: 'full', slot: 'material', width: 4096, height: 4096, layers: layers as never },
  ];
  await saveProject(diskFiles, createProject({ mesh: { kind: 'file', file: mesh }, materials }), path);
  return path;
}

export async function run() {
  rmSync(FOLDER, { recursive: true, force: true });
  const project = await writeProject();
  const rows = [];
  for (const preset of ['maps', 'godot', 'gltf']) {
    const { seconds, megabytes } = await measureProcess([
      ...VENEER,
      'export',
      project,
      '-o',
      join(FOLDER, preset),
      '--preset',
      preset,
    ]);
    rows.push({ job: preset, seconds: seconds.toFixed(1), megabytes: megabytes.toFixed(0) });
  }
  const milliseconds = await medianMilliseconds(1, async () => {
    for (const name of readdirSync(join(FOLDER, 'maps')))
      await sharp(join(FOLDER, 'maps', name))
        .png()
        .toBuffer();
  });
  console.table([
    ...rows,
    { job: "libvips recodes the maps' files", seconds: (milliseconds / 1000).toFixed(1) },
  ]);
}

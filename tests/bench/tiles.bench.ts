// Exports 4 and 40 UDIM tiles of 2048 with the `unreal` preset, each as one run of a whole process with an empty cache.
// Every tile has a color image of its own, under solid noise in roughness and bump that goes on across the tiles.
// The peer is libvips (sharp), which only decodes and encodes the PNG files of the first tile.
import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'pathe';
import sharp from 'sharp';
import { FIRST_TILE, tileOrigin } from '@shared/files/tile-names';
import { createProject } from '@shared/project/project';
import { saveProject } from '@shared/project/project-file';
import { diskFiles } from '../../electron/files/disk-files';
import { EXPORT_FOLDER, measureExport, medianMilliseconds, VENEER, WORK_FOLDER } from './measure';

const FOLDER = join(WORK_FOLDER, 'tiles');
const SIDE = 2048;

async function imageOfTile(tile: number) {
  const file = join(FOLDER, `color.${tile}.png`);
  if (existsSync(file)) return file;
  const data = new Uint8Array(3 * SIDE * SIDE);
  for (let at = 0; at < data.length; at++)
    data[at] = ((at % (3 * SIDE)) >> 5) + ((at / SIDE) >> 6) + tile * (at % 3);
  await sharp(data, { raw: { width: SIDE, height: SIDE, channels: 3 } })
    .png({ compressionLevel: 1 })
    .toFile(file);
  return file;
}

async function writeProject(count: number) {
  const numbers = Array.from({ length: count }, (_, index) => FIRST_TILE + index);
  const squares = numbers.map(tileOrigin).flatMap(([u, v]) => [
    ...[0, 1, 3, 2].flatMap((corner) => {
      const [x, y] = [corner & 1, corner >> 1];
      return [`v ${u + x} ${v + y} 0`, `vt ${u + 0.02 + 0.96 * x} ${v + 0.02 + 0.96 * y}`];
    }),
    'f -4/-4 -3/-3 -2/-2 -1/-1',
  ]);
  const mesh = { kind: 'file', file: join(FOLDER, `${count}.obj`) } as const;
  writeFileSync(mesh.file, `${squares.join('\n')}\n`);
  const tiles = [];
  for (const tile of numbers) tiles.push({ tile, file: await imageOfTile(tile) });
  const noise = { source: { kind: 'generator', generator: { type: 'clouds', scale: 40 } } };
  const channels = {
    diffuse: { source: { kind: 'image', file: tiles[0].file, tiles } },
    roughness: noise,
    bump: noise,
  };
  const layers = [{ kind: 'fill', id: 'base', name: 'Base', channels }] as never;
  const path = join(FOLDER, `${count}.veneer`);
  const material = {
    id: 'skin',
    name: 'skin',
    slot: 'material',
    udim: true,
    width: SIDE,
    height: SIDE,
    layers,
  };
  const project = createProject({ mesh, materials: [material] });
  await saveProject(diskFiles, project, path);
  return path;
}

export async function run() {
  mkdirSync(FOLDER, { recursive: true });
  const rows = [];
  for (const tiles of [4, 40]) {
    const { seconds, megabytes } = await measureExport(VENEER, [
      await writeProject(tiles),
      '--preset',
      'unreal',
    ]);
    const images = readdirSync(EXPORT_FOLDER).filter((name) => name.endsWith('.png'));
    const recoding = await medianMilliseconds(1, async () => {
      for (const name of images.filter((each) => each.includes(`.${FIRST_TILE}.`)))
        await sharp(join(EXPORT_FOLDER, name)).png().toBuffer();
    });
    rows.push({
      tiles,
      files: images.length,
      seconds: seconds.toFixed(1),
      's a tile': (seconds / tiles).toFixed(2),
      MB: Math.round(megabytes),
      'libvips recodes a tile, s': (recoding / 1000).toFixed(2),
    });
  }
  console.table(rows);
}

import { readFileSync } from 'node:fs';
import { join } from 'pathe';
import sharp from 'sharp';
import type { PrimitiveName } from '@shared/mesh/mesh-source';
import { createProject } from '@shared/project/project';
import { saveProject } from '@shared/project/project-file';
import { diskFiles } from '../../electron/files/disk-files';

/** Saves a small project of a built-in mesh in a library material, and gives its path. */
export async function saveProp(folder: string, mesh: PrimitiveName, item: string): Promise<string> {
  const { shading, layers } = JSON.parse(readFileSync(`resources/library/${item}.json`, 'utf8'));
  const materials = [{ id: 'm', name: item, slot: 'material', width: 256, height: 256, shading, layers }];
  const path = join(folder, `${mesh}.veneer`);
  await saveProject(diskFiles, createProject({ mesh: { kind: 'primitive', name: mesh }, materials }), path);
  return path;
}

/** Writes a square 8-bit RGB image, for a picture's project to read. */
export async function saveMap(
  file: string,
  side: number,
  texel: (x: number, y: number) => number[],
): Promise<void> {
  const pixels = new Uint8Array(3 * side * side);
  for (let at = 0; at < side * side; at++) pixels.set(texel(at % side, Math.floor(at / side)), 3 * at);
  await sharp(pixels, { raw: { width: side, height: side, channels: 3 } }).toFile(file);
}

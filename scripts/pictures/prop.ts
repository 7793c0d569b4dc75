import { readFileSync } from 'node:fs';
import { join } from 'pathe';
import { createProject, type PrimitiveName } from '@shared/project/project';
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

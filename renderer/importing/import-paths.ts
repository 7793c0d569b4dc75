import { stemOf } from '@shared/formats/meshes/extensions';
import { operationsOf } from '../engine/engine';
import type * as importing from '../engine/operations/import';
import { currentProject, edit, replaceDocument } from '../store/document';
import { selectedMaterial } from '../store/selection';

const engine = operationsOf<typeof importing>('import');

export async function openAsNewDocument(paths: string[]): Promise<void> {
  const { project } = await engine.asNew(paths, { label: 'Opening' });
  replaceDocument(project, { title: stemOf(paths[0]) });
}

export async function importIntoDocument(paths: string[]): Promise<void> {
  const input = { project: currentProject(), paths, materialId: selectedMaterial().id };
  const { project } = await engine.into(input, { label: 'Importing' });
  edit('Import', () => project);
}

import type { PrimitiveName } from '@shared/mesh/mesh-source';
import { createProject } from '@shared/project/project';
import { runBake } from '../bake/run-bake';
import { openAsNewDocument } from '../documents/import-paths';
import { remember } from '../documents/recent';
import { mayLeaveDocument } from '../documents/save';
import { setPreference } from '../host/preferences';
import { edit, replaceDocument } from '../store/document';
import { closeDialog } from '../store/layout';

export interface NewProject {
  /** A mesh file, which wins over the primitive. */
  file?: string;
  primitive: PrimitiveName;
  side: number;
  preset: string;
  /** Only a mesh file is baked. */
  bakes: boolean;
  high?: string;
}

/** A mesh that cannot be read leaves the open document and the dialog as they are. */
export async function startProject({
  file,
  primitive,
  side,
  preset,
  bakes,
  high,
}: NewProject): Promise<void> {
  if (!(await mayLeaveDocument())) return;
  setPreference('newSide', side);
  setPreference('newPreset', preset);
  const size = { width: side, height: side };
  if (!file) {
    const project = createProject({ mesh: { kind: 'primitive', name: primitive }, export: { preset } });
    Object.assign(project.materials[0], size);
    replaceDocument(project, { title: 'Untitled' });
    return closeDialog();
  }
  await openAsNewDocument([file]);
  closeDialog();
  edit('Set up the project', (project) => {
    for (const material of project.materials) Object.assign(material, size);
    project.export.preset = preset;
    if (!bakes) return;
    if (high) project.bake.high.file = high;
    project.bake.maps = high ? ['normal', 'ao', 'curvature'] : ['ao', 'curvature'];
  });
  await remember(file);
  if (bakes) await runBake();
}

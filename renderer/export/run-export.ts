import type { Problem } from '@shared/problems/problem';
import { confirmExportFits } from '../documents/confirm-memory';
import { operationsOf } from '../engine/engine';
import type * as operations from '../engine/operations/export';
import { documentName, useDocument } from '../store/document';
import { closeDialog } from '../store/layout';
import { setProblems } from '../store/problems';
import { notifyWritten, writableFolder } from './output-folder';

export const { listPresets, previewExport, runExport, saveUserPreset } =
  operationsOf<typeof operations>('export');

/** Exports with the project's settings. What the target cannot express goes to the Problems panel. */
export async function exportNow(): Promise<void> {
  const folder = await writableFolder('export');
  if (!folder || !(await confirmExportFits(folder))) return;
  closeDialog();
  const state = useDocument.getState();
  const problems: Problem[] = [];
  const written = await runExport(
    { project: state.project, path: state.path, name: documentName(state), folder },
    { label: 'Exporting', onWarning: (problem) => problems.push(problem) },
  );
  setProblems('export', problems);
  notifyWritten(written, folder);
}

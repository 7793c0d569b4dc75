// Keeps the project's frame in step with its mesh, and makes a change of the file on disk an undo step.
import isEqual from 'fast-deep-equal/es6';
import { basename } from '@shared/files/paths';
import type { Mesh } from '@shared/mesh/mesh';
import type { MeshSource } from '@shared/mesh/mesh-source';
import type { Problem } from '@shared/problems/problem';
import { operationsOf } from '../engine/engine';
import type * as changes from '../engine/operations/mesh-changes';
import { adjust, currentProject, edit, useDocument } from '../store/document';
import { notify } from '../store/notices';
import { setProblems } from '../store/problems';

const engine = operationsOf<typeof changes>('mesh-changes');

/** It outlasts a moment in which the file cannot be read. */
let last: { documentId: string; source: MeshSource; mesh: Mesh } | undefined;

/** Call it with each new version of the project's mesh. */
export async function followMesh(mesh: Mesh): Promise<void> {
  const { id, project } = useDocument.getState();
  const source = project.mesh;
  const previous = last?.documentId === id && isEqual(last.source, source) ? last.mesh : undefined;
  last = { documentId: id, source, mesh };
  const problems: Problem[] = [];
  if (source.kind !== 'file') return setProblems('frame', problems);
  const { frame, keptFile } = await engine.follow(
    { project, previous },
    { onWarning: (each) => problems.push(each) },
  );
  if (useDocument.getState().id !== id || currentProject().mesh !== source) return;

  if (keptFile) {
    // The file's old content is gone, so the step is recorded as a change from the copy to the file.
    adjust((draft) => void (draft.mesh = { kind: 'file', file: keptFile }));
    edit('Reload mesh', (draft) => void Object.assign(draft, { mesh: source, frame }));
    notify('info', `Reloaded ${basename(source.file)}. Undo returns to a copy of its previous geometry.`);
  } else if (!isEqual(frame, project.frame)) adjust((draft) => void (draft.frame = frame));
  setProblems('frame', problems);
  for (const { message, severity } of problems) notify(severity === 'note' ? 'info' : 'warning', message);
}

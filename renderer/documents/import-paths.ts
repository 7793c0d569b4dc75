import { stemOf } from '@shared/files/path-parts';
import { basename } from '@shared/files/paths';
import type { Imported } from '@shared/import/import-files';
import { operationsOf } from '../engine/engine';
import type * as importing from '../engine/operations/import';
import { currentProject, edit, isDirty, replaceDocument, useDocument } from '../store/document';
import { showPanel, useLayout } from '../store/layout';
import { notify } from '../store/notices';
import { IMPORT_PROBLEMS, setProblems } from '../store/problems';
import { ask } from '../store/questions';
import { selectedMaterial, selectLayer, selectMaterial } from '../store/selection';
import { mayLeaveDocument } from './save';
import { rememberUnused } from './unused-maps';

const engine = operationsOf<typeof importing>('import');

/** Only an import knows of these. The others are found again in the project, and go when they are fixed. */
const GUESSES = [
  'unsure-role',
  'unsure-material',
  'unused-files',
  'unused-maps',
  'approximate-transform',
  'read-as-metal',
  'normal-green-detected',
  'specular-converted',
  'several-meshes',
  'materialx-unsupported',
  'missing-include',
  'displacement-reduced',
  'udim-assumed',
  'wrapping-assumed',
];

/** The document that the last opening made, which is the artist's own even before they edit it. */
let importedId: string | undefined;

export async function openAsNewDocument(paths: string[]): Promise<void> {
  const imported = await engine.asNew(paths, { label: 'Opening' });
  const { project } = imported;
  replaceDocument(project, {
    title: project.mesh.kind === 'file' ? stemOf(project.mesh.file) : project.materials[0].name,
  });
  importedId = useDocument.getState().id;
  present(imported);
}

/** For dropped files. An image becomes a layer; a mesh or a texture set takes the place of an untouched sample. */
export async function importIntoDocument(paths: string[]): Promise<void> {
  const { meshes, images, documents } = await engine.gather(paths, { label: 'Importing' });
  const state = useDocument.getState();
  const isUntouched = !state.path && !isDirty(state) && state.id !== importedId;
  if (isUntouched && (meshes.length > 0 || images.length > 1 || documents.length > 0))
    return openAsNewDocument(paths);
  if (meshes.length === 0) return addFiles('Add maps', paths);
  const answer = await ask({
    title: `Use ${basename(meshes[0].file)}`,
    message:
      'It can open as a new project with its own materials, or take the place of this mesh under your layers.',
    answers: { open: 'Open as a new project', replace: 'Replace the mesh' },
  });
  if (answer === 'replace') await addFiles('Replace mesh', paths);
  if (answer === 'open' && (await mayLeaveDocument())) await openAsNewDocument(paths);
}

/** Adds images as layers, or puts a mesh in the place of the project's own, as one undo step. */
export async function addFiles(label: string, paths: string[]): Promise<void> {
  if (paths.length === 0) return;
  const { id, project } = useDocument.getState();
  const imported = await engine.into(
    { project, paths, materialId: selectedMaterial().id },
    { label: 'Importing' },
  );
  if (useDocument.getState().id !== id) return;
  // The artist went on editing. The files are cached by now, so a second run is quick.
  if (currentProject().materials !== project.materials) return addFiles(label, paths);
  edit(label, (draft) => {
    draft.mesh = imported.project.mesh;
    draft.frame = imported.project.frame;
    draft.materials = imported.project.materials;
    draft.bake.high = imported.project.bake.high;
  });
  const [first] = imported.assignments;
  if (first) selectMaterial(first.materialId);
  if (first) selectLayer(first.layerId);
  present(imported);
}

function present({ assignments, guessed, problems }: Imported): void {
  rememberUnused(assignments.filter(({ role }) => role === 'unused'));
  if (guessed) showPanel('shelf', 'maps');
  else if (assignments.length === 0 && useLayout.getState().shelf === 'maps') showPanel('shelf', 'library');
  setProblems(
    IMPORT_PROBLEMS,
    problems.filter(({ code }) => GUESSES.includes(code)),
  );
  const serious = problems.filter(({ severity }) => severity !== 'note');
  const more = serious.length > 1 ? ` The Problems panel lists what else is wrong.` : '';
  if (serious.length > 0) notify('warning', serious[0].message + more);
}

import { isModelPath } from '@shared/atlas/input-kind';
import type { Problem } from '@shared/problems/problem';
import type { AtlasSettings } from '@shared/project/settings/atlas-settings';
import { operationsOf } from '../engine/engine';
import type * as operations from '../engine/operations/atlas';
import { notifyWritten, writableFolder } from '../export/output-folder';
import { FILE_FILTERS } from '../host/file-filters';
import { choose } from '../store/choose-files';
import { currentProject, edit } from '../store/document';
import { setProblems } from '../store/problems';

const { gatherAtlasInputs, previewAtlas, writeAtlas } = operationsOf<typeof operations>('atlas');

export { previewAtlas };

export function changeAtlas(changes: Partial<AtlasSettings>, label: string): void {
  edit(label, (draft) => Object.assign(draft.atlas, changes));
}

export function holdsModels({ inputs }: AtlasSettings): boolean {
  return inputs.some(({ file }) => isModelPath(file));
}

/** Images that come together with meshes are taken for their textures. */
export async function addInputs(paths: string[]): Promise<void> {
  if (paths.length === 0) return;
  const found = await gatherAtlasInputs(paths);
  const added = found.some(isModelPath) ? found.filter(isModelPath) : found;
  const files = new Set([...currentProject().atlas.inputs.map(({ file }) => file), ...added]);
  changeAtlas({ inputs: [...files].map((file) => ({ file })) }, 'Add to the atlas');
}

export async function chooseInputs(mode: 'open-files' | 'open-folder'): Promise<void> {
  const filters = mode === 'open-files' ? Object.values(FILE_FILTERS) : undefined;
  await addInputs(await choose({ mode, title: 'Add to the atlas', filters }));
}

export async function writeAtlasNow(): Promise<void> {
  const folder = await writableFolder('atlas');
  if (!folder) return;
  const problems: Problem[] = [];
  const options = { label: 'Writing the atlas', onWarning: (problem: Problem) => problems.push(problem) };
  const written = await writeAtlas({ ...currentProject().atlas, folder }, options);
  setProblems('atlas', problems);
  notifyWritten(written, folder);
}

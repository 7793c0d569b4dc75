// Keeps the preview store in step with the document.
import { shallow } from 'zustand/shallow';
import { findLayer } from '@shared/layers/stack/layer-tree';
import type { MeshSource } from '@shared/mesh/mesh-source';
import type { Project } from '@shared/project/project';
import { operationsOf } from '../engine/engine';
import type * as preview from '../engine/operations/preview';
import { currentProject, useDocument } from '../store/document';
import { asDraft, useDrafts } from '../store/drafts';
import { asJob } from '../store/jobs';
import { reportError } from '../store/notices';
import { usePreview } from '../store/preview';
import { clearProblems, setProblems } from '../store/problems';
import { selectedMaterial, useSelection } from '../store/selection';
import { watch } from '../store/watch';
import { useWatchedFiles } from '../store/watched-files';
import { latestWins } from './latest-wins';
import { MaterialPreview, type MaterialRequest } from './material-preview';
import { followMesh } from './mesh-changes';
import { reportingAs } from './reporting';
import { inputsOf, meshInputs, requests } from './requests';
import { inTurn } from './turns';

const engine = operationsOf<typeof preview>('preview');

/** A result that comes sooner than this is shown with no blurred draft before it. */
const DRAFT_DELAY_MS = 200;

interface PreviewEntry {
  preview: MaterialPreview;
  /** The inputs of its last draft. */
  drafted?: unknown[];
  refined?: boolean;
}

const entries = new Map<string, PreviewEntry>();
let loaded: { documentId?: string; inputs?: unknown[]; meshVersion?: string } = {};

function forgetWhatIsGone(): void {
  const { id, project } = useDocument.getState();
  if (id !== loaded.documentId) {
    loaded = { documentId: id };
    entries.clear();
    clearProblems();
    usePreview.setState({ mesh: undefined, channels: {}, solo: undefined });
  }
  for (const materialId of entries.keys()) {
    if (project.materials.some((material) => material.id === materialId)) continue;
    entries.delete(materialId);
    for (const quality of ['draft', 'full']) setProblems(`${quality} ${materialId}`, []);
    usePreview.setState(({ channels: { [materialId]: _, ...channels } }) => ({ channels }));
  }
  const { solo } = usePreview.getState();
  if (solo && !findLayer(selectedMaterial().layers, solo)) usePreview.setState({ solo: undefined });
}

async function updateMesh(source: MeshSource): Promise<void> {
  const inputs = meshInputs(source);
  const known = loaded.meshVersion;
  const result = await reportingAs('mesh', async (onWarning) => ({
    changed: await engine.mesh({ source, known }, { label: 'Loading the mesh', onWarning }),
  }));
  loaded.inputs = inputs;
  if (result && !result.changed) return;
  loaded.meshVersion = result?.changed?.version;
  const mesh = result?.changed?.mesh;
  usePreview.setState({ mesh });
  if (mesh && currentProject().mesh === source) await followMesh(mesh).catch(reportError);
}

async function update(superseded: AbortSignal): Promise<void> {
  forgetWhatIsGone();
  const { mesh } = currentProject();
  if (!shallow(meshInputs(mesh), loaded.inputs)) await updateMesh(mesh);
  if (useDocument.getState().id !== loaded.documentId) return;
  const work = requests().map((request) => {
    const { id } = request.material;
    const entry = entries.get(id) ?? { preview: new MaterialPreview() };
    entries.set(id, entry);
    return { id, request, entry, inputs: inputsOf(request) };
  });
  // A draft is never canceled, or a steady drag would show none.
  for (const { request, entry, inputs } of work) {
    if (shallow(inputs, entry.drafted)) continue;
    await entry.preview.evaluateDraft(request);
    Object.assign(entry, { drafted: inputs, refined: undefined });
  }
  const stale = work.filter(({ entry }) => !entry.refined);
  const showDrafts = (): void =>
    stale.forEach(({ id, entry }) => entry.refined ?? entry.preview.showDraft(id));
  if (superseded.aborted || useDocument.getState().dragging) return showDrafts();
  const timer = setTimeout(showDrafts, DRAFT_DELAY_MS);
  try {
    for (const { request, entry } of stale) {
      await entry.preview.refine(request, superseded);
      entry.refined = true;
    }
  } finally {
    clearTimeout(timer);
  }
}

/** How many strokes hold the preview, or are waiting to. */
let holds = 0;

const ask = latestWins(async (superseded) => {
  const work = async (): Promise<void> => (holds > 0 ? undefined : update(superseded));
  if (useDocument.getState().dragging) {
    useDrafts.setState({ wanted: true });
    // A draft starts at once, and is computed while the panels render.
    return asDraft(() => inTurn(work, { atOnce: true }));
  }
  await inTurn(work).finally(() => superseded.aborted || useDrafts.setState({ wanted: false }));
});

/**
 * Lets a stroke show the selected material's channels itself, at full size and with no draft. `work` gives the
 * project that its last picture shows, if there is one, which then need not be evaluated again.
 */
export async function holdPreview(
  work: (
    request: MaterialRequest,
    show: (channels: preview.TaggedChannels) => void,
  ) => Promise<Project | undefined>,
): Promise<void> {
  const [request] = requests();
  const { id } = request.material;
  const settingsOf = ({ material, solo, soloMask, maxSide }: MaterialRequest): unknown[] => [
    material.id,
    solo,
    soloMask,
    maxSide,
  ];
  async function hold(): Promise<void> {
    const entry = entries.get(id) ?? { preview: new MaterialPreview() };
    entries.set(id, Object.assign(entry, { drafted: undefined }));
    const shown = await work(request, (channels) => entry.preview.show(id, channels));
    const [last] = shown ? requests(shown) : [];
    if (last && shallow(settingsOf(last), settingsOf(request))) {
      Object.assign(entry, { drafted: inputsOf(last), refined: true });
    }
  }
  holds++;
  try {
    await asJob(undefined, () => inTurn(hold));
  } finally {
    holds--;
    ask();
  }
}

export function keepPreviewCurrent(): void {
  function inputs(): unknown[] {
    const { id, dragging } = useDocument.getState();
    return [id, dragging, ...requests().flatMap(inputsOf)];
  }
  useSelection.subscribe(({ materialId }, previous) => {
    if (materialId !== previous.materialId) usePreview.setState({ solo: undefined });
  });
  watch([useDocument, useSelection, useWatchedFiles, usePreview], inputs, ask);
}

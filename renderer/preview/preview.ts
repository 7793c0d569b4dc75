// Keeps the preview store in step with the document.
import { findLayer } from '@shared/layers/stack/layer-tree';
import type { Project } from '@shared/project/project';
import type { ChannelsById } from '../engine/operations/preview';
import { isDirty, useDocument } from '../store/document';
import { asDraft, useDrafts } from '../store/drafts';
import { afterFirstPicture } from '../store/first-picture';
import { asJob } from '../store/jobs';
import { splitProject, usePreview } from '../store/preview';
import { clearProblems, setProblems } from '../store/problems';
import { selectedMaterial, useSelection } from '../store/selection';
import { watch } from '../store/watch';
import { useWatchedFiles } from '../store/watched-files';
import { DraftSizer } from './draft-size';
import { latestWins } from './latest-wins';
import { MaterialPreview } from './material-preview';
import { requestInputs, requests, type MaterialRequest } from './requests';
import { boxOfTile, forgetMesh, frameSettled, isMeshCurrent, updateMesh } from './shown-mesh';
import { useTileNeeds } from './tile-detail';
import { inTurn } from './turns';

/** A result that comes sooner than this is shown with no blurred draft before it. */
const DRAFT_DELAY_MS = 200;
/** Of the first picture. With many materials or tiles, each is small on the screen. */
const COARSE_SIDES = { few: 96, many: 48 };
const FEW = 6;

/** By the id of a material or a tile. */
const previews = new Map<string, MaterialPreview>();
/** By the id of a material, whose tiles share one. */
const sizers = new Map<string, DraftSizer>();
let documentId: string | undefined;

interface Work {
  request: MaterialRequest;
  preview: MaterialPreview;
}

function sizerOf({ material }: MaterialRequest): DraftSizer {
  const id = material.tileOf?.material ?? material.id;
  const sizer = sizers.get(id) ?? new DraftSizer();
  sizers.set(id, sizer);
  return sizer;
}

function workOf(request: MaterialRequest): Work {
  const { id } = request.material;
  const preview = previews.get(id) ?? new MaterialPreview(id, sizerOf(request));
  previews.set(id, preview);
  return { request, preview };
}

/** The longer side of the drafts of a material or a tile, which is among `all`. */
export function draftSideOf(request: MaterialRequest, all: readonly MaterialRequest[]): number {
  const sizer = sizerOf(request);
  const sides = all.filter((each) => sizerOf(each) === sizer).map(({ side }) => side);
  return Math.min(
    sizer.choose(Math.max(...sides), sides.length, useDocument.getState().dragging),
    request.side,
  );
}

function forgetOtherDocument(): void {
  const { id } = useDocument.getState();
  if (id === documentId) return;
  documentId = id;
  previews.clear();
  sizers.clear();
  clearProblems();
  forgetMesh();
  usePreview.setState({ channels: {}, unsharp: new Set(), solo: undefined });
}

function forgetWhatIsGone(): void {
  const kept = new Set(splitProject().materials.map(({ id }) => id));
  for (const id of [...previews.keys()].filter((each) => !kept.has(each))) {
    previews.delete(id);
    for (const quality of ['draft', 'full']) setProblems(`${quality} ${id}`, []);
    usePreview.setState(({ channels: { [id]: _, ...channels } }) => ({ channels }));
  }
  const { solo } = usePreview.getState();
  if (solo && !findLayer(selectedMaterial().layers, solo)) usePreview.setState({ solo: undefined });
}

/** The disk cache is for what a file holds, and not for each state between two saves. */
function showsSavedProject(): boolean {
  const { solo, paintedMap } = usePreview.getState();
  return !isDirty(useDocument.getState()) && solo === undefined && !paintedMap;
}

/** Gives each material a first picture, and then its last one from the disk cache. */
async function showAtOnce(work: Work[], superseded: AbortSignal): Promise<void> {
  const side = COARSE_SIDES[work.length > FEW ? 'many' : 'few'];
  for (const [index, { request, preview }] of work.entries()) {
    if (preview.stage === 'blank') await preview.showCoarse(request, side, index === 0);
    if (index === 0 && preview.stage === 'coarse' && usePreview.getState().mesh)
      await afterFirstPicture(superseded);
    await frameSettled();
    if (preview.stage === 'coarse') superseded.throwIfAborted();
  }
  if (showsSavedProject())
    for (const { request, preview } of work) await preview.restore(request, superseded);
}

async function sharpen(work: Work[], superseded: AbortSignal): Promise<void> {
  const all = work.map(({ request }) => request);
  const { dragging } = useDocument.getState();
  // Tiles are no larger than the screen needs, and so have drafts only during a drag.
  const stale = work.filter(
    ({ request, preview }) => !preview.isCurrent(request) && (dragging || !request.material.tileOf),
  );
  async function draft({ request, preview }: Work): Promise<void> {
    await preview.evaluateDraft(request, draftSideOf(request, all));
    if (preview.stage !== 'loaded') preview.showDraft(request);
  }
  const refine = ({ request, preview }: Work): Promise<void> => preview.refine(request, superseded);

  // A draft is never canceled, or a steady drag would show none. Nor does it wait for another material to load.
  const loading = stale.filter((each) => each !== work[0] && each.preview.stage !== 'loaded');
  for (const each of stale) if (!loading.includes(each)) await draft(each);
  const showDrafts = (): void => stale.forEach(({ request, preview }) => preview.showDraft(request));
  if (superseded.aborted || dragging) return showDrafts();
  const timer = setTimeout(showDrafts, DRAFT_DELAY_MS);
  try {
    for (const each of work) if (each.request.isSelected) await refine(each);
    for (const each of loading) {
      superseded.throwIfAborted();
      await draft(each);
    }
    for (const each of work) await refine(each);
  } finally {
    clearTimeout(timer);
  }
  if (!superseded.aborted) useDrafts.setState({ wanted: false });
  // Writing a material takes longer than computing the next, so it waits until all are shown.
  for (const { request, preview } of work) if (showsSavedProject()) await preview.store(request, superseded);
  await work[0].preview.warmUp(work[0].request, superseded);
  for (const { request, preview } of work)
    if (request.isSelected) await preview.prepareDraft(request, draftSideOf(request, all), superseded);
}

async function update(superseded: AbortSignal): Promise<void> {
  forgetOtherDocument();
  if (!isMeshCurrent()) await updateMesh();
  // What has changed meanwhile has asked for another run.
  if (useDocument.getState().id !== documentId || !isMeshCurrent()) return;
  forgetWhatIsGone();
  const work = requests().map(workOf);
  if (!useDocument.getState().dragging) await showAtOnce(work, superseded);
  await sharpen(work, superseded);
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
 * Lets a stroke show the selected material's channels itself, or those of the tiles that it touches, at full size and
 * with no draft. `work` gives the project that its last picture shows, if there is one, which then need not be
 * evaluated again.
 */
export async function holdPreview(
  work: (request: MaterialRequest, show: (channels: ChannelsById) => void) => Promise<Project | undefined>,
): Promise<void> {
  const selected = requests().filter(({ isSelected }) => isSelected);
  const tiles = selected.flatMap(({ material: { id }, side }) => {
    const box = boxOfTile(id);
    return box ? [{ materialId: id, size: side, box }] : [];
  });
  const touched = new Set<MaterialRequest>();
  function show(byId: ChannelsById): void {
    for (const request of selected) {
      const channels = byId.get(request.material.id);
      if (!channels) continue;
      touched.add(request);
      workOf(request).preview.show(channels, 'sharp');
    }
  }
  async function hold(): Promise<void> {
    const shown = await work({ ...selected[0], tiles }, show);
    const latest = shown ? requests(shown) : [];
    for (const { material, solo, soloMask, side } of touched) {
      const last = latest.find((each) => each.material.id === material.id);
      if (last && last.solo === solo && last.soloMask === soloMask)
        workOf(last).preview.takeAsSharp({ ...last, side });
    }
  }
  holds++;
  // The stroke does not wait for other materials and tiles, nor for the disk cache.
  ask();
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
    return [id, dragging, showsSavedProject(), ...requestInputs()];
  }
  useSelection.subscribe(({ materialId }, previous) => {
    if (materialId !== previous.materialId) usePreview.setState({ solo: undefined });
  });
  useDocument.subscribe(({ revision }, previous) => {
    if (revision !== previous.revision) for (const preview of previews.values()) preview.noteEdit();
  });
  watch([useDocument, useSelection, useWatchedFiles, usePreview, useTileNeeds], inputs, ask);
}

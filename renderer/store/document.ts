import isEqual from 'fast-deep-equal/es6';
import { applyPatches, current, enablePatches, produce, produceWithPatches, type Patch } from 'immer';
import { useRef } from 'react';
import { create } from 'zustand';
import { stemOf } from '@shared/files/path-parts';
import { editedLinks, spreadLink } from '@shared/layers/edits/links';
import { createProject, type Project } from '@shared/project/project';
import { mergeInto } from './merge-into';

enablePatches();

const MAX_STEPS = 500;

interface UndoStep {
  label: string;
  forward: Patch[];
  backward: Patch[];
  /** The gesture that made it, to which later edits of the same name are added. */
  gesture?: object;
  /** The document's revision before it and after it. */
  before: number;
  after: number;
}

interface DocumentOrigin {
  /** Undefined until it is saved. */
  path?: string;
  /** The file's version when it was last read or written here. */
  diskVersion?: string;
  /** What to call it while it has no path. */
  title: string;
}

interface DocumentState extends DocumentOrigin {
  project: Project;
  /** Changes whenever another document is opened. It also names the autosave. */
  id: string;
  revision: number;
  savedRevision: number;
  undoSteps: UndoStep[];
  redoSteps: UndoStep[];
  /** The artist is holding a pointer or a key, and has edited since pressing it. */
  dragging: boolean;
}

function freshState(
  project: Project,
  origin: DocumentOrigin,
  id: string = crypto.randomUUID(),
): DocumentState {
  const history = { revision: 0, savedRevision: 0, undoSteps: [], redoSteps: [], dragging: false };
  return { project, id, ...history, ...origin };
}

export const useDocument = create<DocumentState>(() => freshState(createProject(), { title: 'Untitled' }));

let gesture: { move?: Pick<Event, 'eventPhase'> } | undefined;
let lastRevision = 0;

/** Changes the draft in place, or returns a whole new project. */
type Recipe = (draft: Project) => unknown;

/** A recipe may be an assignment expression, whose value is not meant as the new project. */
function asProducer(recipe: Recipe): (draft: Project) => void {
  return (draft) => {
    const result = recipe(draft);
    const isProject =
      typeof result === 'object' && result !== null && 'materials' in result && 'version' in result;
    if (isProject && result !== draft) mergeInto(draft, current(draft), result);
  };
}

/** The recipe's result, in which a change to a linked layer has reached every material that shows it. */
function produceLinked(old: Project, recipe: Recipe): readonly [Project, Patch[], Patch[]] {
  const [edited, forward, backward] = produceWithPatches(old, asProducer(recipe));
  const [project, onward, back] = produceWithPatches(edited, ({ materials }) => {
    for (const layer of editedLinks(old.materials, edited.materials)) spreadLink(materials, layer);
  });
  return [project, [...forward, ...onward], [...back, ...backward]];
}

let rehearsal: { project: Project } | undefined;

/** The project as the edits made by `run` would leave it. The document stays as it is. */
export function rehearse(run: () => void): Project {
  const own = (rehearsal = { project: currentProject() });
  try {
    run();
  } finally {
    rehearsal = undefined;
  }
  return own.project;
}

/** Changes the project as one undo step. Edits with one label during one drag or key press share a step. */
export function edit(label: string, recipe: Recipe): void {
  if (rehearsal) return void (rehearsal.project = produce(rehearsal.project, asProducer(recipe)));
  const { project: old, undoSteps, revision } = useDocument.getState();
  const [project, forward, backward] = produceLinked(old, recipe);
  if (project === old) return;
  const last = undoSteps.at(-1);
  const after = ++lastRevision;
  const continues = gesture !== undefined && last?.gesture === gesture && last.label === label;
  const step: UndoStep = continues
    ? { ...last, after, forward: [...last.forward, ...forward], backward: [...backward, ...last.backward] }
    : { label, forward, backward, gesture, before: revision, after };
  useDocument.setState({
    project,
    revision: after,
    undoSteps: [...(continues ? undoSteps.slice(0, -1) : undoSteps), step].slice(-MAX_STEPS),
    redoSteps: [],
    dragging: continues || Boolean(gesture?.move?.eventPhase),
  });
}

/** Changes what is saved with the project but is no edit, such as the camera. Undo leaves it alone. */
export function adjust(recipe: Recipe): void {
  useDocument.setState(({ project }) => ({ project: produce(project, asProducer(recipe)) }));
}

export function beginGesture(): void {
  gesture ??= {};
}

/** An edit that is made while this event is dispatched is part of a drag, even if it is the first. */
export function noteMove(move: Pick<Event, 'eventPhase'>): void {
  if (gesture) gesture.move = move;
}

export function endGesture(): void {
  gesture = undefined;
  if (useDocument.getState().dragging) useDocument.setState({ dragging: false });
}

/** Undoes or redoes until this many steps are done. The views see only the last state. */
export function goToStep(count: number): void {
  const { project, undoSteps, redoSteps } = useDocument.getState();
  const steps = [...undoSteps, ...redoSteps.toReversed()];
  if (count === undoSteps.length || count < 0 || count > steps.length) return;
  const patches = [
    ...undoSteps
      .slice(count)
      .toReversed()
      .flatMap(({ backward }) => backward),
    ...steps.slice(undoSteps.length, count).flatMap(({ forward }) => forward),
  ];
  endGesture();
  useDocument.setState({
    project: applyPatches(project, patches),
    revision: steps[count]?.before ?? steps[count - 1].after,
    undoSteps: steps.slice(0, count),
    redoSteps: steps.slice(count).toReversed(),
  });
}

export function undo(): void {
  goToStep(useDocument.getState().undoSteps.length - 1);
}

export function redo(): void {
  goToStep(useDocument.getState().undoSteps.length + 1);
}

/** A recovered document keeps the id of its autosave, and counts as unsaved. */
export function replaceDocument(project: Project, origin: DocumentOrigin, recoveredId?: string): void {
  const state = freshState(project, origin, recoveredId);
  useDocument.setState(recoveredId ? { ...state, savedRevision: -1 } : state, true);
}

export function isDirty({ revision, savedRevision }: DocumentState): boolean {
  return revision !== savedRevision;
}

export function documentName({ path, title }: DocumentOrigin): string {
  return path ? stemOf(path) : title;
}

export function currentProject(): Project {
  return useDocument.getState().project;
}

export function useProject<T>(select: (project: Project) => T): T {
  return useDocument((state) => select(state.project));
}

/** For plain data that `summarize` makes anew each time. It renders again only when the content differs. */
export function useProjectSummary<T>(summarize: (project: Project) => T): T {
  const last = useRef<T>(undefined);
  return useProject((project) => {
    const summary = summarize(project);
    return isEqual(summary, last.current) ? (last.current as T) : (last.current = summary);
  });
}

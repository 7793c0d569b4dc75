import { beforeEach, expect, it } from 'vitest';
import { createProject } from '@shared/project/project';
import {
  adjust,
  beginGesture,
  currentProject,
  edit,
  endGesture,
  isDirty,
  noteMove,
  redo,
  replaceDocument,
  undo,
  useDocument,
} from '../../renderer/store/document';

const width = () => currentProject().materials[0].width;
const setWidth = (value: number) => edit('Change width', (project) => (project.materials[0].width = value));

beforeEach(() => replaceDocument(createProject(), { title: 'Test' }));

it('undoes a drag as one step, and the next drag as another', () => {
  for (const drag of [
    [1, 2, 3],
    [4, 5],
  ]) {
    beginGesture();
    drag.forEach(setWidth);
    endGesture();
  }
  expect([undo, undo, redo, redo].map((step) => (step(), width()))).toEqual([3, 1024, 3, 5]);
});

it("counts a first edit as a drag only if the pointer's move made it", () => {
  const [dispatched, bubbling] = [0, 3];
  beginGesture();
  noteMove({ eventPhase: dispatched });
  setWidth(1);
  expect(useDocument.getState().dragging).toBe(false);
  endGesture();

  beginGesture();
  noteMove({ eventPhase: bubbling });
  setWidth(2);
  expect(useDocument.getState().dragging).toBe(true);
  endGesture();
  expect(useDocument.getState().dragging).toBe(false);
});

it('is clean again when undo returns to what was saved, and not after another edit there', () => {
  setWidth(1);
  useDocument.setState(({ revision }) => ({ savedRevision: revision }));
  setWidth(2);
  undo();
  expect(isDirty(useDocument.getState())).toBe(false);
  undo();
  setWidth(3);
  expect(isDirty(useDocument.getState())).toBe(true);
});

it('records no step for an edit that changes nothing', () => {
  setWidth(1024);
  expect(useDocument.getState().undoSteps).toEqual([]);
});

it('leaves an adjustment alone when undoing, also where the edit replaced the whole project', () => {
  const replacement = structuredClone(currentProject());
  replacement.materials[0].width = 7;
  edit('Import', () => replacement);
  adjust((project) => (project.materials[0].height = 9));
  undo();
  expect(currentProject().materials[0]).toMatchObject({ width: 1024, height: 9 });
});

it('keeps the identity of what a whole new project leaves the same', () => {
  const { mesh, scene } = currentProject();
  edit('Import', () => ({
    ...structuredClone(currentProject()),
    materials: createProject({ materials: [{ id: 'b', name: 'b', slot: 'b' }] }).materials,
  }));
  expect(currentProject().materials[0].id).toBe('b');
  expect(currentProject().mesh).toBe(mesh);
  expect(currentProject().scene).toBe(scene);
});

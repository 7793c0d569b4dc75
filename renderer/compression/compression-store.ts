// The 2D view's picture of a GPU texture: one mip level before or after compression, or the error between them.
import { create } from 'zustand';
import type { GpuCodec } from '@shared/formats/images/gpu/codecs';
import type { Problem } from '@shared/problems/problem';
import { operationsOf } from '../engine/engine';
import type * as operations from '../engine/operations/compression';
import { latestWins } from '../preview/latest-wins';
import { currentProject, useDocument } from '../store/document';
import { selectedMaterial, useSelection } from '../store/selection';
import { useWatchedFiles } from '../store/watched-files';
import { useTextureView } from '../texture-view/view-store';

export const PICTURE_ID = 'compression';

interface CompressionState {
  /** Without one, a map of the selected material is shown, as it is exported. */
  file?: operations.FileSource;
  map?: string;
  /** Tried in place of the one that the settings give. */
  codec?: GpuCodec;
  level: number;
  stage: 'decoded' | 'original' | 'error';
  measured?: operations.Measured & { map?: string; maps?: string[] };
  warnings: Problem[];
  isMeasuring: boolean;
}

const INITIAL: CompressionState = { level: 0, stage: 'decoded', warnings: [], isMeasuring: false };

export const useCompression = create<CompressionState>(() => INITIAL);

const engine = operationsOf<typeof operations>('compression');

export function isCompressionShown(): boolean {
  return useTextureView.getState().shown === PICTURE_ID;
}

const measure = latestWins(async (signal) => {
  if (!isCompressionShown()) return;
  const { file, map, codec } = useCompression.getState();
  const warnings: Problem[] = [];
  const options = { label: 'Compressing', signal, onWarning: (problem: Problem) => warnings.push(problem) };
  let measured: CompressionState['measured'];
  useCompression.setState({ isMeasuring: true });
  try {
    measured = file
      ? await engine.ofFile({ ...file, codec }, options)
      : await engine.ofExport(
          { project: currentProject(), materialId: selectedMaterial().id, map, codec },
          options,
        );
  } finally {
    if (!signal.aborted) useCompression.setState({ measured, warnings, isMeasuring: false });
  }
});

export function changeCompression(change: Pick<CompressionState, 'map' | 'codec'>): void {
  useCompression.setState(change);
  measure();
}

export function startCompression(file?: operations.FileSource): void {
  useCompression.setState({ ...INITIAL, file }, true);
  measure();
}

/** The chosen mip level, clamped to the levels of the current texture. */
export function shownLevel({ level, measured }: CompressionState): number {
  return Math.min(level, (measured?.levels.length ?? 1) - 1);
}

export function stepLevel(by: number): void {
  useCompression.setState((state) => ({ level: Math.max(shownLevel(state) + by, 0) }));
}

function followProject(): void {
  if (!useCompression.getState().file && isCompressionShown()) measure();
}

useTextureView.subscribe(({ shown }, previous) => {
  if (shown === previous.shown) return;
  if (shown === PICTURE_ID || previous.shown === PICTURE_ID) startCompression();
});

useDocument.subscribe(({ project, dragging }, previous) => {
  const isChanged = (['materials', 'mesh', 'export'] as const).some(
    (part) => project[part] !== previous.project[part],
  );
  if (!dragging && (isChanged || previous.dragging)) followProject();
});

useSelection.subscribe(({ materialId }, previous) => materialId !== previous.materialId && followProject());
useWatchedFiles.subscribe(({ revision }, previous) => revision !== previous.revision && followProject());

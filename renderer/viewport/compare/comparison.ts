// Keeps the selected material's normal map in both spaces while the compare view is open.
import { create } from 'zustand';
import type { FloatImage } from '@shared/image/image';
import { slotsOfMaterial } from '@shared/layers/stack/material-slots';
import { isCancellation, toErrorRecord } from '@shared/problems/problem';
import { latestWins } from '../../preview/latest-wins';
import { currentProject, useDocument } from '../../store/document';
import { usePreview } from '../../store/preview';
import { selectedMaterial, useSelection } from '../../store/selection';
import { watch } from '../../store/watch';
import { engine } from '../staging';
import { useView } from '../view-settings';

export interface Comparison {
  materialId: string;
  tangent: FloatImage;
  object: FloatImage;
}

/** In degrees. */
export interface AngleStatistics {
  mean: number;
  maximum: number;
}

interface ComparisonState {
  comparison?: Comparison;
  statistics?: AngleStatistics;
  /** Why there is no comparison, or why object space cannot serve this mesh. */
  warning?: string;
}

export const useComparison = create<ComparisonState>(() => ({}));

function inputs(): unknown[] {
  const { comparing, file, fileSpace } = useView.getState();
  const { mesh, channels } = usePreview.getState();
  const { id, slot, normalSpace } = selectedMaterial();
  return comparing ? [mesh, id, slot, normalSpace, channels[id]?.normal, file, fileSpace] : [];
}

async function update(signal: AbortSignal): Promise<void> {
  const { comparing, file, fileSpace } = useView.getState();
  const { mesh, channels } = usePreview.getState();
  if (!comparing || !mesh) return useComparison.setState({}, true);
  const project = currentProject();
  const { id: materialId, normalSpace: space } = selectedMaterial();
  const slots = slotsOfMaterial(project, mesh.slots, materialId);
  const other = file ? { file, space: fileSpace } : undefined;
  const request = { source: project.mesh, slots, space, other, normals: channels[materialId]?.normal };
  try {
    const { problem, ...maps } = await engine.compare(request, { signal, label: 'Comparing normal spaces' });
    useComparison.setState({ comparison: { materialId, ...maps }, warning: problem?.message });
  } catch (error) {
    if (!isCancellation(error)) useComparison.setState({ warning: toErrorRecord(error).message }, true);
  }
}

// The space is fixed when the file is chosen, so that converting or switching the material does not change it.
useView.subscribe(({ file }, previous) => {
  if (file && file !== previous.file)
    useView.setState({ fileSpace: selectedMaterial().normalSpace === 'object' ? 'tangent' : 'object' });
});

export function keepCompared(): () => void {
  return watch([useDocument, usePreview, useSelection, useView], inputs, latestWins(update));
}

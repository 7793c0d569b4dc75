// Keeps the selected material's normal map in both spaces while the compare view is open.
import { create } from 'zustand';
import { shallow } from 'zustand/shallow';
import type { FloatImage } from '@shared/image/image';
import type { Material } from '@shared/layers/stack/material';
import { slotsOfMaterial } from '@shared/layers/stack/material-slots';
import { isCancellation, toErrorRecord } from '@shared/problems/problem';
import { materialsFor } from '@shared/project/split-tiles';
import type { StagedMesh } from '@shared/shading/load-stage';
import { latestWins } from '../../preview/latest-wins';
import { useDocument } from '../../store/document';
import { splitProject, usePreview } from '../../store/preview';
import { selectedMaterial, useSelection } from '../../store/selection';
import { watch } from '../../store/watch';
import { engine, useStaging } from '../staging';
import { useView } from '../view-settings';

export interface ComparedMaps {
  tangent: FloatImage;
  object: FloatImage;
}

/** By the id of the material, or of each of its UDIM tiles. */
export type Comparison = ReadonlyMap<string, ComparedMaps>;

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

function comparedMaterials(): Material[] {
  return useView.getState().comparing ? materialsFor(splitProject(), selectedMaterial().id) : [];
}

function inputsOf({ id, slot, normalSpace }: Material): unknown[] {
  const { file, fileSpace } = useView.getState();
  return [
    useStaging.getState().staged,
    id,
    slot,
    normalSpace,
    usePreview.getState().channels[id]?.normal,
    file,
    fileSpace,
  ];
}

/** A tile whose normals are unchanged is not converted again. */
const converted = new Map<string, { inputs: unknown[]; maps: ComparedMaps; warning?: string }>();

async function convert(material: Material, staged: StagedMesh, signal: AbortSignal): Promise<void> {
  const { id, normalSpace: space } = material;
  const inputs = inputsOf(material);
  if (shallow(inputs, converted.get(id)?.inputs)) return;
  const { file, fileSpace } = useView.getState();
  const project = splitProject();
  const request = {
    source: project.mesh,
    space,
    slots: slotsOfMaterial(project, staged.mesh.slots, id),
    other: file ? { file, space: fileSpace } : undefined,
    normals: usePreview.getState().channels[id]?.normal,
  };
  const { problem, ...maps } = await engine.compare(request, { signal, label: 'Comparing normal spaces' });
  converted.set(id, { inputs, maps, warning: problem?.message });
}

async function update(signal: AbortSignal): Promise<void> {
  const { staged } = useStaging.getState();
  const materials = comparedMaterials();
  for (const id of converted.keys())
    if (!materials.some((material) => material.id === id)) converted.delete(id);
  if (materials.length === 0 || !staged) return useComparison.setState({}, true);
  try {
    for (const material of materials) await convert(material, staged, signal);
    const warning = [...converted.values()].find((each) => each.warning)?.warning;
    useComparison.setState({
      comparison: new Map([...converted].map(([id, { maps }]) => [id, maps])),
      warning,
    });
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
  const inputs = (): unknown[] => comparedMaterials().flatMap(inputsOf);
  return watch([useDocument, usePreview, useSelection, useStaging, useView], inputs, latestWins(update));
}

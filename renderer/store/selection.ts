import { create } from 'zustand';
import type { Channel } from '@shared/channels/channels';
import { insertLayer } from '@shared/layers/edits/layer-edits';
import type { Layer } from '@shared/layers/stack/layer';
import { findLayer } from '@shared/layers/stack/layer-tree';
import type { Material } from '@shared/layers/stack/material';
import type { Project } from '@shared/project/project';
import { currentProject, edit, useDocument, useProject, useProjectSummary } from './document';
import { showPanel } from './layout';

export interface Selection {
  materialId?: string;
  /** The layer that the inspector shows. */
  layerId?: string;
  /** The layers that are selected along with it. */
  alsoSelected: readonly string[];
  /** Whether the layer's content or its mask is being worked on. */
  part: 'content' | 'mask';
  /** The channel that the 2D view and the thumbnails show. */
  channel: Channel;
}

export const useSelection = create<Selection>(() => ({
  alsoSelected: [],
  part: 'content',
  channel: 'diffuse',
}));

useDocument.subscribe((state, previous) => {
  if (state.id !== previous.id) return selectMaterial(state.project.materials[0].id);
  // Undo may remove the selected material or layer.
  const layer = selectedLayer();
  const { layerId, alsoSelected, part } = useSelection.getState();
  if (layerId !== undefined && !layer) selectMaterial(selectedMaterial().id);
  else if (part === 'mask' && !layer?.mask) selectLayer(layerId);
  else if (alsoSelected.some((id) => !findLayer(selectedMaterial().layers, id))) selectLayer(layerId, part);
});

/** Selects its top layer too. */
export function selectMaterial(materialId: string): void {
  const layerId = materialIn(currentProject(), materialId).layers.at(-1)?.id;
  useSelection.setState({ materialId, layerId, alsoSelected: [], part: 'content' });
}

export function selectLayer(layerId: string | undefined, part: Selection['part'] = 'content'): void {
  useSelection.setState({ layerId, alsoSelected: [], part });
}

/** The inspector shows the last one. */
export function selectLayers(ids: readonly string[]): void {
  useSelection.setState({ layerId: ids.at(-1), alsoSelected: ids.slice(0, -1), part: 'content' });
}

export function selectedLayerIds({ alsoSelected, layerId } = useSelection.getState()): string[] {
  return layerId === undefined ? [] : [...alsoSelected, layerId];
}

function materialIn(project: Project, materialId: string | undefined): Material {
  return project.materials.find(({ id }) => id === materialId) ?? project.materials[0];
}

/** The selected material; there always is one. Pass an Immer draft to get an editable material. */
export function selectedMaterial(project = currentProject()): Material {
  return materialIn(project, useSelection.getState().materialId);
}

export function selectedLayer(project = currentProject()): Layer | undefined {
  return findLayer(selectedMaterial(project).layers, useSelection.getState().layerId)?.layer;
}

export function useSelectedMaterial(): Material {
  const materialId = useSelection((selection) => selection.materialId);
  return useProject((project) => materialIn(project, materialId));
}

/** Like `useProjectSummary`, for the selected material, so that a panel does not render at each step of a drag. */
export function useMaterialSummary<T>(summarize: (material: Material) => T): T {
  const materialId = useSelection((selection) => selection.materialId);
  return useProjectSummary((project) => summarize(materialIn(project, materialId)));
}

/** Undefined while no layer is selected. */
export function useLayerSummary<T>(summarize: (layer: Layer) => T): T | undefined {
  const layerId = useSelection((selection) => selection.layerId);
  return useMaterialSummary(({ layers }) => {
    const found = findLayer(layers, layerId);
    return found && summarize(found.layer);
  });
}

export function useSelectedLayer(): Layer | undefined {
  const layerId = useSelection((selection) => selection.layerId);
  return findLayer(useSelectedMaterial().layers, layerId)?.layer;
}

export function editMaterial(label: string, recipe: (material: Material) => unknown): void {
  edit(label, (project) => void recipe(selectedMaterial(project)));
}

/** Edits a layer of the selected material: the selected one, unless `layerId` names another. */
export function editLayer(
  label: string,
  recipe: (layer: Layer) => unknown,
  layerId = useSelection.getState().layerId,
): void {
  editMaterial(label, (material) => {
    const found = findLayer(material.layers, layerId);
    if (found) recipe(found.layer);
  });
}

/** Puts a copy of the layer above the selected one, as one undo step, and selects it. */
export function addLayer(label: string, layer: Layer): void {
  const { layerId } = useSelection.getState();
  let added: string | undefined;
  editMaterial(label, ({ layers }) => (added = insertLayer(layers, layer, { relation: 'above', layerId })));
  selectLayer(added);
  showPanel('inspector', 'layer');
}

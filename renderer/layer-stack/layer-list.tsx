import {
  DndContext,
  PointerSensor,
  pointerWithin,
  useSensor,
  useSensors,
  type DragMoveEvent,
} from '@dnd-kit/core';
import { useState, type KeyboardEvent, type ReactNode } from 'react';
import type { LayerPlace } from '@shared/layers/edits/layer-edits';
import { moveLayers } from '@shared/layers/edits/several-layers';
import { reportError } from '../store/notices';
import { editMaterial, selectLayer, useMaterialSummary, useSelection } from '../store/selection';
import { LayerRow } from './layer-row';
import { actedOn, selectRange, toggleSelected } from './row-selection';
import { rowsOf, toggleFolded, useStackView, type StackRow } from './stack-view';

const SENSOR = { activationConstraint: { distance: 5 } };

function placeUnder(
  rows: StackRow[],
  { active, over, activatorEvent, delta }: DragMoveEvent,
): LayerPlace | undefined {
  const row = rows.find(({ layer }) => layer.id === over?.id);
  if (!over || !row || actedOn(String(active.id)).includes(row.layer.id)) return undefined;
  const pointerY = (activatorEvent as PointerEvent).clientY + delta.y;
  const share = (pointerY - over.rect.top) / over.rect.height;
  const isInside = row.layer.kind === 'group' && share > 0.3 && (row.unfolded || share < 0.7);
  return { relation: isInside ? 'inside' : share < 0.5 ? 'above' : 'below', layerId: row.layer.id };
}

export function LayerList(): ReactNode {
  const folded = useStackView((view) => view.folded);
  const materialId = useMaterialSummary(({ id }) => id);
  const rows = useMaterialSummary(({ id, layers }) => rowsOf(id, layers, folded));
  const sensors = useSensors(useSensor(PointerSensor, SENSOR));
  const [place, setPlace] = useState<LayerPlace>();

  function drop(event: DragMoveEvent): void {
    const target = placeUnder(rows, event);
    setPlace(undefined);
    try {
      if (target)
        editMaterial('Move layer', ({ layers }) =>
          moveLayers(layers, actedOn(String(event.active.id)), target),
        );
    } catch (error) {
      reportError(error);
    }
  }

  function key(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.target instanceof HTMLInputElement) return;
    const index = rows.findIndex(({ layer }) => layer.id === useSelection.getState().layerId);
    const next = index + ({ ArrowDown: 1, ArrowUp: -1 }[event.key] ?? NaN);
    if (rows[next]) {
      if (event.shiftKey) selectRange(rows, rows[next].layer.id);
      else selectLayer(rows[next].layer.id);
      (event.currentTarget.children[next] as HTMLElement).focus();
    } else if (
      rows[index]?.layer.kind === 'group' &&
      event.key === (rows[index].unfolded ? 'ArrowLeft' : 'ArrowRight')
    ) {
      toggleFolded(materialId, rows[index].layer.id);
    } else return;
    event.preventDefault();
  }

  return (
    <DndContext
      sensors={sensors}
      collisionDetection={pointerWithin}
      onDragMove={(event) => setPlace(placeUnder(rows, event))}
      onDragOver={(event) => setPlace(placeUnder(rows, event))}
      onDragEnd={drop}
      onDragCancel={() => setPlace(undefined)}
    >
      <ul role="tree" aria-label="Layers" aria-multiselectable onKeyDown={key}>
        {rows.map((row) => (
          <LayerRow
            key={row.layer.id}
            {...row}
            materialId={materialId}
            onExtend={(isRange) => (isRange ? selectRange(rows, row.layer.id) : toggleSelected(row.layer.id))}
            drop={place?.layerId === row.layer.id ? place.relation : undefined}
          />
        ))}
      </ul>
    </DndContext>
  );
}

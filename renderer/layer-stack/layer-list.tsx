import isEqual from 'fast-deep-equal/es6';
import { useState, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react';
import type { LayerPlace } from '@shared/layers/edits/layer-edits';
import { moveLayers } from '@shared/layers/edits/several-layers';
import { reportError } from '../store/notices';
import { selectLayer, useMaterialSummary, useSelection } from '../store/selection';
import { dragRows, type RowUnderPointer } from './drag-rows';
import { LayerRow } from './layer-row';
import { rearrange } from './rearrange';
import { actedOn, selectRange, toggleSelected } from './row-selection';
import { rowsOf, toggleFolded, useStackView, type StackRow } from './stack-view';

function placeUnder(rows: StackRow[], dragged: string, over?: RowUnderPointer): LayerPlace | undefined {
  const row = over && rows.at(over.index);
  if (!row || actedOn(dragged).includes(row.layer.id)) return undefined;
  const { share } = over;
  const isInside = row.layer.kind === 'group' && share > 0.3 && (row.unfolded || share < 0.7);
  return { relation: isInside ? 'inside' : share < 0.5 ? 'above' : 'below', layerId: row.layer.id };
}

export function LayerList(): ReactNode {
  const folded = useStackView((view) => view.folded);
  const materialId = useMaterialSummary(({ id }) => id);
  const rows = useMaterialSummary(({ id, layers }) => rowsOf(id, layers, folded));
  const [drag, setDrag] = useState<{ id: string; place?: LayerPlace }>();

  function press(event: PointerEvent, id: string): void {
    dragRows(event, {
      move(over) {
        const next = { id, place: placeUnder(rows, id, over) };
        setDrag((last) => (isEqual(last, next) ? last : next));
      },
      end(over) {
        setDrag(undefined);
        const place = placeUnder(rows, id, over);
        try {
          if (place) rearrange('Move layer', (layers) => moveLayers(layers, actedOn(id), place));
        } catch (error) {
          reportError(error);
        }
      },
    });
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
    <ul role="tree" aria-label="Layers" aria-multiselectable onKeyDown={key}>
      {rows.map((row) => (
        <LayerRow
          key={row.layer.id}
          {...row}
          materialId={materialId}
          onExtend={(isRange) => (isRange ? selectRange(rows, row.layer.id) : toggleSelected(row.layer.id))}
          onPress={(event) => press(event, row.layer.id)}
          isDragging={drag?.id === row.layer.id}
          drop={drag?.place?.layerId === row.layer.id ? drag.place.relation : undefined}
        />
      ))}
    </ul>
  );
}

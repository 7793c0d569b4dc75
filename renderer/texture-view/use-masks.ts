import { useEffect, useState } from 'react';
import { shallow } from 'zustand/shallow';
import type { FloatImage } from '@shared/image/image';
import { operationsOf } from '../engine/engine';
import type * as operations from '../engine/operations/texture-view';
import { latestWins } from '../preview/latest-wins';
import { draftSideOf } from '../preview/preview';
import { requests } from '../preview/requests';
import { isStroking } from '../preview/stroking';
import { useTileNeeds } from '../preview/tile-detail';
import { useDocument } from '../store/document';
import { usePreview } from '../store/preview';
import { useWatchedFiles } from '../store/watched-files';

export const engine = operationsOf<typeof operations>('texture-view');

/** By the id of a material or a tile. */
type Masks = Readonly<Record<string, { tag?: string; image: FloatImage } | undefined>>;

const NO_MASKS: Masks = {};

/** A layer's mask on the selected material, or on each of its tiles that is in view. */
export function useMasks(layerId: string | undefined): Masks {
  const [result, setResult] = useState<{ layerId: string; masks: Masks }>();
  useEffect(() => {
    if (!layerId) return;
    const stopped = new AbortController();
    let masks = NO_MASKS;
    /** A tile's mask is evaluated again only if one of these has changed. */
    const inputs = new Map<string, unknown[]>();
    const ask = latestWins(async (superseded) => {
      const { project, dragging, revision } = useDocument.getState();
      const { layout, channels } = usePreview.getState();
      const needs = useTileNeeds.getState()['2d'];
      const all = requests();
      const wanted = all.filter(
        ({ isSelected, material }) => isSelected && (!material.tileOf || needs[material.id]),
      );
      masks = Object.fromEntries(wanted.map(({ material: { id } }) => [id, masks[id]]));
      // A draft is never canceled, or a steady drag would show none.
      const signal =
        dragging || isStroking() ? stopped.signal : AbortSignal.any([stopped.signal, superseded]);
      for (const request of wanted) {
        const materialId = request.material.id;
        const size = dragging ? draftSideOf(request, all) : request.side;
        const now = [revision, size, channels[materialId], useWatchedFiles.getState().revision];
        if (request.material.tileOf && masks[materialId] && shallow(now, inputs.get(materialId))) continue;
        const source = isStroking() ? { dragging: true } : { project, dragging };
        const next = await engine.mask(
          { ...source, layout, materialId, layerId, size },
          { signal, urgent: true },
        );
        const old = masks[materialId];
        if (next && old && old.tag === next.tag) next.image.data = old.image.data;
        inputs.set(materialId, now);
        masks = { ...masks, [materialId]: next };
        setResult({ layerId, masks });
      }
    });
    const unsubscribers = [
      useDocument.subscribe(
        (now, before) => (now.revision !== before.revision || now.dragging !== before.dragging) && ask(),
      ),
      // Paint and files on disk change a mask with no edit, and the preview follows both.
      usePreview.subscribe(ask),
      useTileNeeds.subscribe(ask),
    ];
    ask();
    return () => {
      stopped.abort();
      for (const unsubscribe of unsubscribers) unsubscribe();
    };
  }, [layerId]);
  return result && result.layerId === layerId ? result.masks : NO_MASKS;
}

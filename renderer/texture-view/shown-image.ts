import { useEffect, useMemo, useState } from 'react';
import { CHANNEL_INFO } from '@shared/channels/channels';
import { MAX_DRAFT_SIDE } from '@shared/channels/evaluated';
import type { FloatImage, Image, Size } from '@shared/image/image';
import { sizeFor } from '@shared/layers/evaluate-material';
import { operationsOf } from '../engine/engine';
import type * as operations from '../engine/operations/texture-view';
import { latestWins } from '../preview/latest-wins';
import { isStroking } from '../preview/stroking';
import { useDocument } from '../store/document';
import { reportError } from '../store/notices';
import { usePreview } from '../store/preview';
import { selectedMaterial, useLayerSummary, useMaterialSummary, useSelection } from '../store/selection';
import { usePictures, type TexturePicture } from './pictures';
import { useTextureView } from './view-store';

export const engine = operationsOf<typeof operations>('texture-view');

export interface ShownImage {
  /** `channel`, `mask`, or the id of a picture. */
  id: string;
  image?: Image;
  /** Color is linear in float and sRGB otherwise. Gray is the first component alone. A vector is signed. */
  values: 'color' | 'data' | 'gray' | 'vector';
  /** In texels. A draft or a constant has fewer. */
  size: Size;
  uvSet: 0 | 1;
  /** The message to show if there is no image. */
  absence?: string;
}

/** The selected layer, if it has a mask. */
export function useMaskedLayer(): { id: string; name: string } | undefined {
  return useLayerSummary(({ id, name, mask }) => mask && { id, name });
}

/** While the view is hidden, nothing is computed for it. */
export function useShownImage(visible: boolean): ShownImage {
  const wanted = useTextureView(({ shown }) => shown);
  const material = useMaterialSummary(({ id, width, height, secondUvChannels }) => ({
    id,
    width,
    height,
    secondUvChannels,
  }));
  const masked = useMaskedLayer();
  const channel = useSelection((selection) => selection.channel);
  const channels = usePreview((preview) => (visible ? preview.channels[material.id] : undefined));
  const { width, height } = previewSize(
    material,
    usePreview(({ maxSide }) => maxSide),
  );
  const picture: TexturePicture | undefined = usePictures((pictures) => pictures[wanted]);
  const maskedId = wanted === 'mask' ? masked?.id : undefined;
  const mask = useMask(visible ? maskedId : undefined);
  const loaded = usePictureImage(visible ? picture?.image : undefined);
  const { kind, label } = CHANNEL_INFO[channel];
  const [content, image, isEvaluated] = [picture?.content, channels?.[channel], channels !== undefined];
  const uvSet = picture ? (picture.uvSet ?? 0) : material.secondUvChannels.includes(channel) ? 1 : 0;

  return useMemo(() => {
    const size = { width, height };
    if (content) {
      return {
        id: wanted,
        image: loaded,
        values: content === 'color' ? content : 'data',
        size: loaded ?? size,
        uvSet,
      };
    }
    if (maskedId) return { id: 'mask', image: mask, values: 'gray', size, uvSet: 0 };
    const absence = `No layer feeds ${label.toLowerCase()}. Switch it on in a layer, or choose another channel.`;
    return {
      id: 'channel',
      image,
      values: kind === 'scalar' ? 'gray' : kind,
      size,
      uvSet,
      ...(isEvaluated && { absence }),
    };
  }, [wanted, content, loaded, maskedId, mask, image, kind, label, uvSet, isEvaluated, width, height]);
}

function previewSize(material: Size, maxSide: number): Size {
  return sizeFor(material, Math.min(Math.max(material.width, material.height), maxSide));
}

function useMask(layerId: string | undefined): FloatImage | undefined {
  const [result, setResult] = useState<{ layerId: string; tag?: string; image: FloatImage }>();
  useEffect(() => {
    if (!layerId) return;
    const stopped = new AbortController();
    const ask = latestWins(async (superseded) => {
      const { project, dragging } = useDocument.getState();
      const material = selectedMaterial();
      const size = previewSize(material, dragging ? MAX_DRAFT_SIDE : usePreview.getState().maxSide);
      // A draft is never canceled, or a steady drag would show none.
      const signal =
        dragging || isStroking() ? stopped.signal : AbortSignal.any([stopped.signal, superseded]);
      const next = await engine.mask(
        {
          ...(isStroking() ? { dragging: true } : { project, dragging }),
          materialId: material.id,
          layerId,
          size,
        },
        { signal, urgent: true },
      );
      setResult(
        (old) =>
          next && {
            layerId,
            ...next,
            image: old && old.tag === next.tag ? { ...next.image, data: old.image.data } : next.image,
          },
      );
    });
    const unsubscribers = [
      useDocument.subscribe(
        (now, before) => (now.revision !== before.revision || now.dragging !== before.dragging) && ask(),
      ),
      // Paint and files on disk change a mask with no edit, and the preview follows both.
      usePreview.subscribe(ask),
    ];
    ask();
    return () => {
      stopped.abort();
      for (const unsubscribe of unsubscribers) unsubscribe();
    };
  }, [layerId]);
  return result?.layerId === layerId ? result?.image : undefined;
}

/** The last image stays until the next one has loaded, so that stepping through pictures does not flicker. */
function usePictureImage(source: TexturePicture['image'] | undefined): Image | undefined {
  const [loaded, setLoaded] = useState<Image>();
  useEffect(() => {
    if (typeof source !== 'function') return;
    const loading = new AbortController();
    source(loading.signal).then(
      (image) => loading.signal.aborted || setLoaded(image),
      (error: unknown) => {
        if (!loading.signal.aborted) setLoaded(undefined);
        reportError(error);
      },
    );
    return () => loading.abort();
  }, [source]);
  return typeof source === 'function' ? loaded : source;
}

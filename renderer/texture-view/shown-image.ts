import { useMemo } from 'react';
import { useShallow } from 'zustand/shallow';
import { CHANNEL_INFO } from '@shared/channels/channels';
import type { Image, Size } from '@shared/image/image';
import { usePreview } from '../store/preview';
import { useLayerSummary, useMaterialSummary, useSelection } from '../store/selection';
import { usePictures, type TexturePicture } from './pictures';
import { useShownTiles, type ShownTile } from './shown-tiles';
import { useMasks } from './use-masks';
import { usePictureImage, usePictureTiles } from './use-picture-images';
import { useTextureView } from './view-store';

export interface ShownImage {
  /** `channel`, `mask`, or the id of a picture. */
  id: string;
  /** One for each UDIM tile, or else one. */
  parts: (ShownTile & { image?: Image })[];
  /** Color is linear in float and sRGB otherwise. Gray is the first component alone. A vector is signed. */
  values: 'color' | 'data' | 'gray' | 'vector';
  /** That of the first part, which gives the view its proportions and its zoom. */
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
  const tiles = useShownTiles();
  const masked = useMaskedLayer();
  const channel = useSelection((selection) => selection.channel);
  const isOnSecondSet = useMaterialSummary(({ secondUvChannels }) => secondUvChannels).includes(channel);
  const images = usePreview(
    useShallow(({ channels }) =>
      visible ? tiles.map(({ materialId }) => channels[materialId]?.[channel]) : [],
    ),
  );
  const isEvaluated = usePreview(({ channels, unsharp }) =>
    tiles.some(({ materialId }) => channels[materialId] && !unsharp.has(materialId)),
  );
  const picture: TexturePicture | undefined = usePictures((pictures) => pictures[wanted]);
  const maskedId = wanted === 'mask' ? masked?.id : undefined;
  const masks = useMasks(visible ? maskedId : undefined);
  const loaded = usePictureImage(visible ? picture?.image : undefined);
  const loadedTiles = usePictureTiles(visible ? picture?.tiles : undefined, tiles);

  return useMemo((): ShownImage => {
    const [{ materialId, size }] = tiles;
    if (picture) {
      const parts = picture.tiles
        ? tiles.map((each) => ({ ...each, image: loadedTiles[each.tile ?? 0] }))
        : [{ materialId, size: loaded ?? size, image: loaded }];
      const values = picture.content === 'color' ? 'color' : 'data';
      return { id: wanted, parts, values, size: parts[0].size, uvSet: picture.uvSet ?? 0 };
    }
    if (maskedId) {
      const parts = tiles.map((each) => ({ ...each, image: masks[each.materialId]?.image }));
      return { id: 'mask', parts, values: 'gray', size, uvSet: 0 };
    }
    const { kind, label } = CHANNEL_INFO[channel];
    const absence = `No layer feeds ${label.toLowerCase()}. Switch it on in a layer, or choose another channel.`;
    return {
      id: 'channel',
      // The second UV set has no tiles.
      parts: isOnSecondSet
        ? [{ materialId, size, image: images[0] }]
        : tiles.map((each, at) => ({ ...each, image: images[at] })),
      values: kind === 'scalar' ? 'gray' : kind,
      size,
      uvSet: isOnSecondSet ? 1 : 0,
      ...(isEvaluated && { absence }),
    };
  }, [
    wanted,
    picture,
    loaded,
    loadedTiles,
    maskedId,
    masks,
    images,
    channel,
    isOnSecondSet,
    isEvaluated,
    tiles,
  ]);
}

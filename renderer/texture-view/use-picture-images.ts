import { useEffect, useState } from 'react';
import type { ImageContent } from '@shared/image/content';
import type { Image } from '@shared/image/image';
import { useTileNeeds } from '../preview/tile-detail';
import { reportError } from '../store/notices';
import type { TexturePicture } from './pictures';
import type { ShownTile } from './shown-tiles';
import { engine } from './use-masks';

/** The last image stays until the next one has loaded, so that stepping through pictures does not flicker. */
export function usePictureImage(source: TexturePicture['image']): Image | undefined {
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

/** A member of a picture's `tiles`. */
export function tileFromFile(
  file: string,
  content: ImageContent,
): (signal: AbortSignal, side: number) => Promise<Image> {
  return (signal, side) => engine.tileImage({ file, side, content }, { signal });
}

type TileImages = Readonly<Record<number, Image | undefined>>;

const NO_IMAGES: TileImages = {};

/** A picture's images of the tiles that are in view, each no larger than the view needs. */
export function usePictureTiles(sources: TexturePicture['tiles'], tiles: readonly ShownTile[]): TileImages {
  const needs = useTileNeeds((all) => all['2d']);
  const [loaded, setLoaded] = useState(NO_IMAGES);
  useEffect(() => {
    if (!sources) return;
    const loading = new AbortController();
    const wanted = tiles.flatMap(({ materialId, tile = 0 }) => {
      const [source, side] = [sources[tile], needs[materialId]];
      return source && side ? [{ tile, source, side }] : [];
    });
    async function load(): Promise<void> {
      for (const { tile, source, side } of wanted) {
        const image = typeof source === 'function' ? await source(loading.signal, side) : source;
        if (loading.signal.aborted) return;
        setLoaded((old) =>
          Object.fromEntries(wanted.map((each) => [each.tile, each.tile === tile ? image : old[each.tile]])),
        );
      }
    }
    load().catch(reportError);
    return () => loading.abort();
  }, [sources, tiles, needs]);
  return sources ? loaded : NO_IMAGES;
}

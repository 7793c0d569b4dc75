import { useEffect, useEffectEvent, useState, type ReactNode } from 'react';
import { isImagePath } from '@shared/formats/images/extensions';
import { readMapName } from '@shared/import/map-name';
import { openDropped } from '../../documents/open';
import { takeDrop } from '../../host/take-drop';
import { asJob } from '../../store/jobs';
import { reportError } from '../../store/notices';
import type { ViewGeometry } from '../../viewport/view-geometry';
import { obtainSurface, withPick } from '../surface';
import { addImageDecal } from './add-decal';

/** An image with a map's name, such as brick_normal.png, is imported as that map, unless Shift is held. */
function meansDecal({ dataTransfer, shiftKey }: DragEvent): boolean {
  const [file, ...others] = dataTransfer?.files ?? [];
  if (!file || others.length > 0 || !isImagePath(file.name)) return false;
  return shiftKey || (readMapName(file.name).role ?? 'other') === 'other';
}

async function place(dropped: Promise<string[]>, view: ViewGeometry, x: number, y: number): Promise<void> {
  const [paths, surface] = await Promise.all([dropped, obtainSurface()]);
  const point = surface && withPick(surface, view, (pick) => pick(x, y));
  await (point ? addImageDecal(paths[0], point) : openDropped(paths));
}

/** Makes a decal of an image that is dropped on the mesh. */
export function DropTarget({ view }: { view: ViewGeometry }): ReactNode {
  const [marker, setMarker] = useState<HTMLElement | null>(null);
  const drop = useEffectEvent((event: DragEvent) => {
    if (!event.dataTransfer || !meansDecal(event)) return;
    event.preventDefault();
    const { left, top } = (event.currentTarget as HTMLElement).getBoundingClientRect();
    const dropped = takeDrop(event.dataTransfer);
    asJob(undefined, () => place(dropped, view, event.clientX - left, event.clientY - top)).catch(
      reportError,
    );
  });
  useEffect(() => {
    const listening = new AbortController();
    marker?.parentElement?.addEventListener('drop', (event) => drop(event), { signal: listening.signal });
    return () => listening.abort();
  }, [marker]);
  return <span hidden ref={setMarker} />;
}

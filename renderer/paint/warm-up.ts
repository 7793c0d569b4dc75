import { changesStack } from '@shared/project/place-stroke';
import { channelsRequestOf } from '../preview/material-preview';
import { holdPreview } from '../preview/preview';
import { useDocument } from '../store/document';
import { reportError } from '../store/notices';
import { usePreview } from '../store/preview';
import { selectedLayer } from '../store/selection';
import { engine } from './engine';
import { currentPlace, currentStyle } from './paint-store';

let warmed: string | undefined;

/** Evaluates the material with an empty stroke, so that the first dab of a new layer has only its own blocks to wait for. */
export function warmUp(): void {
  const { id, revision, project } = useDocument.getState();
  const place = currentPlace();
  const style = currentStyle(place);
  const key = JSON.stringify([id, revision, place, Object.keys(style.values)]);
  if (key === warmed || style.erase || !changesStack(selectedLayer(), place, style)) return;
  warmed = key;
  holdPreview(async (request, show) => {
    await engine.beginStroke({ request: channelsRequestOf(request, 'full'), place, style });
    const shown = await engine.showStroke('', { label: 'Preparing to paint', onWarning() {} });
    // A channel that only the stroke brings into use could change the look before there is any paint.
    const { channels: all, unsharp } = usePreview.getState();
    const inUse = all[request.material.id];
    if (!inUse || unsharp.has(request.material.id)) return undefined;
    for (const [id, channels] of shown)
      shown.set(id, Object.fromEntries(Object.entries(channels).filter(([name]) => name in inUse)));
    show(shown);
    return project;
  }).catch(reportError);
}

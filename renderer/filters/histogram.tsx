import { createContext, use, useEffect, useState, type ReactNode } from 'react';
import type { ToneComponent } from '@shared/layers/filters/tones';
import type { HistogramRequest } from '../engine/operations/maps';
import { mapsEngine } from '../map-tools/maps-engine';
import { currentProject, useDocument } from '../store/document';
import { reportError } from '../store/notices';
import { useSelectedMaterial } from '../store/selection';
import { useWatchedFiles } from '../store/watched-files';

/** Tells nested controls which of a layer's filters they edit. */
export const FilterInput = createContext<Omit<HistogramRequest, 'project' | 'materialId'> | undefined>(
  undefined,
);

/** The 256-bin histogram of the filter's input. It is not updated during a drag, and a graph's node has none. */
export function useHistogram(component: ToneComponent): Float32Array | undefined {
  const { layerId, part, index, channel } = use(FilterInput) ?? {};
  const { id: materialId, layers } = useSelectedMaterial();
  const dragging = useDocument((document) => document.dragging);
  const revision = useWatchedFiles((files) => files.revision);
  const [counts, setCounts] = useState<Float32Array[]>();
  useEffect(() => {
    if (dragging || !layerId || part === undefined || index === undefined || !channel) return;
    const request = new AbortController();
    mapsEngine
      .histogram(
        { project: currentProject(), materialId, layerId, part, index, channel },
        { signal: request.signal },
      )
      .then(setCounts, reportError);
    return () => request.abort();
  }, [materialId, layerId, part, index, channel, layers, dragging, revision]);
  if (component !== 'all') return counts?.[['red', 'green', 'blue'].indexOf(component)];
  return counts?.[0].map((red, tone) => red + counts[1][tone] + counts[2][tone]);
}

/** Fills the unit square of an SVG. */
export function HistogramShape({
  counts,
  component,
}: {
  counts?: Float32Array;
  component: ToneComponent;
}): ReactNode {
  if (!counts) return null;
  // A flat area or a clipped end makes a tall spike in each component, which would flatten all the rest.
  const sorted = counts.toSorted();
  const top = Math.min(sorted[255], 1.5 * sorted[247]) || sorted[255] || 1;
  const steps = Array.from(
    counts,
    (count, tone) => `V${(1 - Math.min(count / top, 1)).toFixed(3)}H${(tone + 1) / 256}`,
  );
  return <path className={`histogram ${component}`} d={`M0 1${steps.join('')}V1Z`} />;
}

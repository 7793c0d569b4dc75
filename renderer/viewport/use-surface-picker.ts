import { useEffect, useEffectEvent } from 'react';
import { showPanel } from '../store/layout';
import { useExtensions, type SurfacePicker } from './extensions';
import { highlight, type MeshRegion } from './highlight';
import { hitAlong, preparePicking, type SurfaceHit } from './picking';

interface PickerOptions {
  /** Shown over the view. Picking is off while it is undefined. */
  hint: string | undefined;
  /** What to highlight under the pointer. */
  regionAt?(hit: SurfaceHit): MeshRegion | undefined;
  onPick(hit: SurfaceHit): void;
  /** Called on Escape, and when another picker takes over. */
  onStop(): void;
}

/** Sends clicks on the mesh to a component, ahead of any tool. Drags still navigate. */
export function useSurfacePicker({ hint, regionAt, onPick, onStop }: PickerOptions): void {
  const hover = useEffectEvent((hit?: SurfaceHit) => highlight(hit && regionAt?.(hit)));
  const pick = useEffectEvent(onPick);
  const stop = useEffectEvent(onStop);
  useEffect(() => {
    if (hint === undefined) return;
    const picker: SurfacePicker = {
      hint,
      cursor: 'crosshair',
      down: () => false,
      hover: ({ offsetX, offsetY }, view) => hover(hitAlong(view.rayFromPixel(offsetX, offsetY))),
      leave: () => highlight(undefined),
      pick: (hit) => pick(hit),
    };
    void preparePicking();
    showPanel('center', '3d');
    useExtensions.getState().tool?.leave?.();
    useExtensions.setState({ picker });
    const unsubscribe = useExtensions.subscribe((state) => state.picker !== picker && stop());
    const listening = new AbortController();
    addEventListener('keydown', ({ key }) => key === 'Escape' && stop(), { signal: listening.signal });
    return () => {
      unsubscribe();
      listening.abort();
      highlight(undefined);
      if (useExtensions.getState().picker === picker) useExtensions.setState({ picker: undefined });
    };
  }, [hint]);
}

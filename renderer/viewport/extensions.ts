// How other parts of the editor draw in the 3D view and take its pointer. A file `NAME.viewport-overlay.tsx` may
// also export `Overlay`, a component that gets the `ViewGeometry` as `view` and lies over the canvas.
import { create } from 'zustand';
import type { SurfaceHit } from './picking';
import type { ViewGeometry } from './view-geometry';

/** Geometry in the mesh's coordinates. Its arrays are sent to the GPU once, so change it by making new ones. */
export interface Overlay {
  /** Triangles are shaded, and their back faces left out. */
  primitive: 'points' | 'lines' | 'triangles';
  positions: Float32Array;
  indices?: Uint32Array;
  /** Linear RGB, and opacity. */
  color: [number, number, number, number];
  /** Linear RGB for each vertex, which multiplies the color. */
  colors?: Float32Array;
  /** Its opacity where the mesh is in front of it; 0 by default. */
  hiddenOpacity?: number;
  /** In CSS pixels. */
  pointSize?: number;
}

/** A tool gets the primary button first, unless Alt is held. The other buttons and the wheel always navigate. */
export interface ViewportTool {
  /** Return true to take the drag, which then goes to `move` and `up`. */
  down(event: PointerEvent, view: ViewGeometry): boolean;
  move?(event: PointerEvent, view: ViewGeometry): void;
  up?(event: PointerEvent, view: ViewGeometry): void;
  /** The pointer moves with no button held. */
  hover?(event: PointerEvent, view: ViewGeometry): void;
  /** The pointer left the view, or began to navigate. */
  leave?(): void;
  /** A CSS cursor. */
  cursor?: string;
}

/** A tool that only takes clicks on the mesh: see `useSurfacePicker`. */
export interface SurfacePicker extends ViewportTool {
  hint: string;
  pick(hit: SurfaceHit): void;
}

interface Extensions {
  overlays: Record<string, Overlay[]>;
  tool?: ViewportTool;
  /** While there is one, it replaces the tool. */
  picker?: SurfacePicker;
}

export const useExtensions = create<Extensions>(() => ({ overlays: {} }));

export function activeTool({ picker, tool } = useExtensions.getState()): ViewportTool | undefined {
  return picker ?? tool;
}

/**
 * Draws geometry over the mesh, replacing what `owner` drew before.
 * @example setOverlays('axis', [{ primitive: 'lines', positions: Float32Array.of(0, 0, 0, 0, 1, 0), color: [0, 1, 0, 1] }]);
 */
export function setOverlays(owner: string, overlays: Overlay[]): void {
  useExtensions.setState((state) => ({ overlays: { ...state.overlays, [owner]: overlays } }));
}

export function setViewportTool(tool: ViewportTool | undefined): void {
  useExtensions.setState({ tool });
}

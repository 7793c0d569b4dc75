import { create } from 'zustand';
import type { Material } from '@shared/layers/stack/material';
import { materialOfSlot } from '@shared/layers/stack/material-slots';
import { slotOfTriangle } from '@shared/mesh/mesh';
import type { Style } from '@shared/paint/paint';
import type { SurfacePoint } from '@shared/paint/picking';
import type { StrokeDestination } from '@shared/project/place-stroke';
import { isPenEraser } from '../controls/pointer-buttons';
import { currentProject } from '../store/document';
import { notify, reportError } from '../store/notices';
import { selectedLayer, selectedMaterial } from '../store/selection';
import { brushDrag, fillDrag, type Drag } from './drags';
import { LiveStroke } from './live-stroke';
import { currentPlace, currentStyle, setTool, usePaint } from './paint-store';
import { pickValues } from './pick-values';
import { strokeClipOf } from './stroke-clip';
import { isSpatial, pointUnder, useSurface, type PaintableMesh, type PaintView } from './surface';
import { warmUp } from './warm-up';

/** The point under the pointer. Both views draw the cursor there. */
export const useCursor = create<{ point?: SurfacePoint }>(() => ({}));

let active: { stroke: LiveStroke; drag: Drag } | undefined;

function materialAt({ mesh }: PaintableMesh, { triangle }: SurfacePoint): Material {
  return materialOfSlot(currentProject(), slotOfTriangle(mesh, triangle));
}

/** Why a stroke would do nothing at all. */
function refusal(
  { mesh }: PaintableMesh,
  place: StrokeDestination,
  { erase, values }: Style,
): string | undefined {
  if (!mesh.uvs) return 'The mesh has no UVs to hold paint; choose Mesh > Unwrap.';
  if (erase && place.kind === 'new-layer')
    return 'There is no paint to erase here; select a paint layer or a mask.';
  return Object.keys(values).length === 0
    ? 'The brush paints no channel; tick one in the Paint panel.'
    : undefined;
}

/** Why a stroke may not show. */
function caution(
  surface: PaintableMesh,
  place: StrokeDestination,
  point: SurfacePoint | undefined,
): string | undefined {
  if (place.kind === 'bake') return undefined;
  const [layer, material] = [selectedLayer(), point && materialAt(surface, point)];
  if (material && material !== selectedMaterial())
    return `That part has the material ${material.name}; Ctrl+click it to paint there.`;
  if (place.kind === 'mask' && !layer?.mask?.enabled)
    return 'The mask is switched off, so its paint does not show.';
  return place.kind !== 'new-layer' && !layer?.visible
    ? 'The layer is hidden, so its paint does not show.'
    : undefined;
}

function follow(event: PointerEvent, view: PaintView): void {
  useCursor.setState({ point: pointUnder(view, event) });
}

function down(event: PointerEvent, view: PaintView): boolean {
  const { surface } = useSurface.getState();
  if (!surface || event.ctrlKey || event.metaKey) return false;
  const { tool: chosen, previousTool } = usePaint.getState();
  const tool = isPenEraser(event) ? 'eraser' : chosen;
  const point = pointUnder(view, event);
  if (tool === 'picker') {
    if (!point) return false;
    pickValues(point, materialAt(surface, point).id).catch(reportError);
    setTool(previousTool);
    return true;
  }
  const place = currentPlace();
  const style = currentStyle(place, tool);
  const refused = refusal(surface, place, style);
  const message = refused ?? caution(surface, place, point);
  if (message) notify('warning', message);
  if (refused) return true;
  active?.stroke.cancel();
  const clip = isSpatial(view) && !style.fill && strokeClipOf(surface, view, place, point?.triangle);
  const stroke = new LiveStroke(place, { ...style, ...clip });
  const drag = style.fill
    ? fillDrag(stroke, surface, style.fill, event, view)
    : brushDrag(stroke, surface, event, view);
  active = { stroke, drag };
  return true;
}

/** False if no stroke is under way. */
export function cancelStroke(): boolean {
  const stroke = active?.stroke;
  active = undefined;
  stroke?.cancel();
  return stroke !== undefined;
}

/** For both views. */
export const paintTool = {
  cursor: 'crosshair',
  down,
  hover(event: PointerEvent, view: PaintView): void {
    follow(event, view);
    if (usePaint.getState().tool !== 'picker') warmUp();
  },
  move(event: PointerEvent, view: PaintView): void {
    active?.drag.move(event, view);
    follow(event, view);
  },
  up(_: PointerEvent, view: PaintView): void {
    const drag = active?.drag;
    active = undefined;
    drag?.end(view);
  },
  leave: (): void => useCursor.setState({ point: undefined }),
};

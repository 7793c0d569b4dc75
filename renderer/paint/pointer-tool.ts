import { create } from 'zustand';
import { CHANNEL_INFO, CHANNELS } from '@shared/channels/channels';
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
import { cloneFor, setCloneSource } from './clone';
import { brushDrag, fillDrag, type Drag } from './drags';
import { LiveStroke } from './live-stroke';
import { currentPlace, currentStyle, isGray, setTool, usePaint, type Tool } from './paint-store';
import { pathDrag } from './path/path-drag';
import { pickValues } from './pick-values';
import { stencilFor } from './stencil/placement';
import { useStencil } from './stencil/stencil-store';
import { strokeClipOf } from './stroke-clip';
import { withStrokePick, strokePointUnder, type Pixel, type StrokeSpace } from './stroke-points';
import { isSpatial, pointUnder, useSurface, type PaintableMesh, type PaintView } from './surface';
import { takesStencil } from './tools';
import { warmUp } from './warm-up';

interface CursorState {
  /** Under the brush, as a stroke has it. Both views draw the cursor there. */
  point?: SurfacePoint;
  /** From a steadied brush to the pointer. */
  string?: { view: PaintView; pixels: Pixel[] };
  isStroking?: boolean;
}

export const useCursor = create<CursorState>(() => ({}));

let active: { stroke?: LiveStroke; drag: Drag } | undefined;

function materialAt({ mesh }: PaintableMesh, { triangle }: SurfacePoint): Material {
  return materialOfSlot(currentProject(), slotOfTriangle(mesh, triangle));
}

/** Why a stroke would do nothing at all. */
function refusal(
  { surface, view, wraps }: StrokeSpace,
  tool: Tool,
  place: StrokeDestination,
  { erase, values }: Style,
): string | undefined {
  if (!surface.mesh.uvs) return 'The mesh has no UVs to hold paint; choose Mesh > Unwrap.';
  if (tool === 'clone' && isGray(place))
    return "Clone copies a material's channels; select a layer, and not a mask.";
  const { image, settings } = useStencil.getState();
  if (image && takesStencil(tool) && wraps && isSpatial(view))
    return 'A brush that wraps takes a stencil in the 2D view only; paint there, or switch Wrap around off.';
  if (
    image &&
    takesStencil(tool) &&
    !isSpatial(view) &&
    !wraps &&
    selectedMaterial().secondUvChannels.some((channel) => channel in values)
  )
    return 'A channel on the second UV set takes a stencil in the 3D view only; paint there.';
  if (
    image &&
    tool === 'brush' &&
    settings.use === 'colors' &&
    !CHANNELS.some((channel) => channel in values && CHANNEL_INFO[channel].kind === 'color')
  )
    return "The brush paints no color channel for the stencil's colors; tick Diffuse on a paint layer, or use it as a mask.";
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
    return `That part has the material ${material.name}; ${usePaint.getState().tool === 'clone' ? 'select' : 'Ctrl+click'} it to paint there.`;
  if (place.kind === 'mask' && !layer?.mask?.enabled)
    return 'The mask is switched off, so its paint does not show.';
  return place.kind !== 'new-layer' && !layer?.visible
    ? 'The layer is hidden, so its paint does not show.'
    : undefined;
}

function spaceOf(surface: PaintableMesh, view: PaintView, tool: Tool): StrokeSpace {
  return { surface, view, wraps: usePaint.getState().brush.wrap && tool !== 'fill' && tool !== 'picker' };
}

function follow({ offsetX, offsetY }: PointerEvent, view: PaintView): void {
  const { surface } = useSurface.getState();
  const trailing = active?.drag.brushAt?.();
  const { x, y } = trailing ?? { x: offsetX, y: offsetY };
  useCursor.setState({
    point: surface && withStrokePick(spaceOf(surface, view, usePaint.getState().tool), (pick) => pick(x, y)),
    string: trailing && {
      view,
      pixels: [
        [x, y],
        [offsetX, offsetY],
      ],
    },
    isStroking: active !== undefined,
  });
}

function beginStroke(space: StrokeSpace, event: PointerEvent, place: StrokeDestination, style: Style): void {
  const { surface, view, wraps } = space;
  const point = strokePointUnder(space, event);
  const clone = style.clone && cloneFor(space, point);
  if (style.clone && !clone) return;
  if (clone) usePaint.setState({ cloning: clone });
  const clip =
    isSpatial(view) && !style.fill && !wraps && strokeClipOf(surface, view, place, point?.triangle);
  const stencil = !style.fill && stencilFor(space, [event.offsetX, event.offsetY], point);
  const stroke = new LiveStroke(place, {
    ...style,
    ...clip,
    ...(clone && { clone }),
    ...(stencil && { stencil }),
  });
  const drag = style.fill
    ? fillDrag(stroke, surface, style.fill, event, view)
    : brushDrag(stroke, surface, event, view);
  active = { stroke, drag };
}

function down(event: PointerEvent, view: PaintView): boolean {
  const { surface } = useSurface.getState();
  if (!surface) return false;
  const { tool: chosen, previousTool, cloning } = usePaint.getState();
  const tool = isPenEraser(event) ? 'eraser' : chosen;
  const [space, isModified] = [spaceOf(surface, view, tool), event.ctrlKey || event.metaKey];
  if (tool === 'clone' && (isModified || !cloning)) {
    const source = strokePointUnder(space, event);
    if (source) setCloneSource(space, source);
    return source !== undefined;
  }
  if (isModified) return false;
  const point = pointUnder(view, event);
  if (tool === 'picker') {
    if (!point) return false;
    pickValues(point, materialAt(surface, point).id).catch(reportError);
    setTool(previousTool);
    return true;
  }
  const place = currentPlace();
  const style = currentStyle(place, tool);
  const refused = refusal(space, tool, place, style);
  const message = refused ?? caution(surface, place, point);
  if (message) notify('warning', message);
  if (refused) return true;
  cancelStroke();
  if (tool !== 'path') beginStroke(space, event, place, style);
  else {
    const drag = pathDrag(surface, event, view);
    active = drag && { drag };
  }
  return active !== undefined;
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
    if (!['picker', 'path'].includes(usePaint.getState().tool)) warmUp();
  },
  move(event: PointerEvent, view: PaintView): void {
    active?.drag.move(event, view);
    follow(event, view);
  },
  up(event: PointerEvent, view: PaintView): void {
    const drag = active?.drag;
    active = undefined;
    drag?.end(view);
    follow(event, view);
  },
  leave: (): void => useCursor.setState({ point: undefined, string: undefined }),
};

import { isPrimaryPress } from '../controls/pointer-buttons';
import { gestureOf } from '../controls/scroll-mode';
import { asJob } from '../store/jobs';
import { selectedMaterial, selectMaterial } from '../store/selection';
import { centerOn, orbit, pan, zoom } from './camera-moves';
import { activeTool, useExtensions } from './extensions';
import { currentScheme, type CameraMove } from './navigation-schemes';
import { hitAlong, preparePicking } from './picking';
import { dragEnvironment, dragLight } from './scene/light-edits';
import type { ViewGeometry } from './view-geometry';

export function gestures(): Record<string, string> {
  const { orbit, pan, zoom } = currentScheme().described;
  return {
    Orbit: `${orbit}, or the arrow keys`,
    Pan: `${pan}, or two fingers`,
    Zoom: `${zoom}, wheel, pinch, + or -`,
    'Orbit around a point': 'Double-click it',
    'Select a material': 'Click it, or Ctrl+click while painting',
    'Move the light': 'Shift+drag',
    'Turn the environment': 'Shift+right drag',
  };
}

const SECONDARY = 2;
const ZOOM_PER_PIXEL = 0.0015;
/** A press that moves no further than this is a click. */
const CLICK_PIXELS = 4;
const PIXELS_PER_KEY = 15;
const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

type Move = (view: ViewGeometry, right: number, down: number) => void;

const CAMERA_MOVES: Record<CameraMove, Move> = {
  orbit: (_, right, down) => orbit(right, down),
  pan,
  zoom: (view, right, down) => zoom(view, Math.exp(4 * ZOOM_PER_PIXEL * (right - down))),
};

function moveOf(event: PointerEvent): Move | undefined {
  const { button, shiftKey, altKey, ctrlKey, metaKey } = event;
  if (shiftKey && !altKey && isPrimaryPress(event)) return (_, right, down) => dragLight(right, down);
  if (shiftKey && button === SECONDARY) return (_, right) => dragEnvironment(right);
  const name = isPrimaryPress(event) ? 'left' : button === SECONDARY ? 'right' : 'middle';
  const move = currentScheme().moveOf({
    button: name,
    alt: altKey,
    ctrl: ctrlKey || metaKey,
    shift: shiftKey,
  });
  return move && CAMERA_MOVES[move];
}

/** A click goes to the picker if there is one, and otherwise selects the material under the pointer. */
async function click({ offsetX, offsetY }: PointerEvent, view: ViewGeometry): Promise<void> {
  await preparePicking();
  const hit = hitAlong(view.rayFromPixel(offsetX, offsetY));
  if (!hit) return;
  const { picker } = useExtensions.getState();
  if (picker) picker.pick(hit);
  else if (hit.material.id !== selectedMaterial().id) selectMaterial(hit.material.id);
}

/** Gives the canvas's pointer to the current tool first, and else to the camera and the light. */
export function listenForNavigation(
  canvas: HTMLCanvasElement,
  viewOf: () => ViewGeometry | undefined,
  signal: AbortSignal,
): void {
  let drag:
    | {
        pointerId: number;
        move(event: PointerEvent, view: ViewGeometry): void;
        up?(event: PointerEvent, view: ViewGeometry): void;
      }
    | undefined;

  function on<Name extends keyof HTMLElementEventMap>(
    name: Name,
    listener: (event: HTMLElementEventMap[Name], view: ViewGeometry) => void,
  ): void {
    const withView = (event: HTMLElementEventMap[Name]): void => {
      const view = viewOf();
      if (view) listener(event, view);
    };
    canvas.addEventListener(name, withView, { signal, passive: false });
  }

  on('pointerdown', (event, view) => {
    if (drag) return;
    const tool = activeTool();
    const { pointerId } = event;
    canvas.setPointerCapture(pointerId);
    if (isPrimaryPress(event) && !event.altKey && tool?.down(event, view)) {
      drag = { pointerId, move: (...given) => tool.move?.(...given), up: (...given) => tool.up?.(...given) };
      return;
    }
    tool?.leave?.();
    const move = moveOf(event);
    let last = event;
    let isClick = isPrimaryPress(event) && !event.altKey && !event.shiftKey;
    drag = {
      pointerId,
      move(next, current) {
        isClick &&= Math.hypot(next.clientX - event.clientX, next.clientY - event.clientY) <= CLICK_PIXELS;
        if (isClick) return;
        move?.(current, next.clientX - last.clientX, next.clientY - last.clientY);
        last = next;
      },
      up({ type }, current) {
        if (isClick && type === 'pointerup') void asJob(undefined, () => click(event, current));
      },
    };
  });
  on('pointermove', (event, view) => {
    void preparePicking();
    if (!drag) activeTool()?.hover?.(event, view);
    else if (drag.pointerId === event.pointerId) drag.move(event, view);
  });
  for (const name of ['pointerup', 'lostpointercapture'] as const) {
    canvas.addEventListener(
      name,
      (event) => {
        if (drag?.pointerId !== event.pointerId) return;
        const [{ up }, view] = [drag, viewOf()];
        drag = undefined;
        if (view) up?.(event, view);
      },
      { signal },
    );
  }
  on('pointerleave', () => activeTool()?.leave?.());
  on('dblclick', (event, view) => {
    if (event.altKey || !activeTool()) centerOn(view, event.offsetX, event.offsetY);
  });
  on('contextmenu', (event) => event.preventDefault());
  on('wheel', (event, view) => {
    event.preventDefault();
    const gesture = gestureOf(event);
    if (gesture.kind === 'pan') return pan(view, gesture.right, gesture.down);
    const factor = gesture.kind === 'pinch' ? gesture.factor : Math.exp(-ZOOM_PER_PIXEL * gesture.pixels);
    zoom(view, factor, event.offsetX, event.offsetY);
  });
  on('keydown', (event, view) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const arrow = ARROWS[event.key];
    if (arrow) (event.shiftKey ? dragLight : orbit)(PIXELS_PER_KEY * arrow[0], PIXELS_PER_KEY * arrow[1]);
    else if (['+', '=', '-'].includes(event.key)) zoom(view, event.key === '-' ? 0.8 : 1.25);
    else return;
    event.preventDefault();
  });
}

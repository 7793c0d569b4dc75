import { useId, type PointerEvent, type ReactNode } from 'react';
import type { Size } from '@shared/image/image';
import { toDecimals, toDigits } from '@shared/math/rounding';
import { clamp, degrees } from '@shared/math/scalar';
import { usePaint } from '../paint-store';
import { takesStencil } from '../tools';
import { placeStencil } from './placement';
import { adjustStencil, STENCIL_SIZES, useStencil } from './stencil-store';

const GRIP = 5;
const SNAP_DEGREES = 15;

/** Handlers for a grip. `move` gets the pointer's place in the view, with y up from the view's middle, in its heights. */
function dragging(view: Size, move: (x: number, y: number, snaps: boolean) => void): object {
  return {
    onPointerDown: ({ currentTarget, pointerId }: PointerEvent) => currentTarget.setPointerCapture(pointerId),
    onPointerMove({
      currentTarget,
      pointerId,
      clientX,
      clientY,
      shiftKey,
    }: PointerEvent<SVGGraphicsElement>) {
      const corner = currentTarget.ownerSVGElement?.getBoundingClientRect();
      if (!corner || !currentTarget.hasPointerCapture(pointerId)) return;
      move(
        (clientX - corner.x - view.width / 2) / view.height,
        0.5 - (clientY - corner.y) / view.height,
        shiftKey,
      );
    },
  };
}

/** The image over a view, with a square to move it by and a dot to turn and scale it by. */
export function StencilOverlay({ view }: { view: Size }): ReactNode {
  const { image, settings } = useStencil();
  const isUsed = usePaint(({ tool }) => takesStencil(tool));
  const id = useId();
  if (!image || !isUsed) return null;
  const { center, width, height } = placeStencil(view, settings, image.aspect);
  const { position, size, angle, repeat, use } = settings;
  const box = { x: -width / 2, y: -height / 2, width, height };
  const far = repeat ? 2 * (view.width + view.height + Math.hypot(...center)) : 0;

  function move(x: number, y: number): void {
    const [aside, radians] = [width / 2 / view.height, (angle * Math.PI) / 180];
    const middle = [x + aside * Math.cos(radians), y + aside * Math.sin(radians)];
    adjustStencil({ position: middle.map((at) => toDecimals(clamp(at, -10, 10), 3)) as [number, number] });
  }
  function turn(x: number, y: number, snaps: boolean): void {
    const [right, up] = [x - position[0], y - position[1]];
    const step = snaps ? SNAP_DEGREES : 1;
    const scaled = (size * Math.hypot(right, up) * view.height) / (width / 2);
    adjustStencil({
      size: toDigits(clamp(scaled, STENCIL_SIZES.min, STENCIL_SIZES.max), 3),
      angle: step * Math.round(degrees(Math.atan2(up, right)) / step),
    });
  }

  return (
    <svg className="paint-lines stencil" role="img" aria-label="Stencil">
      <g transform={`translate(${center.join(' ')}) rotate(${-angle})`}>
        <pattern id={id} {...box} patternUnits="userSpaceOnUse">
          <image href={image.url} {...{ width, height }} preserveAspectRatio="none" />
        </pattern>
        <path
          className={use === 'inverted' ? 'stencil-image inverted' : 'stencil-image'}
          fill={`url(#${CSS.escape(id)})`}
          d={`M${box.x - far} ${box.y - far}h${width + 2 * far}v${height + 2 * far}H${box.x - far}z`}
        />
        <path opacity={0.5} d={`M${box.x} ${box.y}h${width}v${height}H${box.x}z`} />
        <rect x={box.x - GRIP} y={-GRIP} width={2 * GRIP} height={2 * GRIP} {...dragging(view, move)}>
          <title>Drag to move the stencil.</title>
        </rect>
        <circle cx={width / 2} r={GRIP + 1} {...dragging(view, turn)}>
          <title>Drag to turn and scale the stencil. Shift turns it in steps.</title>
        </circle>
      </g>
    </svg>
  );
}

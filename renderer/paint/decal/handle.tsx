import type { ReactNode } from 'react';
import { useSelectedLayer } from '../../store/selection';
import type { ViewGeometry } from '../../viewport/view-geometry';
import { Outline } from '../cursor';
import { usePaint } from '../paint-store';
import { useSurface } from '../surface';
import { handleShape, selectedDecal } from './handle-tool';

const GRIP_SIDE = 7;

/** Display only: `handleTool` takes the pointer, so that the wheel and the other buttons still reach the view. */
export function Handle({ view }: { view: ViewGeometry }): ReactNode {
  const { surface } = useSurface();
  // The selected decal follows these two.
  useSelectedLayer();
  usePaint(({ tool }) => tool);
  const decal = selectedDecal();
  const shape = surface && decal && handleShape(surface, view, decal);
  if (!shape) return null;
  const { grips, knob } = shape;
  return (
    <svg className="paint-lines" role="img" aria-label="Decal handle">
      <Outline pixels={grips.slice(0, 4)} />
      <Outline pixels={[grips[4], knob]} />
      {grips.map(([x, y], index) => (
        <rect key={index} x={x - GRIP_SIDE / 2} y={y - GRIP_SIDE / 2} width={GRIP_SIDE} height={GRIP_SIDE} />
      ))}
      <circle cx={knob[0]} cy={knob[1]} r={5} />
    </svg>
  );
}

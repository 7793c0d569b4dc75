import type { ReactNode } from 'react';
import { usePaint, usePlace } from '../paint-store';
import { useSurface, type PaintableMesh, type PaintView } from '../surface';
import { shapeOf } from './path-shape';
import { currentPaths, selectedPath, usePath } from './path-store';

const GRIP = 4;

function Paths({ surface, view }: { surface: PaintableMesh; view: PaintView }): ReactNode {
  // The paths follow these two.
  usePlace();
  usePath();
  const selected = selectedPath();
  return (
    <svg className="paint-lines" role="img" aria-label="Paths">
      {currentPaths().map((path) => {
        const { handles, segments } = shapeOf(surface, view, path);
        const isSelected = path.group === selected?.group;
        const line = segments
          .flat()
          .map((run) => `M${run.map((pixel) => pixel.map((at) => at.toFixed(1)).join(' ')).join('L')}`)
          .join('');
        return (
          <g key={path.group} opacity={isSelected ? 1 : 0.45}>
            <path className="shadow" d={line} />
            <path d={line} />
            {handles.map((pixel, index) => {
              if (!pixel) return null;
              const [x, y] = pixel;
              const radius = isSelected ? GRIP : GRIP - 1.5;
              const className = isSelected && index === selected.point ? undefined : 'idle';
              return path.points[index].lifted ? (
                <rect
                  key={index}
                  className={className}
                  x={x - radius}
                  y={y - radius}
                  width={2 * radius}
                  height={2 * radius}
                />
              ) : (
                <circle key={index} className={className} cx={x} cy={y} r={radius + 0.5} />
              );
            })}
          </g>
        );
      })}
    </svg>
  );
}

/** Display only: the paint tool takes the pointer. Corners are squares, and smooth points are dots. */
export function PathOverlay({ view }: { view: PaintView }): ReactNode {
  const { surface } = useSurface();
  const isShown = usePaint(({ tool }) => tool === 'path');
  return isShown && surface ? <Paths {...{ surface, view }} /> : null;
}

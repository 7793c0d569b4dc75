// What lies over the picture to explain it: the panes' names, the wipe's handle and the legends.
import { ChevronsLeftRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { saturate } from '@shared/math/scalar';
import { useComparison } from './compare/comparison';
import { HEAT_COLORS, MIP_COLORS } from './palettes';
import { PANE_LABELS, panesOf } from './panes';
import { useView } from './view-settings';

const percent = (fraction: number): string => `${100 * fraction}%`;
const degrees = (angle: number): string => `${angle.toFixed(angle < 1 ? 3 : angle < 10 ? 2 : 1)}°`;

function WipeHandle({ paneWidth }: { paneWidth: number }): ReactNode {
  const wipe = useView((view) => view.wipe);
  const moveTo = (fraction: number): void => useView.setState({ wipe: saturate(fraction) });
  return (
    <div
      className="wipe"
      style={{ left: percent(wipe * paneWidth) }}
      role="slider"
      tabIndex={0}
      aria-label="Wipe"
      aria-valuenow={Math.round(100 * wipe)}
      title="Drag to move the line between the two maps."
      onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
      onPointerMove={({ currentTarget, pointerId, clientX }) => {
        const box = currentTarget.offsetParent?.getBoundingClientRect();
        if (box && currentTarget.hasPointerCapture(pointerId))
          moveTo((clientX - box.left) / (box.width * paneWidth));
      }}
      onKeyDown={({ key }) =>
        moveTo(wipe + 0.05 * (Number(key === 'ArrowRight') - Number(key === 'ArrowLeft')))
      }
    >
      <ChevronsLeftRight />
    </div>
  );
}

function AngleLegend(): ReactNode {
  const statistics = useComparison((state) => state.statistics);
  const { heat, heatRange } = useView();
  return (
    <div
      className="legend column right"
      title="The angle between the two maps' normals, over the whole surface."
    >
      <output aria-label="Angle between the maps">
        {statistics
          ? `Mean ${degrees(statistics.mean)}, maximum ${degrees(statistics.maximum)}`
          : 'No angles measured'}
      </output>
      {heat && (
        <div className="row">
          0°{' '}
          <span
            className="heat-scale grow"
            style={{ background: `linear-gradient(to right, ${HEAT_COLORS})` }}
          />{' '}
          {heatRange}°
        </div>
      )}
    </div>
  );
}

function Swatches({ title, colors }: { title: string; colors: [string, string][] }): ReactNode {
  return (
    <div className="legend row">
      {title}
      {colors.map(([label, background]) => (
        <span key={label} className="swatch" style={{ background }}>
          {label}
        </span>
      ))}
    </div>
  );
}

export function PaneLabels(): ReactNode {
  const view = useView();
  const panes = panesOf(view);
  const isWipe = view.comparing && view.layout === 'wipe';
  return (
    <>
      {panes.map(({ kind, from, to }) =>
        kind === 'plain' ? null : (
          <div
            key={kind}
            className={isWipe && kind === 'object' ? 'pane wiped' : 'pane'}
            style={{ left: percent(from), width: percent(to - from) }}
          >
            <span className="clip">{PANE_LABELS[kind]}</span>
          </div>
        ),
      )}
      {isWipe && <WipeHandle paneWidth={panes[0].width} />}
      {view.comparing && <AngleLegend />}
      {view.shown === 'mip-level' && (
        <Swatches title="Level" colors={MIP_COLORS.map((color, level) => [String(level), color])} />
      )}
      {view.shown === 'handedness' && (
        <Swatches
          title="UVs"
          colors={[
            ['As they are', '#59a0f3'],
            ['Mirrored', '#f37c3f'],
          ]}
        />
      )}
    </>
  );
}

import { useRef, type ReactNode } from 'react';
import type { FilterSettings } from '@shared/layers/filters';
import { Button } from '../controls/button';
import { nudgeOf, pointIn, tidy } from './graph-pointer';
import { HistogramShape, useHistogram } from './histogram';

type LevelsSettings = Extract<FilterSettings, { type: 'levels' }>;

/** The share of texels at each end that automatic levels clip, so that a few stray ones do not decide. */
const CLIPPED = 0.001;

function usedRange(counts: Float32Array): Pick<LevelsSettings, 'black' | 'white'> | undefined {
  const clipped = CLIPPED * counts.reduce((sum, count) => sum + count);
  const [low, fromTop] = [counts, counts.toReversed()].map((tones) => {
    let passed = 0;
    return tones.findIndex((count) => (passed += count) > clipped);
  });
  return low >= 0 && low < 255 - fromTop
    ? { black: tidy(low / 255), white: tidy(1 - fromTop / 255) }
    : undefined;
}

/** The histogram of the filter's input, with handles for black, middle gray and white. */
export function LevelsGraph({
  levels,
  onChange,
}: {
  levels: LevelsSettings;
  onChange(next: Partial<LevelsSettings>): void;
}): ReactNode {
  const { black, white, gamma, component } = levels;
  const counts = useHistogram(component);
  const graph = useRef<HTMLDivElement>(null);
  const range = counts && usedRange(counts);
  const gammaAt = (tone: number): number =>
    tidy(-Math.log2(tidy((tone - black) / (white - black || 1), 0.001)), 0.1, 10);
  const handles = [
    {
      name: 'black',
      label: 'Black point',
      tone: black,
      at: (tone: number) => ({ black: tidy(tone, 0, white) }),
    },
    {
      name: 'gray',
      label: 'Gray point',
      tone: black + (white - black) * 0.5 ** gamma,
      at: (tone: number) => ({ gamma: gammaAt(tone) }),
    },
    {
      name: 'white',
      label: 'White point',
      tone: white,
      at: (tone: number) => ({ white: tidy(tone, black) }),
    },
  ];
  return (
    <div ref={graph} className="tone-graph levels">
      <svg viewBox="0 0 1 1" preserveAspectRatio="none" role="img" aria-label="Histogram">
        <HistogramShape {...{ counts, component }} />
        <path
          className="clipped"
          d={`M0 0H${Math.min(black, white)}V1H0ZM1 0H${Math.max(black, white)}V1H1Z`}
        />
      </svg>
      <Button
        help="Sets black and white to the darkest and lightest tones in use."
        disabled={!range}
        onClick={() => range && onChange(range)}
      >
        Auto
      </Button>
      {handles.map(({ name, label, tone, at }) => (
        <div
          key={name}
          className={`levels-handle ${name}`}
          style={{ left: `${100 * tone}%` }}
          role="slider"
          tabIndex={0}
          aria-label={label}
          aria-valuemin={0}
          aria-valuemax={1}
          aria-valuenow={tidy(tone)}
          title={`${label}: drag it, or use the arrow keys.`}
          onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
          onPointerMove={(event) => {
            const isHeld = event.currentTarget.hasPointerCapture(event.pointerId);
            if (isHeld && graph.current) onChange(at(pointIn(graph.current, event)[0]));
          }}
          onKeyDown={(event) => {
            const nudge = nudgeOf(event);
            if (nudge) onChange(at(tone + nudge[0] + nudge[1]));
          }}
        />
      ))}
    </div>
  );
}

import { CircleCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../controls/button';
import { Field } from '../controls/field';
import { edit, useProject } from '../store/document';
import { MARKS } from './bake-overlays';
import { useBake, type BakeState } from './bake-store';

const SWITCHES = {
  cage: ['Cage', 'Shows where the rays start. It should enclose the high-poly.'],
  high: ['High', 'Shows the high-poly over the low-poly.'],
  marks: ['Marks', 'Marks missed rays and overlapping UVs on the mesh.'],
};

function align(): void {
  edit('Align high-poly', ({ bake }) => void (bake.high.align = true));
}

function Switches({ hasHigh }: { hasHigh: boolean }): ReactNode {
  const shown = useBake((state) => state.shown);
  return (
    <Field label="Show" help="What the 3D view shows while this panel is open.">
      <div className="segmented" role="group" aria-label="Show">
        {Object.entries(SWITCHES).map(([key, [label, help]]) => {
          const name = key as keyof BakeState['shown'];
          const disabled = !hasHigh && name !== 'marks';
          const toggle = (): void => useBake.setState({ shown: { ...shown, [name]: !shown[name] } });
          return (
            <Button key={name} {...{ help, disabled }} pressed={shown[name] && !disabled} onClick={toggle}>
              {label}
            </Button>
          );
        })}
      </div>
    </Field>
  );
}

/** What the check of the rays found, each with its color on the mesh and what to change. */
export function RayReport(): ReactNode {
  const check = useBake((state) => state.check);
  const failure = useBake((state) => state.failure);
  const hasHigh = useProject(({ bake }) => bake.high.file !== undefined);
  const isEstimated = useProject(({ bake }) => bake.rays.distance === 0 && bake.rays.cage !== 'file');
  return (
    <>
      <Switches hasHigh={hasHigh} />
      <ul className="bake-report column prose" aria-label="Ray check">
        {failure && <li className="error">{failure}</li>}
        {check?.problems.map(({ code, message, severity }) => (
          <li key={message} className={severity === 'note' ? 'muted' : undefined}>
            <i style={{ background: Object.values(MARKS).find((mark) => mark.code === code)?.color }} />
            {message}
            {code === 'misaligned-high' && (
              <Button
                help="Fits the high-poly onto the low-poly, in this and every later bake."
                onClick={align}
              >
                Align
              </Button>
            )}
          </li>
        ))}
        {check?.problems.every(({ severity }) => severity === 'note') && (
          <li className="muted">
            <CircleCheck />
            {hasHigh ? 'The rays find the high-poly.' : 'With no high-poly, the mesh is baked onto itself.'}
          </li>
        )}
        {isEstimated && check?.distance && (
          <li className="muted">The ray distance is estimated at {check.distance}.</li>
        )}
      </ul>
    </>
  );
}

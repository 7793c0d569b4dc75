import type { ReactNode } from 'react';
import { Button } from '../../controls/button';
import { Checkbox, Segmented } from '../../controls/choices';
import { Field } from '../../controls/field';
import { Section } from '../../controls/section';
import { usePlace } from '../paint-store';
import { editPath, finishPath, selectedPath, setCorner, usePath } from './path-store';

export function PathForm(): ReactNode {
  const { corners } = usePath();
  // The selected path follows it.
  usePlace();
  const path = selectedPath();
  const help =
    'Whether the path bends or turns at the selected point, and at new ones. A double click on a point changes it too.';
  return (
    <Section title="Path" help="A curve on the surface, with the brush along it.">
      <Field label="Point" help={help}>
        <Segmented
          label="Point"
          help={help}
          options={{ smooth: 'Smooth', corner: 'Corner' }}
          value={(path?.points[path.point]?.lifted ?? corners) ? 'corner' : 'smooth'}
          onChange={(kind) => {
            usePath.setState({ corners: kind === 'corner' });
            setCorner(kind === 'corner');
          }}
        />
      </Field>
      {path ? (
        <Field label="Closed" help="Joins the last point to the first. It takes three points.">
          <Checkbox
            label="Closed"
            value={path.closed}
            disabled={path.points.length < 3}
            onChange={(closed) => editPath(closed ? 'Close path' : 'Open path', { closed })}
          />
          <span className="grow" />
          <Button
            help="Deletes the whole path. The Delete key removes one point."
            onClick={() => editPath('Delete path', { points: [] })}
          >
            Delete
          </Button>
          <Button help="Leaves the path, so that the next click begins another (Enter)." onClick={finishPath}>
            Done
          </Button>
        </Field>
      ) : (
        <p className="muted">Click on the mesh to begin a path, or on a path to edit it.</p>
      )}
    </Section>
  );
}

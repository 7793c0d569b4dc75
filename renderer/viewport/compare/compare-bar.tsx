import { Settings2, TriangleAlert, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { sceneSchema } from '@shared/shading/scene';
import { IconButton } from '../../controls/button';
import { Popover } from '../../controls/popover';
import { SchemaForm } from '../../controls/schema-form';
import { edit, useProject } from '../../store/document';
import { ViewForm } from '../view-form';
import { useView } from '../view-settings';
import { useComparison } from './comparison';

function TangentFrameField(): ReactNode {
  const display = useProject(({ scene }) => scene.display);
  return (
    <SchemaForm
      schema={sceneSchema.unwrap().shape.display}
      only={['tangentFrame']}
      value={display}
      onChange={(next, label) => edit(label, ({ scene }) => void (scene.display = next))}
    />
  );
}

export function CompareBar(): ReactNode {
  const warning = useComparison((state) => state.warning);
  return (
    <div className="compare-bar" role="group" aria-label="Compare normal spaces">
      <div className="row">
        <div className="compare-fields grow">
          <ViewForm only={['layout', 'file', 'twist']} />
          <TangentFrameField />
        </div>
        <Popover
          label="More comparison settings"
          width={260}
          trigger={<IconButton icon={Settings2} label="More comparison settings" />}
        >
          <ViewForm only={['heat', 'heatRange', 'flipsGreen']} />
        </Popover>
        <IconButton
          icon={X}
          label="Close the comparison"
          onClick={() => useView.setState({ comparing: false })}
        />
      </div>
      {warning && (
        <p className="row warning prose" role="alert">
          <TriangleAlert />
          {warning}
        </p>
      )}
    </div>
  );
}

import { ArrowLeftRight, Settings2, TriangleAlert, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { sceneSchema } from '@shared/shading/scene';
import { isEnabled, labelOf } from '../../commands/command';
import { commandById, runCommand } from '../../commands/registry';
import { Button, IconButton } from '../../controls/button';
import { Popover } from '../../controls/popover';
import { SchemaForm } from '../../controls/schema-form';
import { edit, useProject } from '../../store/document';
import { useSelectedMaterial } from '../../store/selection';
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
  const convert = commandById('maps.convert-normals');
  // The command's state follows the material.
  useSelectedMaterial();
  const warning = useComparison((state) => state.warning);
  const hasFile = useView(({ file }) => file !== undefined);
  return (
    <div className="compare-bar" role="group" aria-label="Compare normal spaces">
      <div className="row">
        <div className="compare-fields grow">
          <ViewForm only={['layout', 'file', 'twist']} />
          {hasFile && <ViewForm only={['fileSpace']} />}
          <TangentFrameField />
        </div>
        <Popover
          label="More comparison settings"
          width={260}
          trigger={<IconButton icon={Settings2} label="More comparison settings" />}
        >
          <ViewForm only={['heat', 'heatRange', 'flipsGreen']} />
          <Button
            icon={ArrowLeftRight}
            help="Converts the material's normals to the other space, as an edit."
            disabled={!isEnabled(convert)}
            onClick={() => runCommand(convert.id)}
          >
            {labelOf(convert)}
          </Button>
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

import type { ReactNode } from 'react';
import { brushSchema, FILL_REGIONS, type Brush } from '@shared/paint/paint';
import { Checkbox, Segmented } from '../controls/choices';
import { Field } from '../controls/field';
import { NumberField } from '../controls/number-field';
import { SchemaForm } from '../controls/schema-form';
import { Section } from '../controls/section';
import { setBrush, setStabilizer, setVisibleOnly, usePaint } from './paint-store';
import { StencilForm } from './stencil/stencil-form';
import { takesStencil } from './tools';

const MAX_STABILIZER = 120;

/** Settings that are given as false are left out. */
function Settings({ names }: { names: (keyof Brush | false)[] }): ReactNode {
  const brush = usePaint((paint) => paint.brush);
  return (
    <SchemaForm
      schema={brushSchema}
      value={brush}
      only={names.filter((name) => name !== false)}
      onChange={(next) => setBrush({ file: undefined, ...next })}
    />
  );
}

function HandFields(): ReactNode {
  const { stabilizer, visibleOnly, brush } = usePaint();
  return (
    <>
      <Field
        label="Stabilizer"
        help="Steadies the stroke: the brush trails the pointer on a string of this length."
      >
        <NumberField
          label="Stabilizer"
          min={0}
          max={MAX_STABILIZER}
          integer
          unit="px"
          value={stabilizer}
          onChange={setStabilizer}
        />
      </Field>
      {!brush.wrap && (
        <Field
          label="Visible only"
          help="In the 3D view, paints only what the camera sees. Off, the brush also reaches behind nearby parts."
        >
          <Checkbox label="Visible only" value={visibleOnly} onChange={setVisibleOnly} />
        </Field>
      )}
    </>
  );
}

function SymmetryForm(): ReactNode {
  const { brush, tool } = usePaint();
  const wraps = brush.wrap && tool !== 'fill';
  const isOn = brush.mirror !== 'none' || brush.radial > 1 || wraps;
  return (
    <Section title="Symmetry" help="Mirror, radial copies, and wrapping on a tiling material." closed={!isOn}>
      <Settings
        names={['mirror', 'radial', brush.radial > 1 && !wraps && 'radialAxis', tool !== 'fill' && 'wrap']}
      />
    </Section>
  );
}

export function FillForm(): ReactNode {
  const region = usePaint((paint) => paint.region);
  return (
    <>
      <Section title="Fill" help="Click or drag over what is to be filled.">
        <Segmented
          label="Fill by"
          help="What one click fills."
          options={FILL_REGIONS}
          value={region}
          onChange={(next) => usePaint.setState({ region: next })}
        />
        <Settings names={['opacity']} />
      </Section>
      <SymmetryForm />
    </>
  );
}

export function CloneForm(): ReactNode {
  const { aligned, cloning } = usePaint();
  return (
    <Section title="Clone" help="Copies all channels of the layers below from another place.">
      <p className="muted">{cloning ? 'Ctrl+click sets another source.' : 'Click where to copy from.'}</p>
      <Field
        label="Aligned"
        help="The source keeps its offset from stroke to stroke. Off, each stroke begins at the source again."
      >
        <Checkbox label="Aligned" value={aligned} onChange={(next) => usePaint.setState({ aligned: next })} />
      </Field>
    </Section>
  );
}

export function BrushForm(): ReactNode {
  const { brush, tool } = usePaint();
  const isShaped = brush.file !== undefined || brush.tip !== 'round';
  const isByHand = tool !== 'path';
  return (
    <>
      <Section title="Brush" help="The shape of the brush. The Brushes shelf has presets.">
        <Settings names={[brush.file ? 'file' : 'tip']} />
        <Settings
          names={['size', !isShaped && 'hardness', 'opacity', 'flow', 'spacing', isShaped && 'angle']}
        />
        {isByHand && <HandFields />}
      </Section>
      <Section
        title="Tip and jitter"
        help="Your own tip, pen pressure, and how dabs differ from each other."
        closed
      >
        <Settings
          names={[
            isByHand && 'pressure',
            !brush.file && 'file',
            isShaped && 'follow',
            'sizeJitter',
            isShaped && 'angleJitter',
            'positionJitter',
            'flowJitter',
          ]}
        />
      </Section>
      <SymmetryForm />
      {takesStencil(tool) && <StencilForm />}
    </>
  );
}

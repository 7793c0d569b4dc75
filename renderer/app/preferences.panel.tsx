import type { ReactNode } from 'react';
import { Button } from '../controls/button';
import { Select } from '../controls/choices';
import { Dialog } from '../controls/dialog';
import { Field } from '../controls/field';
import { SchemaForm } from '../controls/schema-form';
import type { Panel } from '../shell/panel';
import { closeDialog } from '../store/layout';
import { navigationSchema, SCALES, usePreferences } from '../store/preferences';
import { currentScheme } from '../viewport/navigation-schemes';
import { KeyList } from './key-list';
import { MachineFields } from './machine-fields';

const percent = (scale: number): string => `${Math.round(100 * scale)}%`;

function PreferencesDialog(): ReactNode {
  const preferences = usePreferences();
  const { orbit, pan, zoom } = currentScheme().described;
  const footer = (
    <Button primary help="Your preferences are kept as you change them." onClick={closeDialog}>
      Done
    </Button>
  );
  return (
    <Dialog title="Preferences" width={520} footer={footer}>
      <Field label="Interface scale" help="The size of text and controls.">
        <Select
          label="Interface scale"
          options={Object.fromEntries(SCALES.map((scale) => [percent(scale), percent(scale)]))}
          value={percent(preferences.scale)}
          onChange={(text) => usePreferences.setState({ scale: parseInt(text) / 100 })}
        />
      </Field>
      <SchemaForm
        schema={navigationSchema}
        value={preferences}
        onChange={(next) => usePreferences.setState(next)}
      />
      <Field label="" help="The wheel always zooms.">
        <p className="muted">
          Orbit: {orbit}. Pan: {pan}. Zoom: {zoom}.
        </p>
      </Field>
      <MachineFields />
      <h3 className="dialog-heading">Keys</h3>
      <KeyList />
    </Dialog>
  );
}

export const panel: Panel = {
  id: 'preferences',
  label: 'Preferences',
  dock: 'dialog',
  Component: PreferencesDialog,
};

import type { ReactNode } from 'react';
import {
  layoutControlsSchema,
  meshControlsSchema,
  spriteControlsSchema,
  type AtlasSettings,
} from '@shared/project/settings/atlas-settings';
import { Select } from '../controls/choices';
import { Field } from '../controls/field';
import { SchemaForm } from '../controls/schema-form';
import { FormatFields } from '../export/format-fields';
import { presetOptions, usePresets } from '../export/use-presets';
import { changeAtlas, holdsModels } from './atlas-actions';

function PresetField({ preset }: Pick<AtlasSettings, 'preset'>): ReactNode {
  const options = { '': 'Automatic', ...presetOptions(usePresets([]), preset) };
  return (
    <Field
      label="Preset"
      help="How the material is exported. Automatic is gltf for microfacet materials, and obj for the others."
    >
      <Select
        label="Preset"
        options={options}
        value={preset ?? ''}
        onChange={(name) => changeAtlas({ preset: name || undefined }, 'Change the atlas preset')}
      />
    </Field>
  );
}

export function AtlasFields({ settings }: { settings: AtlasSettings }): ReactNode {
  const form = { value: settings, onChange: changeAtlas };
  const isOfMeshes = holdsModels(settings);
  return (
    <div className="column">
      <SchemaForm schema={layoutControlsSchema} {...form} />
      <SchemaForm schema={isOfMeshes ? meshControlsSchema : spriteControlsSchema} {...form} />
      {isOfMeshes && <PresetField preset={settings.preset} />}
      <FormatFields {...form} />
    </div>
  );
}

import type { ReactNode } from 'react';
import { workingSettings } from '@shared/export/targets/format-support';
import type { FoundPreset } from '@shared/export/targets/presets';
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

function PresetField({ settings, presets }: { settings: AtlasSettings; presets: FoundPreset[] }): ReactNode {
  const { preset } = settings;
  const options = { '': 'Automatic', ...presetOptions(presets, preset) };
  function choose(name: string): void {
    const formats = workingSettings(
      presets.find((each) => each.name === name),
      settings,
    );
    changeAtlas({ preset: name || undefined, ...formats }, 'Change the atlas preset');
  }
  return (
    <Field
      label="Preset"
      help="How the material is exported. Automatic is gltf for microfacet materials, and obj for the others."
    >
      <Select label="Preset" options={options} value={preset ?? ''} onChange={choose} />
    </Field>
  );
}

export function AtlasFields({ settings }: { settings: AtlasSettings }): ReactNode {
  const form = { value: settings, onChange: changeAtlas };
  const isOfMeshes = holdsModels(settings);
  const presets = usePresets([]);
  const preset = isOfMeshes ? presets.find(({ name }) => name === settings.preset) : undefined;
  return (
    <div className="column">
      <SchemaForm schema={layoutControlsSchema} {...form} />
      <SchemaForm schema={isOfMeshes ? meshControlsSchema : spriteControlsSchema} {...form} />
      {isOfMeshes && <PresetField {...{ settings, presets }} />}
      <FormatFields preset={preset} {...form} />
    </div>
  );
}

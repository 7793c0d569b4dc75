import { ArrowLeft, Plus, Save, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { freshId } from '@shared/parameters/id';
import { presetControlsSchema, presetSchema, type Preset } from '@shared/project/settings/export-preset';
import { Button, IconButton } from '../controls/button';
import { Field } from '../controls/field';
import { SchemaForm } from '../controls/schema-form';
import { TextField } from '../controls/text-field';
import { currentProject, edit } from '../store/document';
import { notify, reportError } from '../store/notices';
import { PresetMapFields } from './preset-map-fields';
import { saveUserPreset } from './run-export';

/** The controls of a preset that is kept in the project. */
export function PresetFields({ preset, onDone }: { preset: Preset; onDone(): void }): ReactNode {
  const { maps } = preset;

  function change(next: Preset, label = 'Change the preset'): void {
    const { data, error } = presetSchema.safeParse(next);
    if (!data) return notify('warning', `${error.issues[0].message}.`);
    const { presets } = currentProject().export;
    if (presets.some((other) => other !== preset && other.name.toLowerCase() === data.name.toLowerCase())) {
      return notify('warning', `The project has a preset named ${data.name} already; choose another name.`);
    }
    edit(label, (draft) => {
      draft.export.presets[presets.indexOf(preset)] = data;
      draft.export.preset = data.name;
    });
  }

  function remove(): void {
    edit('Remove the preset', (draft) => {
      draft.export.presets = currentProject().export.presets.filter((other) => other !== preset);
      draft.export.preset = 'maps';
    });
    onDone();
  }

  async function keep(): Promise<void> {
    await saveUserPreset(preset);
    notify('info', `The ${preset.name} preset is now there for all your projects, and for veneer export.`);
  }

  const added = {
    name: freshId(
      'map',
      maps.map(({ name }) => name),
    ),
    channels: ['roughness'],
    always: true,
  };
  return (
    <>
      <div className="row">
        <Button icon={ArrowLeft} help="Back to the export settings" onClick={onDone}>
          Settings
        </Button>
        <span className="grow" />
        <Button
          icon={Save}
          help="Save a copy of this preset among your own"
          onClick={() => void keep().catch(reportError)}
        >
          Keep for all projects
        </Button>
        <IconButton
          icon={Trash2}
          label="Remove the preset"
          help="Remove the preset from this project"
          onClick={remove}
        />
      </div>
      <Field label="Name" help="The preset's name, here and after --preset.">
        <TextField label="Preset name" value={preset.name} onChange={(name) => change({ ...preset, name })} />
      </Field>
      <SchemaForm schema={presetControlsSchema} value={preset} onChange={change} />
      {maps.map((map, index) => (
        <PresetMapFields
          key={index}
          map={map}
          onChange={(next) => change({ ...preset, maps: maps.with(index, next) })}
          onRemove={maps.length > 1 ? () => change({ ...preset, maps: maps.toSpliced(index, 1) }) : undefined}
        />
      ))}
      <div className="row">
        <Button
          icon={Plus}
          help="Add a texture to the preset"
          onClick={() => change({ ...preset, maps: [...maps, added] })}
        >
          Add a map
        </Button>
      </div>
    </>
  );
}

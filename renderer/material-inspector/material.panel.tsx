import type { ReactNode } from 'react';
import { withCombineMode } from '@shared/appearance/combine-lighting';
import { COMBINE_MODES } from '@shared/appearance/shading';
import { CHANNELS, type Channel } from '@shared/channels/channels';
import { channelsOf } from '@shared/layers/stack/listed-channels';
import { materialSchema, type Material } from '@shared/layers/stack/material';
import { Checkbox, Select } from '../controls/choices';
import { Field } from '../controls/field';
import { SchemaForm } from '../controls/schema-form';
import { Section } from '../controls/section';
import { TextField } from '../controls/text-field';
import type { Panel } from '../shell/panel';
import { useListedChannels } from '../store/channels';
import { edit } from '../store/document';
import { notify } from '../store/notices';
import { usePreview } from '../store/preview';
import { editMaterial, selectedMaterial, useSelectedMaterial } from '../store/selection';
import { SizePresets } from './size-presets';
import { TileSizes, UvTilesField } from './tile-fields';

const OWN_KEYS = ['width', 'height', 'normalSpace'];

function change(next: Partial<Material>, label: string): void {
  editMaterial(label, (material) => Object.assign(material, next));
}

/** A change of the combine mode may take the lighting colors with it, in the same undo step. */
function changeAppearance(next: Material, label: string): void {
  const { shading: before } = selectedMaterial();
  if (next.shading.combine === before.combine) return change(next, label);
  const shading = withCombineMode(before, next.shading.combine);
  change({ shading }, label);
  if (shading.diffuse === before.diffuse) return;
  const message =
    shading.diffuse[0] < before.diffuse[0]
      ? `${COMBINE_MODES[shading.combine]} adds the lighting to the texture, so Ambient and Diffuse went from white to dark gray.`
      : 'Ambient and Diffuse are white again.';
  notify('info', message);
}

/** Swaps with the material that has the slot. */
function assignSlot(slot: string): void {
  edit('Change slot', (project) => {
    const material = selectedMaterial(project);
    const holder = project.materials.find((each) => each.slot === slot);
    if (holder) holder.slot = material.slot;
    material.slot = slot;
  });
}

function SecondUvChannels({ chosen }: { chosen: Channel[] }): ReactNode {
  const labels = useListedChannels('standard');
  function toggle(channel: Channel, on: boolean): void {
    change(
      { secondUvChannels: CHANNELS.filter((each) => (each === channel ? on : chosen.includes(each))) },
      'Change UV set',
    );
  }
  return (
    <Section title="Second UV set" help="The channels that are laid out on the mesh's second UV set." closed>
      {channelsOf(labels).map((channel) => (
        <Field key={channel} label={labels[channel] ?? ''} help="Lays this channel out on the second UV set.">
          <Checkbox
            label={`${labels[channel]} on the second UV set`}
            value={chosen.includes(channel)}
            onChange={(on) => toggle(channel, on)}
          />
        </Field>
      ))}
    </Section>
  );
}

function MaterialInspector(): ReactNode {
  const material = useSelectedMaterial();
  const mesh = usePreview((preview) => preview.mesh);
  const slots = Object.fromEntries([...(mesh?.slots ?? []), material.slot].map((slot) => [slot, slot]));
  return (
    <>
      <Section title="Material">
        <Field label="Name" help="Exported files begin with this name.">
          <TextField
            label="Material name"
            value={material.name}
            onChange={(name) => name.trim() && change({ name: name.trim() }, 'Rename material')}
          />
        </Field>
        {Object.keys(slots).length > 1 && (
          <Field label="Slot" help="The part of the mesh that this material covers.">
            <Select label="Slot" options={slots} value={material.slot} onChange={assignSlot} />
          </Field>
        )}
        <SizePresets material={material} />
        <SchemaForm schema={materialSchema} only={OWN_KEYS} value={material} onChange={change} />
        <UvTilesField material={material} />
      </Section>
      <TileSizes material={material} />
      <SchemaForm schema={materialSchema} omit={OWN_KEYS} value={material} onChange={changeAppearance} />
      {(mesh?.uvs2 || material.secondUvChannels.length > 0) && (
        <SecondUvChannels chosen={material.secondUvChannels} />
      )}
    </>
  );
}

export const panel: Panel = {
  id: 'material',
  label: 'Material',
  help: 'The size, shading and sampling of the selected material.',
  dock: 'inspector',
  order: 20,
  Component: MaterialInspector,
};

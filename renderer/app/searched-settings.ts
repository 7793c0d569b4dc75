// The settings that the palette finds, taken from the schemas that the panels draw.
import type * as z from 'zod';
import { bakeSettingsSchema } from '@shared/bake/settings/settings';
import { groupSettingsSchema } from '@shared/layers/stack/layer';
import { materialSchema } from '@shared/layers/stack/material';
import { unwrapSettingsSchema } from '@shared/mesh/unwrap-settings';
import { brushSchema } from '@shared/paint/paint';
import type { Control } from '@shared/parameters/parameters';
import { parametersOf } from '@shared/parameters/parameters-of';
import { exportControlsSchema } from '@shared/project/settings/export-settings';
import { cameraSchema } from '@shared/shading/camera';
import { lightSchema } from '@shared/shading/light';
import { sceneSchema } from '@shared/shading/scene';
import { seek, type SoughtSetting } from '../controls/sought-setting';
import { panelsOf } from '../shell/panel';
import { showPanel, type Dock } from '../store/layout';
import { notify } from '../store/notices';
import { navigationSchema } from '../store/preferences';

interface Form {
  dock: Dock;
  panel: string;
  schema: z.ZodType;
  /** The section that the panel puts around the form. */
  section?: string;
  /** What it takes for its fields to show, where nothing in the schema says so. */
  needs?: string;
}

const FORMS: Form[] = [
  { dock: 'inspector', panel: 'material', schema: materialSchema },
  { dock: 'inspector', panel: 'layer', schema: groupSettingsSchema, needs: 'a layer or group is selected' },
  { dock: 'inspector', panel: 'scene', schema: sceneSchema },
  { dock: 'inspector', panel: 'scene', schema: lightSchema, section: 'Lights', needs: 'a light is selected' },
  { dock: 'inspector', panel: 'scene', schema: cameraSchema, section: 'Camera' },
  { dock: 'inspector', panel: 'bake', schema: bakeSettingsSchema, needs: 'its map or a high-poly is chosen' },
  { dock: 'inspector', panel: 'paint', schema: brushSchema, needs: 'the brush is the tool' },
  { dock: 'dialog', panel: 'export', schema: exportControlsSchema },
  { dock: 'dialog', panel: 'unwrap', schema: unwrapSettingsSchema },
  { dock: 'dialog', panel: 'preferences', schema: navigationSchema },
];

export interface FoundSetting {
  label: string;
  /** The panel and the sections, as a path. */
  place: string;
  /** Shows the setting, and sets it if the entry is one of its values. */
  show(): Promise<void>;
}

function conditionOf({ when = {} }: Control, siblings: Map<string, Control>): string {
  const conditions = Object.entries(when).map(([key, values]) => {
    const sibling = siblings.get(key);
    const names = values.map((value) =>
      typeof value === 'boolean'
        ? value
          ? 'on'
          : 'off'
        : sibling?.kind === 'choice'
          ? sibling.options[value]
          : value,
    );
    return `${sibling?.label ?? key} is ${names.join(' or ')}`;
  });
  return conditions.join(' and ');
}

function settingsIn(form: Form, schema: z.ZodType, sections: string[]): FoundSetting[] {
  const parameters = parametersOf(schema);
  const siblings = new Map(parameters.map(({ key, control }) => [key, control]));
  const panel = panelsOf(form.dock).find(({ id }) => id === form.panel);
  const place = [panel?.label, ...sections].join(' › ');

  async function show(sought: SoughtSetting): Promise<void> {
    showPanel(form.dock, form.panel);
    if (await seek(sought)) return;
    const condition = conditionOf(sought.control, siblings) || (form.needs ?? 'it has an effect');
    notify('info', `${sought.control.label} is shown in ${place} while ${condition}. Nothing was changed.`);
  }

  return parameters.flatMap(({ control, schema: member }) => {
    if (control.kind === 'section') return settingsIn(form, member, [...sections, control.label]);
    if (control.kind === 'custom') return [];
    const sought = { control, sections: control.advanced ? [...sections, 'Advanced'] : sections };
    const values = Object.entries(control.kind === 'choice' ? control.options : {}).map(([value, name]) => ({
      label: `${control.label}: ${name}`,
      place,
      show: () => show({ ...sought, value }),
    }));
    return [{ label: control.label, place, show: () => show(sought) }, ...values];
  });
}

export function searchedSettings(): FoundSetting[] {
  return FORMS.flatMap((form) => settingsIn(form, form.schema, form.section ? [form.section] : []));
}

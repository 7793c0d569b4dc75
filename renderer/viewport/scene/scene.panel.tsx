import { Eye, EyeOff, Plus, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { cameraSchema } from '@shared/shading/camera';
import { LIGHT_KINDS, lightSchema, MAX_LIGHTS, type Light } from '@shared/shading/light';
import { sceneSchema, type Scene } from '@shared/shading/scene';
import { IconButton } from '../../controls/button';
import { Field } from '../../controls/field';
import { IconMenu } from '../../controls/menu';
import { SchemaForm } from '../../controls/schema-form';
import { Section } from '../../controls/section';
import { TextField } from '../../controls/text-field';
import type { Panel } from '../../shell/panel';
import { edit, useProject } from '../../store/document';
import { moveCamera } from '../camera-moves';
import { addLight, editLight, removeLight, selectLight, useSelectedLight } from './light-edits';
import { LIGHT_ICONS } from './lights.viewport-overlay';

const ADDITIONS = Object.entries(LIGHT_KINDS).map(([kind, label]) => ({
  label,
  run: () => addLight(kind as Light['kind']),
}));

function LightRow({
  light: { id, name, kind, enabled },
  selected,
}: {
  light: Light;
  selected: boolean;
}): ReactNode {
  const Icon = LIGHT_ICONS[kind];
  return (
    <li className={selected ? 'light-row row selected' : 'light-row row'}>
      <IconButton
        icon={enabled ? Eye : EyeOff}
        label={`Turn ${name} ${enabled ? 'off' : 'on'}`}
        onClick={() => editLight(enabled ? 'Turn light off' : 'Turn light on', id, { enabled: !enabled })}
      />
      <button
        type="button"
        className="row grow"
        title={`Edit ${name}`}
        aria-pressed={selected}
        onClick={() => selectLight(id)}
      >
        <Icon />
        <span className={enabled ? 'clip' : 'clip muted'}>{name}</span>
      </button>
      <IconButton icon={Trash2} label={`Delete ${name}`} onClick={() => removeLight(id)} />
    </li>
  );
}

function SceneForm({ only }: { only: (keyof Scene)[] }): ReactNode {
  const value = useProject(({ scene }) => scene);
  const change = (next: Scene, label: string): void =>
    edit(label, ({ scene }) => only.forEach((key) => Object.assign(scene, { [key]: next[key] })));
  return <SchemaForm schema={sceneSchema} only={only} value={value} onChange={change} />;
}

function Lights(): ReactNode {
  const lights = useProject(({ scene }) => scene.lights);
  const selected = useSelectedLight();
  const isFull = lights.length >= MAX_LIGHTS;
  const help = isFull ? `A scene has at most ${MAX_LIGHTS} lights.` : undefined;
  const add = (
    <IconMenu icon={Plus} label="Add a light" help={help} disabled={isFull} items={() => ADDITIONS} />
  );
  return (
    <Section
      title="Lights"
      help="Drag a light's handle in the 3D view, or Shift+drag anywhere there."
      actions={add}
    >
      <ul aria-label="Lights">
        {lights.map((light) => (
          <LightRow key={light.id} light={light} selected={light === selected} />
        ))}
      </ul>
      {!selected && (
        <p className="muted">Only the environment lights the mesh. Add a light with the + above.</p>
      )}
      {selected && (
        <>
          <Field label="Name" help="What the light is called in this list.">
            <TextField
              label="Light name"
              value={selected.name}
              onChange={(name) =>
                name.trim() && editLight('Rename light', selected.id, { name: name.trim() })
              }
            />
          </Field>
          <SchemaForm
            schema={lightSchema}
            value={selected}
            onChange={(next, label) => editLight(label, selected.id, next)}
          />
        </>
      )}
      <SceneForm only={['ambient']} />
    </Section>
  );
}

function SceneInspector(): ReactNode {
  const camera = useProject(({ scene }) => scene.camera);
  return (
    <>
      <SceneForm only={['environment']} />
      <Lights />
      <SceneForm only={['background', 'display']} />
      <Section
        title="Camera"
        help="The view that the project opens with, and that veneer render draws."
        closed
      >
        <SchemaForm schema={cameraSchema} value={camera} onChange={moveCamera} />
      </Section>
    </>
  );
}

export const panel: Panel = {
  id: 'scene',
  label: 'Scene',
  help: 'The environment, the lights, the background and the camera.',
  dock: 'inspector',
  order: 30,
  Component: SceneInspector,
};

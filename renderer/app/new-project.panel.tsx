import { useState, type ReactNode } from 'react';
import { PRIMITIVES, type PrimitiveName } from '@shared/mesh/mesh-source';
import { Button } from '../controls/button';
import { Checkbox, Select } from '../controls/choices';
import { Dialog } from '../controls/dialog';
import { Field } from '../controls/field';
import { FileField } from '../controls/file-field';
import { presetOptions, usePresets } from '../export/use-presets';
import { preference } from '../host/preferences';
import type { Panel } from '../shell/panel';
import { asJob } from '../store/jobs';
import { closeDialog } from '../store/layout';
import { reportError } from '../store/notices';
import { startProject, type NewProject } from './start-project';

const SIDES = [512, 1024, 2048, 4096, 8192];

function NewProjectDialog(): ReactNode {
  const [choices, setChoices] = useState<NewProject>(() => ({
    primitive: 'shader-ball',
    side: SIDES.find((side) => side === preference('newSide', 1024)) ?? 1024,
    preset: preference('newPreset', 'maps'),
    bakes: true,
  }));
  const change = (changes: Partial<NewProject>): void => setChoices((old) => ({ ...old, ...changes }));
  const { file, primitive, side, bakes, high } = choices;
  const presets = usePresets([]);
  const preset =
    presets.find(({ name }) => name === choices.preset) ?? presets.find(({ name }) => name === 'maps');

  function create(): void {
    asJob(undefined, () => startProject({ ...choices, preset: preset?.name ?? 'maps' })).catch(reportError);
  }
  const footer = (
    <>
      <Button help="Keeps the open project." onClick={closeDialog}>
        Cancel
      </Button>
      <Button primary help="Starts the project. All of this can be changed later." onClick={create}>
        Create
      </Button>
    </>
  );
  return (
    <Dialog title="New project" footer={footer}>
      <Field label="Mesh" help="Your mesh, with its materials and the maps that it names.">
        <FileField
          label="Mesh file"
          accept="mesh"
          value={file}
          onChange={(path) => change({ file: path })}
          onClear={() => change({ file: undefined })}
        />
      </Field>
      {!file && (
        <Field label="Or a shape" help="For a tiling material, which needs no mesh of its own.">
          <Select<PrimitiveName>
            label="Shape"
            options={PRIMITIVES}
            value={primitive}
            onChange={(name) => change({ primitive: name })}
          />
        </Field>
      )}
      <Field
        label="Size"
        help="Of each material's textures. Layers and strokes stay sharp if you change it later."
      >
        <Select
          label="Size"
          options={Object.fromEntries(SIDES.map((each) => [each, `${each} × ${each}`]))}
          value={String(side)}
          onChange={(text) => change({ side: Number(text) })}
        />
      </Field>
      <Field label="Target" help="The export preset.">
        <Select
          label="Target"
          options={presetOptions(presets)}
          value={preset?.name ?? ''}
          onChange={(name) => change({ preset: name })}
        />
      </Field>
      <Field label="" help="What the preset writes.">
        <p className="muted prose">{preset?.description}</p>
      </Field>
      {file && (
        <Field label="First bake" help="Smart masks read these maps.">
          <Checkbox label="First bake" value={bakes} onChange={(on) => change({ bakes: on })}>
            {high ? 'Normal, occlusion and curvature' : 'Occlusion and curvature'}
          </Checkbox>
        </Field>
      )}
      {file && bakes && (
        <Field
          label="High-poly"
          help="The mesh whose detail is baked. Without one, the mesh is baked onto itself."
        >
          <FileField
            label="High-poly"
            accept="mesh"
            value={high}
            onChange={(path) => change({ high: path })}
            onClear={() => change({ high: undefined })}
          />
        </Field>
      )}
    </Dialog>
  );
}

export const panel: Panel = {
  id: 'new-project',
  label: 'New project',
  dock: 'dialog',
  Component: NewProjectDialog,
};

import { Pencil } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { FoundPreset } from '@shared/export/targets/presets';
import { workingSettings } from '@shared/export/targets/format-support';
import { freshId } from '@shared/parameters/id';
import { exportControlsSchema, type ExportSettings } from '@shared/project/settings/export-settings';
import { TARGETS, type Target } from '@shared/project/settings/export-targets';
import { IconButton } from '../controls/button';
import { Select } from '../controls/choices';
import { Field } from '../controls/field';
import { SchemaForm } from '../controls/schema-form';
import { edit, useProject } from '../store/document';
import { FormatFields } from './format-fields';
import { OwnPresetButtons } from './own-preset-buttons';
import { PresetFields } from './preset-fields';
import { presetOptions, usePresets } from './use-presets';
import { WorkingChoice } from './working-choice';

const SIDES = [128, 256, 512, 1024, 2048, 4096, 8192];

function framesOf(target: Target): ExportSettings['normals'][] {
  const tangent = ['preset', 'per-pixel', 'per-vertex', 'normalized'] as const;
  return TARGETS[target].hasLooseTextures ? [...tangent, 'object'] : [...tangent];
}

function tileExportsOf(target: Target): ExportSettings['tiles'][] {
  return TARGETS[target].readsTiles
    ? ['auto', 'files', 'materials', 'atlas']
    : ['auto', 'materials', 'atlas'];
}

function change(changes: Partial<ExportSettings>, label: string): void {
  edit(label, (draft) => Object.assign(draft.export, changes));
}

/** Only the project's presets are edited. One of the artist's own keeps its name, so that it can be saved back. */
function copyIntoProject({ origin, path: _, ...preset }: FoundPreset, all: FoundPreset[]): void {
  const name =
    origin === 'user'
      ? preset.name
          .replace(/[^\p{L}\p{N}_]/gu, '-')
          .replace(/^-/, '_')
          .slice(0, 40)
      : freshId(
          preset.name,
          all.map((each) => each.name),
        );
  edit('Copy the preset', (draft) => {
    draft.export.presets.push({ ...preset, name, description: origin === 'user' ? preset.description : '' });
    draft.export.preset = name;
  });
}

export function ExportFields(): ReactNode {
  const settings = useProject((project) => project.export);
  const hasTiles = useProject((project) => project.materials.some(({ udim }) => udim));
  const [revision, setRevision] = useState(0);
  const presets = usePresets(settings.presets, revision);
  const [isEditing, setEditing] = useState(false);
  const chosen = presets.find(({ name }) => name === settings.preset);
  const inProject = settings.presets.find(({ name }) => name === settings.preset);
  if (isEditing && inProject) return <PresetFields preset={inProject} onDone={() => setEditing(false)} />;

  function customize(): void {
    if (chosen && !inProject) copyIntoProject(chosen, presets);
    setEditing(true);
  }

  function choose(name: string): void {
    const next = presets.find((each) => each.name === name);
    const nextTarget = next?.material ?? 'none';
    const { size, normals, tiles } = settings;
    const fitting = {
      ...workingSettings(next, settings),
      size: size && Math.min(size, TARGETS[nextTarget].maxSide),
      normals: framesOf(nextTarget).includes(normals) ? normals : 'preset',
      tiles: tileExportsOf(nextTarget).includes(tiles) ? tiles : 'auto',
    };
    change({ preset: name, ...fitting }, 'Change the export preset');
  }

  const target = chosen?.material ?? 'none';
  // The space keeps the options in order, which keys that are numbers would not.
  const sides = [...new Set([...SIDES, settings.size ?? SIDES[0]])]
    .sort((a, b) => a - b)
    .map((side) => [`${side} px`, `${side} px`]);
  return (
    <>
      <Field label="Preset" help="What the files are for.">
        <Select
          label="Preset"
          options={presetOptions(presets, settings.preset)}
          value={settings.preset}
          onChange={choose}
        />
        <IconButton
          icon={Pencil}
          label="Customize the preset"
          help={inProject ? 'Edit this preset' : 'Make a preset of your own from this one'}
          disabled={!chosen}
          onClick={customize}
        />
        <OwnPresetButtons preset={chosen} onChanged={() => setRevision(revision + 1)} />
      </Field>
      {chosen?.description && <p className="preset-description muted prose">{chosen.description}</p>}
      <Field label="Size" help="The longer side of every texture.">
        <Select
          label="Size"
          options={{ own: "Each material's own", ...Object.fromEntries(sides) }}
          value={settings.size ? `${settings.size} px` : 'own'}
          onChange={(text) => change({ size: parseInt(text) || undefined }, 'Change the export size')}
        />
      </Field>
      <FormatFields preset={chosen} value={settings} onChange={change} />
      <SchemaForm schema={exportControlsSchema} only={['mips']} value={settings} onChange={change} />
      <WorkingChoice
        name="normals"
        working={framesOf(target)}
        value={settings.normals}
        onChange={(normals, label) => change({ normals }, label)}
      />
      {hasTiles && (
        <WorkingChoice
          name="tiles"
          working={tileExportsOf(target)}
          value={settings.tiles}
          onChange={(tiles, label) => change({ tiles }, label)}
        />
      )}
      <SchemaForm
        schema={exportControlsSchema}
        omit={[
          'format',
          'bits',
          'codec',
          'mips',
          'normals',
          'tiles',
          ...(target === 'gltf' ? [] : ['keepSourceLobes']),
        ]}
        value={settings}
        onChange={change}
      />
    </>
  );
}

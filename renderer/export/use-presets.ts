import { useEffect, useState } from 'react';
import { withProjectPresets, type FoundPreset } from '@shared/export/targets/presets';
import type { Preset } from '@shared/project/settings/export-preset';
import { reportError } from '../store/notices';
import { listPresets } from './run-export';

const ORIGINS = { 'built-in': '', user: ' (yours)', project: ' (in this project)' };

/** Every preset that can be chosen. The artist's own are read again when `revision` or the number of the project's changes. */
export function usePresets(inProject: readonly Preset[], revision = 0): FoundPreset[] {
  const [installed, setInstalled] = useState<FoundPreset[]>([]);
  useEffect(() => void listPresets(undefined).then(setInstalled, reportError), [inProject.length, revision]);
  return withProjectPresets(installed, inProject);
}

/** A name that no preset has stays in the list, so that the control shows what the project asks for. */
export function presetOptions(presets: FoundPreset[], chosen?: string): Record<string, string> {
  const options = Object.fromEntries(presets.map(({ name, origin }) => [name, `${name}${ORIGINS[origin]}`]));
  return chosen === undefined || Object.hasOwn(options, chosen) ? options : { ...options, [chosen]: chosen };
}

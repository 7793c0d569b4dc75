import { CHANNELS } from '../../channels/channels';
import { formatJson } from '../../files/format-json';
import { parseJson, validate } from '../../files/parse-json';
import { stemOf } from '../../files/path-parts';
import { join } from '../../files/paths';
import { encodeText } from '../../files/text';
import type { Context } from '../../jobs/context';
import { cannotRead, toErrorRecord, VeneerError } from '../../problems/problem';
import { presetFileSchema, type Preset } from '../../project/settings/export-preset';

export interface FoundPreset extends Preset {
  origin: 'built-in' | 'user' | 'project';
  /** The file that it was read from. */
  path?: string;
}

const sameName = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

/** A built-in preset that lists no maps has one per channel, so it follows the channel table. */
const CHANNEL_MAPS = CHANNELS.map((name) => ({
  name,
  channels: name === 'diffuse' ? [name, 'coverage'] : [name],
}));

const BUILT_IN: FoundPreset[] = Object.entries(
  import.meta.glob<object>('./presets/*.json', { eager: true, import: 'default' }),
).map(([path, data]) => ({
  ...presetFileSchema.parse({ maps: CHANNEL_MAPS, ...data }),
  name: stemOf(path),
  origin: 'built-in',
}));

const userPresetFolder = (context: Context): string => join(context.userFolder, 'presets');

async function userPresetPaths(context: Context): Promise<string[]> {
  const folder = userPresetFolder(context);
  if (!(await context.files.stat(folder))) return [];
  const entries = await context.files.list(folder);
  return entries.filter(({ name }) => /^[^.].*\.json$/i.test(name)).map(({ name }) => join(folder, name));
}

export async function readPreset(context: Context, path: string): Promise<FoundPreset> {
  try {
    const preset = validate(parseJson(await context.files.read(path)), presetFileSchema);
    return { ...preset, name: stemOf(path), origin: 'user', path };
  } catch (error) {
    throw cannotRead(path, error);
  }
}

/** Keeps a preset for all of the artist's projects. */
export async function saveUserPreset(context: Context, { name, ...preset }: Preset): Promise<void> {
  const existing = (await userPresetPaths(context)).find((path) => sameName(stemOf(path), name));
  const path = existing ?? join(userPresetFolder(context), `${name}.json`);
  await context.files.write(path, encodeText(formatJson(preset)));
}

/** The built-in presets, and then the artist's own. A file with a mistake is a warning. */
export async function listPresets(context: Context): Promise<FoundPreset[]> {
  const all = [...BUILT_IN];
  for (const path of await userPresetPaths(context)) {
    try {
      all.push(await readPreset(context, path));
    } catch (error) {
      context.warn({ ...toErrorRecord(error), file: path });
    }
  }
  return all;
}

/** Of presets with one name, the project's wins, and then the artist's. */
export function withProjectPresets(installed: FoundPreset[], inProject: readonly Preset[]): FoundPreset[] {
  const all = [...installed, ...inProject.map((preset): FoundPreset => ({ ...preset, origin: 'project' }))];
  return all.filter((preset) => all.findLast(({ name }) => sameName(name, preset.name)) === preset);
}

export async function findPreset(
  context: Context,
  name: string,
  inProject: readonly Preset[],
): Promise<FoundPreset> {
  const own = inProject.findLast((preset) => sameName(preset.name, name));
  if (own) return { ...own, origin: 'project' };
  const paths = await userPresetPaths(context);
  const path = paths.find((each) => sameName(stemOf(each), name));
  if (path) return readPreset(context, path);
  const builtIn = BUILT_IN.find((preset) => sameName(preset.name, name));
  if (builtIn) return builtIn;
  const names = new Set([...[...BUILT_IN, ...inProject].map((preset) => preset.name), ...paths.map(stemOf)]);
  throw new VeneerError('usage', `There is no preset "${name}"; use one of ${[...names].join(', ')}.`);
}

// A .mat for each material and a .meta for each file, which respect what a Unity project holds already.
import { join } from '../../files/paths';
import { decodeText, encodeText } from '../../files/text';
import type { Context } from '../../jobs/context';
import { VeneerError } from '../../problems/problem';
import { TARGETS } from '../../project/settings/export-targets';
import type { ExportMaterial } from '../inputs/export-material';
import { foldedPath } from '../output/file-names';
import {
  warnOfGlowStrength,
  type Document,
  type FinishedMap,
  type FinishedMaterial,
} from './finished-material';
import { hdrpMaterial } from './unity-hdrp';
import { OWN_TAG, unityMaterialText } from './unity-material';
import {
  bareMeta,
  guidIn,
  importSettingsOf,
  materialMeta,
  misreading,
  textureMeta,
  updatedMeta,
} from './unity-meta';
import { urpMaterial } from './unity-urp';

const WRITERS = { 'unity-urp': urpMaterial, 'unity-hdrp': hdrpMaterial };

/** The tag ends in a digest of the material as it was exported. While that stays the same, so do the user's edits. */
const STAMP = new RegExp(`${OWN_TAG} ([0-9a-f]{32})`);

/** Where the files go. A preview has no folder. */
interface Destination {
  context: Context;
  project: string;
  folder?: string;
}

export function unityDocuments(
  target: keyof typeof WRITERS,
  project: string,
  materials: FinishedMaterial[],
): Document[] {
  const document = (path: string, make: (to: Destination) => Promise<Uint8Array>): Document => ({
    path,
    make: (context, folder) => make({ context, project, folder }),
  });
  return materials.flatMap((finished) => {
    const path = `${finished.stem}.mat`;
    return [
      ...finished.maps.map((map) =>
        document(`${map.path}.meta`, (to) => metaOfTexture(to, finished.material, map)),
      ),
      document(
        `${path}.meta`,
        async (to) =>
          (await existing(to, `${path}.meta`)) ?? encodeText(materialMeta(await guidOf(to, path))),
      ),
      document(path, (to) => materialFile(to, path, target, finished)),
    ];
  });
}

/** An empty file counts as none. */
async function existing({ context, folder }: Destination, path: string): Promise<Uint8Array | undefined> {
  const info = folder === undefined ? undefined : await context.files.stat(join(folder, path));
  return folder !== undefined && info?.size ? context.files.read(join(folder, path)) : undefined;
}

/**
 * That of the file's .meta, or else a digest of its name. Inside a Unity project the name begins at Assets, so that
 * two exports into one project differ, and each is the same on every machine.
 */
async function guidOf(to: Destination, path: string): Promise<string> {
  const { project, folder = '' } = to;
  const meta = await existing(to, `${path}.meta`);
  if (meta) {
    const guid = guidIn(decodeText(meta));
    if (guid) return guid;
    const message = `Cannot read ${join(folder, path)}.meta: it does not hold one GUID; repair it, or delete it to get a new one.`;
    throw new VeneerError('damaged-file', message);
  }
  return digestOf(foldedPath(join('/', project, await folderInProject(to), path)));
}

/** From Assets or Packages on, or empty. Folders above and inside a Unity project may have those names too. */
async function folderInProject({ context, folder = '' }: Destination): Promise<string> {
  const starts = [...folder.matchAll(/\/(Assets|Packages)(?=\/|$)/gi)];
  for (const { index } of starts) {
    if (await context.files.stat(`${folder.slice(0, index)}/ProjectSettings`)) return folder.slice(index);
  }
  const first = starts.find(([, name]) => name === 'Assets' || name === 'Packages');
  return first ? folder.slice(first.index) : '';
}

/** 32 hexadecimal digits. */
async function digestOf(text: string): Promise<string> {
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', encodeText(text)), 0, 16);
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

async function metaOfTexture(
  to: Destination,
  material: ExportMaterial,
  map: FinishedMap,
): Promise<Uint8Array> {
  const settings = importSettingsOf(material, map);
  const guid = await guidOf(to, map.path);
  const bytes = await existing(to, `${map.path}.meta`);
  const isImported = TARGETS['unity-urp'].formats.some((format) => format === map.format);
  if (!bytes) return encodeText(isImported ? textureMeta(guid, settings) : bareMeta(guid));
  const before = decodeText(bytes);
  const after = updatedMeta(before, settings);
  // Unity ignores the sRGB switch of a float image.
  const remedy = isImported && !['exr', 'hdr'].includes(map.format) && misreading(after, settings);
  if (remedy) {
    const message = `${map.path} keeps the import settings that it has in Unity, which misread it; ${remedy} in the Inspector.`;
    to.context.warn({ code: 'set-in-engine', message, material: material.name });
  }
  return after === before ? bytes : encodeText(after);
}

async function materialFile(
  to: Destination,
  path: string,
  target: keyof typeof WRITERS,
  finished: FinishedMaterial,
): Promise<Uint8Array> {
  const { material, stem, maps } = finished;
  warnOfGlowStrength(to.context, finished);
  const bytes = await existing(to, path);
  const before = bytes ? decodeText(bytes).replaceAll('\r\n', '\n') : '';
  const stamp = STAMP.exec(before);
  if (bytes && !stamp) {
    const message = `${path} was not made by Veneer, so it is kept as it is; delete it, but not its .meta, to get the exported material.`;
    to.context.warn({ code: 'file-kept', message, material: material.name });
    return bytes;
  }
  const guids = new Map<string, string>();
  for (const map of maps) guids.set(map.path, await guidOf(to, map.path));
  const described = await WRITERS[target](to.context, finished);
  const text = unityMaterialText(stem, material, described, (map) => guids.get(map.path) ?? '');
  const digest = await digestOf(text);
  if (bytes && stamp?.[1] === digest) return bytes;
  if (stamp && stamp[1] !== (await digestOf(before.replace(STAMP, OWN_TAG)))) {
    const message = `${path} is written anew, since the material has changed, and loses any edits that it got in Unity; keep those in a material variant.`;
    to.context.warn({ code: 'edits-replaced', message, material: material.name });
  }
  return encodeText(text.replace(OWN_TAG, `${OWN_TAG} ${digest}`));
}

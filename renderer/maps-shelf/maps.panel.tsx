import { withoutTile } from '@shared/files/tile-names';
import { ImagePlus } from 'lucide-react';
import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { basename } from '@shared/files/paths';
import type { Image } from '@shared/image/image';
import {
  listAssignments,
  reassign,
  type Assignment,
  type AssignmentTarget,
} from '@shared/import/assignments';
import { GLOSS_PER_REFLECTANCE, MAP_ROLE_NAMES, MAP_ROLES, type MapRole } from '@shared/import/map-roles';
import type { Problem } from '@shared/problems/problem';
import { runCommand } from '../commands/registry';
import { Button } from '../controls/button';
import { Select } from '../controls/choices';
import { counted } from '@shared/problems/counted';
import { FileName } from '../controls/file-name';
import { Thumbnail } from '../controls/thumbnail';
import { rememberUnused, useUnusedMaps } from '../documents/unused-maps';
import { operationsOf } from '../engine/engine';
import type * as importing from '../engine/operations/import';
import type { Panel } from '../shell/panel';
import { currentProject, edit, useDocument, useProject } from '../store/document';
import { notify, reportError } from '../store/notices';
import { IMPORT_PROBLEMS, setProblems, useProblems } from '../store/problems';
import { useSelectedMaterial } from '../store/selection';
import './maps.css';

const engine = operationsOf<typeof importing>('import');

const THUMBNAIL_SIDE = 38;

const ROLE_LABELS = {
  unused: 'Not used',
  ...Object.fromEntries(MAP_ROLE_NAMES.map((role) => [role, MAP_ROLES[role].label])),
};

/** Reflectance depends on the texels, so the engine assigns it. */
async function applyRole(from: Assignment, to: AssignmentTarget): Promise<void> {
  const feeds = to.role === 'unused' ? [] : MAP_ROLES[to.role].feeds;
  if (!feeds.some(({ strength }) => strength === GLOSS_PER_REFLECTANCE))
    return edit('Assign map', (draft) => void reassign(draft, from, to));
  const { id, project } = useDocument.getState();
  const { materials, problems } = await engine.asReflectance({ project, from, to }, { label: 'Assigning' });
  if (useDocument.getState().id !== id) return;
  // The artist went on editing.
  if (currentProject().materials !== project.materials) return applyRole(from, to);
  edit('Assign map', (draft) => void (draft.materials = materials));
  for (const { message } of problems) notify('info', message);
}

async function assign(from: Assignment, to: AssignmentTarget): Promise<void> {
  const { id, project } = useDocument.getState();
  const before = listAssignments(project);
  await applyRole(from, to);
  if (useDocument.getState().id !== id) return;
  const used = new Set(listAssignments(currentProject()).map(({ file }) => file));
  const moved = to.role === 'unused' ? [{ ...from, materialId: to.materialId }] : [];
  rememberUnused([...before.filter(({ file }) => !used.has(file)), ...moved]);
  // The artist has now decided what the import guessed.
  const { [IMPORT_PROBLEMS]: guesses = [] } = useProblems.getState().bySource;
  const concerns = ({ file, message }: Problem): boolean =>
    file === from.file || message.includes(basename(from.file));
  setProblems(
    IMPORT_PROBLEMS,
    guesses.filter((each) => !concerns(each)),
  );
}

function useThumbnail(file: string): Image<Uint8Array> | undefined {
  const [image, setImage] = useState<Image<Uint8Array>>();
  useEffect(() => {
    const request = new AbortController();
    // The Problems panel says why an image cannot be read.
    engine
      .thumbnail({ file, side: 2 * THUMBNAIL_SIDE }, { signal: request.signal })
      .then(setImage, () => undefined);
    return () => request.abort();
  }, [file]);
  return image;
}

function MapCard({ assignment }: { assignment: Assignment }): ReactNode {
  const { file, tiles, materialId, role, channels, note } = assignment;
  const materials = useProject((project) => project.materials);
  // An extracted image's name ends in a digest of its content.
  const name = basename(tiles ? withoutTile(file) : file).replace(/-[0-9a-f]{10}(?=\.\w+$)/, '');
  return (
    <li className={role === 'unused' ? 'row muted' : 'row'} title={[file, note].filter(Boolean).join('\n')}>
      <Thumbnail image={useThumbnail(file)} size={THUMBNAIL_SIDE} />
      <div className="column grow">
        <FileName name={tiles ? `${name} (${counted(tiles.length, 'tile')})` : name} />
        <div className="row">
          <Select<string>
            label={`Role of ${name}`}
            help={note ?? 'What the image is to the material.'}
            value={role}
            options={
              role === 'custom' ? { custom: `Custom: ${channels.join(', ')}`, ...ROLE_LABELS } : ROLE_LABELS
            }
            onChange={(next) =>
              void assign(assignment, { materialId, role: next as MapRole | 'unused' }).catch(reportError)
            }
          />
          {materials.length > 1 && role !== 'custom' && (
            <Select
              label={`Material of ${name}`}
              help="Moves the image to another material."
              value={materialId}
              options={Object.fromEntries(materials.map((material) => [material.id, material.name]))}
              onChange={(next) => void assign(assignment, { materialId: next, role }).catch(reportError)}
            />
          )}
        </div>
      </div>
    </li>
  );
}

function Maps(): ReactNode {
  const materials = useProject((project) => project.materials);
  const { id } = useSelectedMaterial();
  const unused = useUnusedMaps(({ byFile }) => byFile);
  const shown = useMemo(() => {
    const used = listAssignments({ materials });
    const spare = [...unused.values()].filter(({ file }) => !used.some((each) => each.file === file));
    return [...used, ...spare]
      .filter((each) => each.materialId === id)
      .sort((a, b) => a.file.localeCompare(b.file));
  }, [materials, unused, id]);

  if (shown.length === 0) {
    return (
      <div className="empty">
        <p>This material has no images. Drop maps here, and they go to channels by their names.</p>
        <Button icon={ImagePlus} help="Adds images as a layer." onClick={() => runCommand('file.add-maps')}>
          Add maps…
        </Button>
      </div>
    );
  }
  return (
    <ul className="map-cards" aria-label="Assigned maps">
      {shown.map((assignment, index) => (
        // A card keeps its key, and so the focus, while its role changes.
        <MapCard
          key={`${assignment.file} ${index - shown.findIndex(({ file }) => file === assignment.file)}`}
          assignment={assignment}
        />
      ))}
    </ul>
  );
}

export const panel: Panel = {
  id: 'maps',
  label: 'Maps',
  help: 'Which image feeds which channel of the selected material.',
  dock: 'shelf',
  order: 50,
  Component: Maps,
};

import { fileVersion } from '@shared/files/file-version';
import type { Files } from '@shared/files/files';
import { basename } from '@shared/files/paths';
import { VeneerError } from '@shared/problems/problem';
import type { Project } from '@shared/project/project';
import { isProjectPath, openProject, saveProject } from '@shared/project/project-file';
import { pathsOf } from '@shared/project/project-paths';
import type { Autosaves } from './autosaves';
import type { Calls } from './calls';
import type { Grants } from './grants';
import { writeAtomically } from './write-atomically';

interface Parts {
  disk: Files;
  grants: Grants;
  autosaves: Autosaves;
  scratch: string;
}

export function projectCalls({
  disk,
  grants,
  autosaves,
  scratch,
}: Parts): Pick<Calls, 'open' | 'save' | 'autosave' | 'recover' | 'discard'> {
  async function open(path: string): Promise<Project> {
    const project = await openProject(disk, path);
    for (const file of pathsOf(project)) await grants.grantReference(file);
    return project;
  }

  async function save(project: Project, path: string): Promise<void> {
    // Reopening grants what a project names, so the page may name only what it can read already.
    for (const file of pathsOf(project)) {
      if ((await disk.stat(file))?.kind === 'file') await grants.check(file, 'read');
    }
    const write: Files['write'] = (file, bytes) =>
      file === path ? writeAtomically(file, bytes, { followLink: true }) : disk.write(file, bytes);
    await saveProject({ ...disk, write }, project, path, { scratch });
  }

  /** Projects that were opened, and so may be saved again. */
  const opened = new Set<string>();

  return {
    async open({ path }) {
      await grants.check(path, 'read');
      const version = await fileVersion(disk, path);
      const project = await open(path);
      if (isProjectPath(path)) opened.add(path);
      return { project, version };
    },
    async save({ path, project, replaces }) {
      if (!opened.has(path)) await grants.check(path, 'write');
      if (replaces && (await disk.stat(path)) && replaces !== (await fileVersion(disk, path))) {
        const message = `${basename(path)} was changed by someone else since it was opened or saved here.`;
        throw new VeneerError('changed-on-disk', message);
      }
      await save(project, path);
      return { version: await fileVersion(disk, path) };
    },
    async autosave({ project, ...recovery }) {
      const { path } = recovery;
      const mayWrite = path !== undefined && (opened.has(path) || (await grants.allows(path, 'write')));
      await save(project, autosaves.projectPath(recovery.id));
      await autosaves.record({ ...recovery, path: mayWrite ? path : undefined });
      return null;
    },
    async recover({ id }) {
      const recovery = (await autosaves.abandoned()).find((each) => each.id === id);
      if (!recovery)
        throw new VeneerError('missing-file', 'That autosave is gone, or another editor has it open.');
      const project = await open(autosaves.projectPath(id));
      await autosaves.record(recovery);
      if (!recovery.path) return { project };
      opened.add(recovery.path);
      // A file that is newer than the autosave must not be replaced unasked, so it gets a version that fails.
      const isOlder = ((await disk.stat(recovery.path))?.modified ?? 0) <= recovery.savedAt;
      return { project, version: isOlder ? await fileVersion(disk, recovery.path) : 'superseded' };
    },
    async discard({ id }) {
      await autosaves.discard(id);
      return null;
    },
  };
}

import { FolderOpen, FolderPlus } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { basename } from '@shared/files/paths';
import type { ShelfFiles } from '@shared/library/shelf-files';
import { Button } from '../controls/button';
import { Select } from '../controls/choices';
import { Menu, type MenuEntry } from '../controls/menu';
import { SearchField } from '../controls/search-field';
import type { Panel } from '../shell/panel';
import { reportError } from '../store/notices';
import { engine, FileCard } from './file-card';
import { addFolder, removeFolder, useShelfFolders } from './shelf-folders';
import { SHELF_KINDS, type ShelfKindName } from './shelf-kinds';
import './own-files.css';

const MOST_CARDS = 300;
const NO_FOLDERS: string[] = [];
const KIND_LABELS = Object.fromEntries(Object.entries(SHELF_KINDS).map(([kind, { label }]) => [kind, label]));

/** The folders are read again whenever the artist comes back from another program. */
function useShelfFiles(kind: ShelfKindName, folders: string[]): ShelfFiles | undefined {
  const [listing, setListing] = useState<ShelfFiles & { folders: string[] }>();
  useEffect(() => {
    const request = new AbortController();
    const { signal } = request;
    const list = (): void =>
      void engine
        .listShelfFiles({ folders, extensions: SHELF_KINDS[kind].extensions }, { signal })
        .then((found) => setListing({ ...found, folders }), reportError);
    list();
    addEventListener('focus', list, { signal });
    return () => request.abort();
  }, [kind, folders]);
  return listing?.folders === folders ? listing : undefined;
}

function OwnFiles(): ReactNode {
  const { kind, byKind } = useShelfFolders();
  const folders = byKind[kind] ?? NO_FOLDERS;
  const listing = useShelfFiles(kind, folders);
  const [query, setQuery] = useState('');
  const words = query.toLowerCase().split(/\s+/);
  const belowFolder = (file: string): string =>
    file.slice(folders.find((folder) => file.startsWith(folder))?.length);
  const found = listing?.files.filter((file) =>
    words.every((word) => belowFolder(file).toLowerCase().includes(word)),
  );
  const add = (): void => void addFolder(kind).catch(reportError);
  const folderMenu: MenuEntry[] = [
    { label: 'Add a folder…', run: add },
    ...folders.map((folder) => ({
      label: `Take ${basename(folder)} off the shelf`,
      help: folder,
      run: () => void removeFolder(kind, folder).catch(reportError),
    })),
  ];
  return (
    <div className="library">
      <div className="library-tools column">
        <SearchField
          label="Search your files"
          help="Finds files by their name or subfolder."
          value={query}
          onChange={setQuery}
        />
        <Select<ShelfKindName>
          label="Kind of file"
          help="Each kind has folders of its own."
          options={KIND_LABELS}
          value={kind}
          onChange={(next) => useShelfFolders.setState({ kind: next })}
        />
        <Menu items={folderMenu}>
          <Button icon={FolderOpen} help="Adds a folder to the shelf, or takes one off.">
            Folders
          </Button>
        </Menu>
      </div>
      <div className="library-items grow scroll">
        {listing?.notes.map((note) => (
          <p key={note} className="shelf-note warning prose">
            {note}
          </p>
        ))}
        {found?.slice(0, MOST_CARDS).map((file) => (
          <FileCard key={file} file={file} kind={kind} />
        ))}
        {found && found.length > MOST_CARDS && (
          <p className="empty">Search to find the other {found.length - MOST_CARDS}.</p>
        )}
        {folders.length === 0 && (
          <div className="empty">
            <p>Keep your own {KIND_LABELS[kind].toLowerCase()} at hand. The files stay where they are.</p>
            <Button icon={FolderPlus} help="Its subfolders are listed too." onClick={add}>
              Add a folder…
            </Button>
          </div>
        )}
        {folders.length > 0 && found?.length === 0 && (
          <p className="empty">
            {query ? 'Nothing matches. Try fewer words.' : 'These folders have no such files.'}
          </p>
        )}
      </div>
    </div>
  );
}

export const panel: Panel = {
  id: 'own-files',
  label: 'Your files',
  help: 'Your own folders of images, brush tips, fonts and environments.',
  dock: 'shelf',
  order: 40,
  Component: OwnFiles,
};

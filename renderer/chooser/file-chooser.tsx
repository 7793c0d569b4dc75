// A browser's own dialog reveals no paths, so the browser host chooses files in the page.
import { ArrowUp, House, SquareTerminal } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { basename, dirname, join } from '@shared/files/paths';
import { Button, IconButton } from '../controls/button';
import { Dialog } from '../controls/dialog';
import { TextField } from '../controls/text-field';
import { service, startup } from '../host/host';
import { useChooser, type PendingChoice } from '../store/choose-files';
import { reportError } from '../store/notices';
import { EntryList } from './entry-list';
import { resolveChoice } from './resolve-choice';
import { useFolder } from './use-folder';
import './chooser.css';

const CONFIRM_LABELS = {
  'open-file': 'Open',
  'open-files': 'Open',
  'open-folder': 'Choose folder',
  'shelf-folder': 'Choose folder',
  'export-folder': 'Choose folder',
  'save-file': 'Save',
};

export function FileChooser(): ReactNode {
  const pending = useChooser((state) => state.pending);
  return pending && <Chooser key={pending.request.title} {...pending} />;
}

function Chooser({ request, answer }: PendingChoice): ReactNode {
  const { mode, title, defaultPath } = request;
  const saves = mode === 'save-file';
  const [folder, setFolder] = useState(saves ? dirname(defaultPath) : defaultPath);
  const [name, setName] = useState(saves ? basename(defaultPath) : '');
  const [selected, setSelected] = useState<string[]>([]);
  const [error, setError] = useState<string>();
  const listing = useFolder(folder, request);

  function enter(path: string): void {
    setFolder(path);
    setSelected([]);
    setError(undefined);
    setName(saves ? basename(defaultPath) : '');
  }

  function select(names: string[]): void {
    setSelected(names);
    setName(names.length === 1 ? names[0] : '');
  }

  async function confirm(typed: string): Promise<void> {
    if (selected.length > 1) return answer(selected.map((each) => join(folder, each)));
    const outcome = await resolveChoice(request, folder, typed);
    if (!outcome) return;
    if ('paths' in outcome) answer(outcome.paths);
    else if ('enter' in outcome) enter(outcome.enter);
    else setError(outcome.error);
  }

  const isReady = name.trim() !== '' || selected.length > 1 || mode.endsWith('folder');
  const footer = (
    <>
      <span className="error grow clip" title={error}>
        {error}
      </span>
      <Button help="Closes without choosing." onClick={() => answer([])}>
        Cancel
      </Button>
      <Button primary help={title} disabled={!isReady} onClick={() => void confirm(name)}>
        {CONFIRM_LABELS[mode]}
      </Button>
    </>
  );
  return (
    <Dialog title={title} width={680} height={500} footer={footer} onClose={() => answer([])}>
      <div className="chooser-bar row">
        <IconButton icon={ArrowUp} label="Up one folder" onClick={() => enter(dirname(folder))} />
        <IconButton icon={House} label="Home folder" onClick={() => enter(startup.homeFolder)} />
        <IconButton
          icon={SquareTerminal}
          label="The folder that Veneer was started in"
          onClick={() => enter(startup.workingFolder)}
        />
        <TextField
          label="Folder"
          help="The folder that is listed."
          value={folder}
          onChange={(text) =>
            void service.call('lookUp', { folder, text }).then(({ path }) => enter(path), reportError)
          }
        />
      </div>
      <div className="chooser-list grow scroll">
        {listing?.entries.length === 0 && (
          <p className="empty">{listing.error ?? 'This folder has nothing of the wanted kind.'}</p>
        )}
        <EntryList
          entries={listing?.entries ?? []}
          multiple={mode === 'open-files'}
          selected={selected}
          onSelect={select}
          onOpen={(entry) =>
            entry.kind === 'folder' ? enter(join(folder, entry.name)) : void confirm(entry.name)
          }
        />
      </div>
      <label className="chooser-bar row" title="A name in this folder, or a whole path.">
        <span className="muted">Name</span>
        <input
          className="input"
          data-autofocus
          spellCheck={false}
          value={name}
          placeholder={
            selected.length > 1
              ? `${selected.length} selected`
              : mode === 'export-folder'
                ? 'This folder, or the name of a new one'
                : 'A name, or a whole path'
          }
          onChange={({ target }) => {
            setSelected([]);
            setName(target.value);
          }}
          onKeyDown={({ key }) => key === 'Enter' && isReady && void confirm(name)}
        />
      </label>
    </Dialog>
  );
}

import { RotateCcw, X } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { labelOf, MENUS, shortcutsOf, type Command } from '../commands/command';
import { useCustomKeys } from '../commands/custom-keys';
import { allCommands } from '../commands/registry';
import { Button, IconButton } from '../controls/button';
import { SearchField } from '../controls/search-field';
import { isMac } from '../host/host';
import { shortcutLabel, shortcutOfPress } from '../host/shortcut';
import { notify } from '../store/notices';

/** Gives a command these keys, or its default ones, and takes them from any other command. */
function bind(command: Command, shortcuts: string[] | undefined): void {
  const wanted = shortcuts ?? [command.shortcut ?? []].flat();
  const byCommand = { ...useCustomKeys.getState().byCommand, [command.id]: shortcuts };
  for (const other of allCommands()) {
    const sharesByDefault = !shortcuts && !byCommand[other.id];
    const lost = shortcutsOf(other).find((shortcut) => wanted.includes(shortcut));
    if (other.id === command.id || sharesByDefault || !lost) continue;
    byCommand[other.id] = shortcutsOf(other).filter((shortcut) => !wanted.includes(shortcut));
    notify('info', `${shortcutLabel(lost, isMac)} no longer runs "${labelOf(other)}".`);
  }
  useCustomKeys.setState({ byCommand });
}

const keysOf = (command: Command): string =>
  shortcutsOf(command)
    .map((shortcut) => shortcutLabel(shortcut, isMac))
    .join(' or ');

function KeyRow({ command }: { command: Command }): ReactNode {
  const isCustom = useCustomKeys(({ byCommand }) => byCommand[command.id]) !== undefined;
  const [isRecording, setRecording] = useState(false);
  const label = labelOf(command);
  useEffect(() => {
    if (!isRecording) return;
    function record(event: KeyboardEvent): void {
      const shortcut = shortcutOfPress(event, isMac);
      if (!shortcut || event.key === 'Tab') return;
      // Also keeps Escape from closing the dialog.
      event.preventDefault();
      event.stopPropagation();
      if (shortcut !== 'Escape') bind(command, [shortcut]);
      setRecording(false);
    }
    addEventListener('keydown', record, true);
    return () => removeEventListener('keydown', record, true);
  }, [isRecording, command]);
  return (
    <li className="row">
      <span className="grow clip">
        {label} <span className="muted">{command.menu?.replaceAll('/', ' › ')}</span>
      </span>
      <Button
        aria-label={`Keys of ${label}`}
        help="Click, and then press the new keys. Escape cancels."
        pressed={isRecording}
        onClick={() => setRecording(true)}
        onBlur={() => setRecording(false)}
      >
        {isRecording ? 'Press the keys…' : keysOf(command)}
      </Button>
      {isCustom ? (
        <IconButton
          icon={RotateCcw}
          label={`Reset the keys of ${label}`}
          onClick={() => bind(command, undefined)}
        />
      ) : (
        <IconButton
          icon={X}
          label={`Remove the keys of ${label}`}
          disabled={!command.shortcut}
          onClick={() => bind(command, [])}
        />
      )}
    </li>
  );
}

/** The commands that have keys, or those that a search finds. */
export function KeyList(): ReactNode {
  const [query, setQuery] = useState('');
  const byCommand = useCustomKeys((keys) => keys.byCommand);
  const wanted = query.trim().toLowerCase();
  const menuIndex = ({ menu }: Command): number =>
    menu ? MENUS.findIndex((name) => menu.startsWith(name)) : MENUS.length;
  const shown = allCommands()
    .toSorted((a, b) => menuIndex(a) - menuIndex(b))
    .filter((command) =>
      wanted
        ? `${labelOf(command)} ${command.menu} ${keysOf(command)}`.toLowerCase().includes(wanted)
        : (command.shortcut ?? byCommand[command.id]),
    );
  return (
    <>
      <SearchField
        label="Search the commands"
        help="Also finds the commands that have no keys yet."
        value={query}
        onChange={setQuery}
      />
      <ul className="key-list scroll" aria-label="Keys">
        {shown.map((command) => (
          <KeyRow key={command.id} command={command} />
        ))}
      </ul>
    </>
  );
}

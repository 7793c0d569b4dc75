import { Command as List } from 'cmdk';
import { useState, type ReactNode } from 'react';
import { describeCommand } from '../commands/menus';
import { allCommands, runCommand } from '../commands/registry';
import { Dialog } from '../controls/dialog';
import { isMac } from '../host/host';
import { shortcutLabel } from '../host/shortcut';
import type { Panel } from '../shell/panel';
import { closeDialog } from '../store/layout';
import { searchedSettings } from './searched-settings';

const MOST_FOUND = 60;

interface Entry {
  id: string;
  label: string;
  place: string;
  shortcut?: string;
  enabled?: boolean;
  run(): void;
}

/** Every typed word must occur. A name or a value that begins with the text comes first, and the shorter the sooner. */
function score({ label, place }: Entry, wanted: string): number {
  const name = label.toLowerCase();
  const begun = [name, ...name.split(': ').slice(1)].find((part) => part.startsWith(wanted));
  if (begun) return 1 + 1 / begun.length;
  return wanted.split(/\s+/).every((word) => `${place.toLowerCase()} ${name}`.includes(word)) ? 0.5 : 0;
}

function entriesFor(query: string): Entry[] {
  const commands = allCommands().map((command) => ({
    ...describeCommand(command),
    place: command.menu?.replaceAll('/', ' › ') ?? '',
    run: () => runCommand(command.id),
  }));
  const wanted = query.trim().toLowerCase();
  if (!wanted) return commands;
  const settings = searchedSettings().map(({ show, ...setting }, index) => ({
    ...setting,
    id: `setting.${index}`,
    run: () => void show(),
  }));
  // Of equal matches, a menu's own command goes first, then a setting, then a submenu's command, such as a sample.
  const scored = [
    ...commands.map((entry) => ({
      entry,
      points: (entry.place.includes('›') ? 0.99 : 1.9) * score(entry, wanted),
    })),
    ...settings.map((entry) => ({ entry, points: score(entry, wanted) })),
  ];
  return scored
    .filter(({ points }) => points > 0)
    .sort((a, b) => b.points - a.points)
    .slice(0, MOST_FOUND)
    .map(({ entry }) => entry);
}

function Palette(): ReactNode {
  const [query, setQuery] = useState('');
  return (
    <Dialog title="Find a command or setting" width={560} height={420}>
      <List className="palette column grow" label="Command" shouldFilter={false} loop>
        <List.Input
          className="input"
          placeholder="Type a name, such as bake, padding or modulate"
          data-autofocus
          value={query}
          onValueChange={setQuery}
        />
        <List.List className="grow scroll">
          <List.Empty className="empty">No command or setting has that name.</List.Empty>
          {entriesFor(query).map(({ id, label, place, shortcut, enabled, run }) => (
            <List.Item
              key={id}
              className="menu-item"
              value={id}
              disabled={enabled === false}
              onSelect={() => {
                closeDialog();
                run();
              }}
            >
              <span className="grow clip">
                {label} <span className="muted">{place}</span>
              </span>
              {shortcut && <kbd>{shortcutLabel(shortcut, isMac)}</kbd>}
            </List.Item>
          ))}
        </List.List>
      </List>
    </Dialog>
  );
}

export const panel: Panel = { id: 'palette', label: 'Commands', dock: 'dialog', Component: Palette };

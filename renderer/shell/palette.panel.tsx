import { Command as List } from 'cmdk';
import type { ReactNode } from 'react';
import { describeCommand } from '../commands/menus';
import { allCommands, runCommand } from '../commands/registry';
import { Dialog } from '../controls/dialog';
import { isMac } from '../host/host';
import { shortcutLabel } from '../host/shortcut';
import { closeDialog } from '../store/layout';
import type { Panel } from './panel';

/** Every typed word must occur. A name that begins with the text comes first. */
function score(_id: string, search: string, [label, menu]: string[] = []): number {
  const wanted = search.trim().toLowerCase();
  if (label.toLowerCase().startsWith(wanted)) return 1 + 1 / label.length;
  return wanted.split(/\s+/).every((word) => `${menu} ${label}`.toLowerCase().includes(word)) ? 0.5 : 0;
}

function Palette(): ReactNode {
  const entries = allCommands().map((command) => ({
    ...describeCommand(command),
    menu: command.menu?.replaceAll('/', ' › ') ?? '',
  }));

  function run(id: string): void {
    closeDialog();
    runCommand(id);
  }

  return (
    <Dialog title="Find a command" width={520} height={420}>
      <List className="palette column grow" label="Command" filter={score} loop>
        <List.Input className="input" placeholder="Type a name, such as bake or export" data-autofocus />
        <List.List className="grow scroll">
          <List.Empty className="empty">No command has that name.</List.Empty>
          {entries.map(({ id, label, menu, shortcut, enabled }) => (
            <List.Item
              key={id}
              className="menu-item"
              value={id}
              keywords={[label, menu]}
              disabled={!enabled}
              onSelect={() => run(id)}
            >
              <span className="grow clip">
                {label} <span className="muted">{menu}</span>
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

import type { ReactNode } from 'react';
import { labelOf, MENUS, shortcutsOf } from '../commands/command';
import { allCommands } from '../commands/registry';
import { Dialog } from '../controls/dialog';
import { isMac } from '../host/host';
import { shortcutLabel } from '../host/shortcut';
import { allPanels, type Panel } from './panel';

const NUMBER_GESTURES = {
  Change: 'Drag, or Up and Down',
  'Change finely': 'Shift+drag',
  Type: 'Click',
  Reset: 'Empty it, then Enter',
};

function keysOf(menu: string | undefined): [string, string][] {
  return allCommands()
    .filter((command) => shortcutsOf(command).length > 0 && command.menu?.split('/')[0] === menu)
    .map((command) => [
      labelOf(command),
      shortcutsOf(command)
        .map((key) => shortcutLabel(key, isMac))
        .join(' or '),
    ]);
}

function Shortcuts(): ReactNode {
  const groups = [
    ...[...MENUS, undefined].map((menu) => ({ title: menu ?? 'Other keys', rows: keysOf(menu) })),
    ...allPanels().map(({ label, gestures = {} }) => ({
      title: `Pointer: ${label}`,
      rows: Object.entries(typeof gestures === 'function' ? gestures() : gestures),
    })),
    { title: 'Numbers', rows: Object.entries(NUMBER_GESTURES) },
  ];
  return (
    <Dialog title="Keyboard and mouse" width={980}>
      <div className="shortcuts">
        {groups
          .filter(({ rows }) => rows.length > 0)
          .map(({ title, rows }) => (
            <section key={title}>
              <h3>{title}</h3>
              {rows.map(([action, keys]) => (
                <p className="row" key={action}>
                  <span className="grow">{action}</span>
                  <kbd>{keys}</kbd>
                </p>
              ))}
            </section>
          ))}
      </div>
    </Dialog>
  );
}

export const panel: Panel = { id: 'shortcuts', label: 'Shortcuts', dock: 'dialog', Component: Shortcuts };

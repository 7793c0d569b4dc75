import { Search } from 'lucide-react';
import { Menubar } from 'radix-ui';
import type { ReactNode } from 'react';
import icon from '../../resources/icon.svg';
import { MENUS } from '../commands/command';
import { menuActions } from '../commands/menus';
import { runCommand } from '../commands/registry';
import { Button } from '../controls/button';
import { keepNewFocus, MenuItems } from '../controls/menu';
import { desktop, isMac } from '../host/host';
import { shortcutLabel } from '../host/shortcut';
import { documentName, isDirty, useDocument } from '../store/document';
import { UndoHistory } from './undo-history';

function MenuBar(): ReactNode {
  return (
    <Menubar.Root className="menu-bar row">
      {MENUS.filter((name) => menuActions(name).length > 0).map((name) => (
        <Menubar.Menu key={name}>
          <Menubar.Trigger>{name}</Menubar.Trigger>
          <Menubar.Portal>
            <Menubar.Content
              className="menu"
              align="start"
              collisionPadding={8}
              onCloseAutoFocus={keepNewFocus}
            >
              <MenuItems items={() => menuActions(name)} parts={Menubar} />
            </Menubar.Content>
          </Menubar.Portal>
        </Menubar.Menu>
      ))}
    </Menubar.Root>
  );
}

function Title(): ReactNode {
  const name = useDocument(documentName);
  const path = useDocument((state) => state.path);
  const dirty = useDocument(isDirty);
  return (
    <h1 className="clip" title={path ?? 'Not saved to a file yet.'}>
      {name}
      {dirty && <span className="muted"> · edited</span>}
    </h1>
  );
}

export function TitleBar(): ReactNode {
  return (
    <header className="title-bar">
      <div className="row">
        <img src={icon} alt="Veneer" width={22} height={22} />
        {!desktop && <MenuBar />}
      </div>
      <Title />
      <div className="row">
        <UndoHistory />
        <Button
          icon={Search}
          help="Finds any command or setting by its name."
          onClick={() => runCommand('help.palette')}
        >
          Commands <kbd>{shortcutLabel('Mod+K', isMac)}</kbd>
        </Button>
        <Button
          primary
          help="Writes the textures, for an engine or as plain maps."
          onClick={() => runCommand('file.export')}
        >
          Export…
        </Button>
      </div>
    </header>
  );
}

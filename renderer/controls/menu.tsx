import { Check, ChevronRight, type LucideIcon } from 'lucide-react';
import { ContextMenu as RadixContextMenu, DropdownMenu, type Menubar } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';
import { isMac } from '../host/host';
import { shortcutLabel } from '../host/shortcut';
import { IconButton } from './button';
import { memoControl } from './memo-control';

export interface MenuAction {
  label: string;
  help?: string;
  shortcut?: string;
  enabled?: boolean;
  checked?: boolean;
  run(): void;
}

export type MenuEntry = MenuAction | { label: string; items: MenuEntry[] } | 'separator';

/** A function is called each time that the menu opens. */
type Entries = MenuEntry[] | (() => MenuEntry[]);

type MenuParts = typeof DropdownMenu | typeof RadixContextMenu | typeof Menubar;

export function MenuItems({ items, parts }: { items: Entries; parts: MenuParts }): ReactNode {
  return (typeof items === 'function' ? items() : items).map((item, index) => {
    if (item === 'separator') return <parts.Separator key={index} />;
    if ('items' in item) {
      return (
        <parts.Sub key={index}>
          <parts.SubTrigger className="menu-item">
            <span className="grow clip">{item.label}</span>
            <ChevronRight />
          </parts.SubTrigger>
          <parts.Portal>
            <parts.SubContent className="menu" collisionPadding={8}>
              <MenuItems items={item.items} parts={parts} />
            </parts.SubContent>
          </parts.Portal>
        </parts.Sub>
      );
    }
    return (
      <parts.Item
        key={index}
        className="menu-item"
        title={item.help}
        disabled={item.enabled === false}
        onSelect={() => item.run()}
      >
        {item.checked && <Check />}
        <span className="grow clip">{item.label}</span>
        {item.shortcut && <kbd aria-hidden>{shortcutLabel(item.shortcut, isMac)}</kbd>}
      </parts.Item>
    );
  });
}

/** Leaves the focus with a field or dialog that the chosen action opened. */
export function keepNewFocus(event: Event): void {
  if (document.activeElement !== document.body) event.preventDefault();
}

/** A menu under the button that is its child. */
export function Menu({ items, children }: { items: Entries; children: ReactElement }): ReactNode {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{children}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          className="menu"
          align="start"
          sideOffset={2}
          collisionPadding={8}
          onCloseAutoFocus={keepNewFocus}
        >
          <MenuItems items={items} parts={DropdownMenu} />
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

interface IconMenuProps {
  icon: LucideIcon;
  label: string;
  help?: string;
  disabled?: boolean;
  items(): MenuEntry[];
}

export const IconMenu = memoControl(({ items, ...button }: IconMenuProps) => (
  <Menu items={items}>
    <IconButton {...button} />
  </Menu>
));

export function ContextMenu({ items, children }: { items: Entries; children: ReactElement }): ReactNode {
  return (
    <RadixContextMenu.Root modal={false}>
      <RadixContextMenu.Trigger asChild>{children}</RadixContextMenu.Trigger>
      <RadixContextMenu.Portal>
        <RadixContextMenu.Content className="menu" collisionPadding={8} onCloseAutoFocus={keepNewFocus}>
          <MenuItems items={items} parts={RadixContextMenu} />
        </RadixContextMenu.Content>
      </RadixContextMenu.Portal>
    </RadixContextMenu.Root>
  );
}

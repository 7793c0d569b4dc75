import type { MenuCommand } from '@shared/hosts/desktop-bridge';
import type { MenuAction } from '../controls/menu';
import { isEnabled, labelOf, shortcutsOf, type Command } from './command';
import { allCommands, commandById, orderOf, runCommand } from './registry';

type Tree<Leaf> = (Leaf | { label: string; items: Tree<Leaf> } | 'separator')[];

export function describeCommand(command: Command): MenuCommand {
  const [shortcut] = shortcutsOf(command);
  return {
    id: command.id,
    label: labelOf(command),
    shortcut,
    enabled: isEnabled(command),
    checked: command.checked?.(),
  };
}

function actionOf(command: Command): MenuAction {
  return { ...describeCommand(command), run: () => runCommand(command.id) };
}

/** A command as an entry of a menu in the page. */
export function menuAction(id: string): MenuAction {
  return actionOf(commandById(id));
}

/** The entries of a menu or submenu. A submenu stands where its first command would. */
export function menuTree<Leaf>(path: string, leaf: (command: Command) => Leaf): Tree<Leaf> {
  const tree: Tree<Leaf> = [];
  const submenus = new Set<string>();
  let block: number | undefined;
  for (const command of allCommands()) {
    if (!`${command.menu}/`.startsWith(`${path}/`)) continue;
    const [label] = command.menu?.slice(path.length + 1).split('/') ?? [];
    if (submenus.has(label)) continue;
    const own = Math.floor(orderOf(command) / 10);
    if (block !== undefined && block !== own) tree.push('separator');
    block = own;
    if (label) submenus.add(label);
    tree.push(label ? { label, items: menuTree(`${path}/${label}`, leaf) } : leaf(command));
  }
  return tree;
}

export function menuActions(path: string): Tree<MenuAction> {
  return menuTree(path, actionOf);
}

import { isMac } from '../host/host';
import { matchesShortcut } from '../host/shortcut';
import { endGesture } from '../store/document';
import { isEnabled, shortcutsOf } from './command';
import { allCommands, runCommand } from './registry';

const TEXT_KEYS = ['Mod+A', 'Mod+C', 'Mod+V', 'Mod+X', 'Mod+Backspace', 'Mod+Left', 'Mod+Right'];
const HISTORY_KEYS = ['Mod+Z', 'Mod+Shift+Z', 'Mod+Y'];

function focusedTextField(): HTMLElement | undefined {
  const focused = document.activeElement as HTMLElement | null;
  return focused?.matches('textarea, input:not([type=checkbox], [type=range])') ? focused : undefined;
}

/** Undo belongs to a field while it holds text that is not yet in the project. */
export function isTyping(): boolean {
  const field = focusedTextField();
  return field !== undefined && field.dataset.typing !== 'false';
}

export function isModalOpen(): boolean {
  return document.querySelector('.dialog') !== null;
}

/** Whether the browser or a focused control has its own use for the key. */
function isTaken(event: KeyboardEvent): boolean {
  const is = (shortcut: string): boolean => matchesShortcut(event, shortcut, isMac);
  if (event.defaultPrevented || event.isComposing || isModalOpen()) return true;
  if (is('Mod+C') && getSelection()?.isCollapsed === false) return true;
  const isPlain = !event.ctrlKey && !event.metaKey && !/^F\d+$/.test(event.key);
  if (focusedTextField()) return isPlain || TEXT_KEYS.some(is) || (isTyping() && HISTORY_KEYS.some(is));
  const focused = document.activeElement;
  if (isPlain && focused?.closest('[role=menu]')) return true;
  return (is('Space') || is('Enter')) && focused !== document.body && focused?.tagName !== 'CANVAS';
}

export function listenForShortcuts(): void {
  addEventListener('keydown', (event) => {
    if (isTaken(event)) return;
    const bound = allCommands().filter((each) =>
      shortcutsOf(each).some((key) => matchesShortcut(event, key, isMac)),
    );
    if (bound.length > 0) event.preventDefault();
    const command = bound.find(isEnabled);
    if (!command) return;
    // Blurring a field commits its text, so that saving includes it.
    if (isTyping()) focusedTextField()?.blur();
    if (!event.repeat) endGesture();
    runCommand(command.id);
  });
}

type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey'>;

const KEY_NAMES: Record<string, string> = {
  ' ': 'Space',
  '+': 'Plus',
  ArrowUp: 'Up',
  ArrowDown: 'Down',
  ArrowLeft: 'Left',
  ArrowRight: 'Right',
};
const MAC_SYMBOLS: Record<string, string> = { Mod: '⌘', Shift: '⇧', Alt: '⌥' };

export function matchesShortcut(press: KeyPress, shortcut: string, isMac: boolean): boolean {
  const parts = shortcut.split('+');
  const key = parts[parts.length - 1].toLowerCase();
  const [mod, other] = isMac ? [press.metaKey, press.ctrlKey] : [press.ctrlKey, press.metaKey];
  if (other || mod !== parts.includes('Mod') || press.altKey !== parts.includes('Alt')) return false;
  // Whether a symbol or digit needs Shift depends on the keyboard's layout.
  const isSymbol = /^([^a-z]|plus)$/.test(key) && !parts.includes('Shift');
  if (!isSymbol && press.shiftKey !== parts.includes('Shift')) return false;
  if ((KEY_NAMES[press.key] ?? press.key).toLowerCase() === key) return true;
  // Under a Cyrillic layout or a Mac's Option key, only the physical key code gives the letter.
  const isLatin = /^[ -~]$/.test(press.key);
  return !isLatin && press.code.replace(/^(Key|Digit)/, '').toLowerCase() === key;
}

export function shortcutLabel(shortcut: string, isMac: boolean): string {
  const parts = shortcut.split('+').map((part) => (part === 'Plus' ? '+' : part));
  return isMac
    ? parts.map((part) => MAC_SYMBOLS[part] ?? part).join('')
    : parts.join('+').replace('Mod', 'Ctrl');
}

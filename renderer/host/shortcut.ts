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

/** The shortcut that a key press stands for. Undefined for a modifier alone, and for what `matchesShortcut` cannot match. */
export function shortcutOfPress(press: KeyPress, isMac: boolean): string | undefined {
  if (['Control', 'Meta', 'Alt', 'AltGraph', 'Shift', 'CapsLock'].includes(press.key)) return undefined;
  const isNamedOrLatin = /^([ -~]|[A-Z]\w+)$/.test(press.key) && press.key !== 'Dead';
  const key = isNamedOrLatin ? (KEY_NAMES[press.key] ?? press.key) : press.code.replace(/^(Key|Digit)/, '');
  const isSymbol = /^([^a-z]|plus)$/i.test(key);
  const parts = [
    (isMac ? press.metaKey : press.ctrlKey) && 'Mod',
    press.altKey && 'Alt',
    press.shiftKey && !isSymbol && 'Shift',
    key.length === 1 ? key.toUpperCase() : key,
  ];
  const shortcut = parts.filter(Boolean).join('+');
  return matchesShortcut(press, shortcut, isMac) ? shortcut : undefined;
}

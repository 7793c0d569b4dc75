import { expect, it } from 'vitest';
import { parseNumber, fractionOf, stepped, valueAt } from '../../renderer/controls/number-scale';
import { matchesShortcut, shortcutOfPress } from '../../renderer/host/shortcut';

it.each([
  ['0,5', 0.5],
  ['−2', -2],
  [' 45 °', 45],
  ['.25', 0.25],
  ['1e-3', 0.001],
  ['1,000,000', 1e6],
  ['2 048 px', 2048],
  ['1.2.3', NaN],
  ['wide', NaN],
])('reads the typed number %s', (text, value) => {
  expect(parseNumber(text)).toBe(value);
});

it('puts 10 in the middle of a logarithmic slider from 1 to 100', () => {
  const range = { min: 0, max: 1000, slider: [1, 100], logarithmic: true } as const;
  expect([fractionOf(10, range), valueAt(0.5, range), valueAt(9, range)]).toEqual([0.5, 10, 1000]);
});

it('steps by a round amount, within the range', () => {
  const range = { min: 0, max: 1 };
  expect([stepped(0.1, 1, range), stepped(0.95, 10, range)]).toEqual([0.11, 1]);
});

it.each([
  [{ key: 'z', ctrlKey: true }, 'Mod+Z', false, true],
  [{ key: 'z', ctrlKey: true }, 'Mod+Z', true, false],
  [{ key: 'Z', metaKey: true, shiftKey: true }, 'Mod+Z', true, false],
  [{ key: 'Z', metaKey: true, shiftKey: true }, 'Mod+Shift+Z', true, true],
  [{ key: 'я', code: 'KeyZ', ctrlKey: true }, 'Mod+Z', false, true],
  [{ key: 'y', code: 'KeyZ', ctrlKey: true }, 'Mod+Z', false, false],
  [{ key: '?', shiftKey: true }, '?', false, true],
  [{ key: 'ArrowUp', ctrlKey: true }, 'Mod+Up', false, true],
])('matches %o with %s (Mac: %s): %s', (keys, shortcut, isMac, expected) => {
  const press = { code: '', ctrlKey: false, metaKey: false, altKey: false, shiftKey: false, ...keys };
  expect(matchesShortcut(press, shortcut, isMac)).toBe(expected);
});

it.each([
  [{ key: 'K', code: 'KeyK', ctrlKey: true, shiftKey: true }, 'Mod+Shift+K'],
  [{ key: 'л', code: 'KeyK' }, 'K'],
  [{ key: '+', code: 'Equal', shiftKey: true }, 'Plus'],
  [{ key: 'ArrowUp', code: 'ArrowUp', altKey: true }, 'Alt+Up'],
  [{ key: 'Shift', code: 'ShiftLeft', shiftKey: true }, undefined],
  [{ key: 'k', code: 'KeyK', metaKey: true }, undefined],
])('records %o as the shortcut %s', (press, shortcut) => {
  const released = { ctrlKey: false, metaKey: false, altKey: false, shiftKey: false };
  expect(shortcutOfPress({ ...released, ...press }, false)).toBe(shortcut);
});

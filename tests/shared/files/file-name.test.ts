import fc from 'fast-check';
import { expect, it } from 'vitest';
import { distinctFileNames, safeFileName } from '@shared/files/file-name';

it.each([
  ['../x', '_x'],
  ['CON', 'CON_'],
  ['nul.txt', 'nul_.txt'],
  ['<b>', '_b_'],
  ['..', 'unnamed'],
  ['C:\\a', 'C__a'],
  ['Ziegel grün 石', 'Ziegel grün 石'],
])('turns %s into the file name %s', (name, safe) => {
  expect(safeFileName(name)).toBe(safe);
});

it('makes one short, ordinary part of a path from any text', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary', maxLength: 300 }), (name) => {
      const safe = safeFileName(name);
      expect(safe).toMatch(/^[^./\\ ]([^/\\]*[^./\\ ])?$/u);
      expect(Buffer.byteLength(safe)).toBeLessThan(220);
    }),
  );
});

it('keeps names apart that differ only in case or in forbidden signs', () => {
  expect(distinctFileNames(['a/b', 'A_B', 'a:b'])).toEqual(['a_b', 'A_B-2', 'a_b-3']);
});

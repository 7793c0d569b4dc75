import { expect, it } from 'vitest';
import { FramePacer } from '../../renderer/viewport/frame-pacer';

const EDIT = { moves: true, edits: true };
const ORBIT = { moves: true, edits: false };

function paceAfter(...picturesMs: number[]) {
  const pacer = new FramePacer();
  for (const milliseconds of picturesMs) pacer.note({ bands: 1 }, milliseconds);
  return pacer;
}

/** The scales of a drag, where `costOf` gives the time of each draft. */
function scalesOf(pacer: FramePacer, drag: typeof EDIT, costOf: (scale: number, frame: number) => number) {
  return Array.from({ length: 40 }, (_, frame) => {
    const quality = pacer.choose(drag);
    pacer.note(quality, costOf(quality.scale!, frame));
    return quality.scale;
  });
}

it('draws whole pictures on a fast GPU, even after one that compiled a program', () => {
  for (const pacer of [paceAfter(), paceAfter(8), paceAfter(8, 900), paceAfter(900, 8)])
    expect(pacer.choose(EDIT)).toEqual({ bands: 1 });
});

it('finds the largest draft that fits, whether the first guess was too high or too low', () => {
  for (const pictureMs of [40, 3000]) {
    expect(scalesOf(paceAfter(pictureMs), EDIT, (scale) => 32 * scale ** 2).at(-1)).toBe(0.5);
    expect(scalesOf(paceAfter(pictureMs), ORBIT, (scale) => 40 * scale ** 2).at(-1)).toBe(0.7);
  }
  expect(scalesOf(paceAfter(3000), EDIT, () => 500).at(-1)).toBe(0.25);
});

it('keeps one size where drafts are near their budget, and where a few are slow', () => {
  const wavering = (scale: number, frame: number) => (frame % 10 < 5 ? 44 : 52) * scale ** 2;
  expect(new Set(scalesOf(paceAfter(130), EDIT, wavering))).toEqual(new Set([0.35]));
  const stalling = (scale: number, frame: number) => (frame % 5 === 0 ? 400 : 32 * scale ** 2);
  expect(new Set(scalesOf(paceAfter(80), EDIT, stalling))).toEqual(new Set([0.5]));
});

it('refines in bands while a control is held still, and at once after it', () => {
  expect(paceAfter(200).choose({ moves: false, edits: true })).toEqual({ scale: 1, bands: 10 });
  expect(paceAfter(200).choose({ moves: false, edits: false })).toEqual({ bands: 1 });
});

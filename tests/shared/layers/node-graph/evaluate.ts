import type { Context } from '@shared/jobs/context';
import type { LayerInput } from '@shared/layers/stack/layer';
import { testContext } from '../../../fixtures/context';
import { evaluate, fill } from '../../../fixtures/layers';
import { graphOf, math, node, port, readOutput, type Wired } from '../../../fixtures/node-graph';

type Options = Parameters<typeof evaluate>[2] & {
  /** The default is bump. Glow takes any color, and normal a normal. */
  channel?: 'bump' | 'glow' | 'normal';
  projection?: LayerInput['projection'];
  context?: Context;
};

/** What a node gives to a channel, at 64 texels unless told otherwise. */
export async function valueOf(
  value: Wired,
  { channel = 'bump', projection, context = testContext(), ...options }: Options = {},
) {
  const layer = fill({ [channel]: readOutput('Out') }, { graph: graphOf({ Out: value }), projection });
  return (await evaluate(context, [layer], { size: 64, ...options }))[channel]!;
}

export const U = port(node('coordinates'), 'u');
export const V = port(node('coordinates'), 'v');

/** A smooth pattern that tiles and has no symmetry, as a formula and as nodes. */
export function waves(u: number, v: number) {
  return 0.5 + 0.25 * Math.sin(2 * Math.PI * (u + 2 * v) + 1) + 0.2 * Math.sin(2 * Math.PI * u + 2);
}

const wave = (turns: Wired, phase: number, height: number) =>
  math('multiply', math('sin', math('add', math('multiply', turns, 2 * Math.PI), phase)), height);

export const WAVES = math(
  'add',
  math('add', wave(math('add', U, math('multiply', V, 2)), 1, 0.25), wave(U, 2, 0.2)),
  0.5,
);

import type { Plane } from '../generators/plane';
import { filled } from './arithmetic';
import { freePlanes, keepPlanes, newPlane, runKernel, type Block, type Gate, type Value } from './block';
import { writeBytes } from './bytes';
import { runnerOf, type StepRunner } from './run-step';
import type { BlockOutput, Step } from './steps';
import { writeBlock } from './stored';

function neededPlane(block: Block, needed: Uint8Array): Plane {
  const [plane, { buffer, byteOffset }] = [newPlane(), newPlane()];
  const bytes = new Uint8Array(buffer, byteOffset, block.count);
  for (let y = 0; y < block.height; y++) {
    const start = (block.y + y) * block.size.width + block.x;
    bytes.set(needed.subarray(start, start + block.width), y * block.width);
  }
  runKernel(block, 'widenBytes', plane, byteOffset);
  return plane;
}

function isClosed(block: Block, { plane, closedAt }: Gate): boolean {
  return runKernel(block, 'isAll', plane, closedAt) !== 0;
}

/** Zeros, in as many planes as `like` has. */
function blank(block: Block, like: Value): Value {
  const zero = filled(block, 0);
  return { planes: like.planes.map(() => zero), alpha: like.alpha && zero };
}

/** A step as one thread runs it. */
interface Running {
  step: Step;
  run: StepRunner;
  inputs: Running[];
  gates: { of: Running; closedAt: number }[];
  /** The steps whose values nothing reads after this one. */
  spent: Running[];
  /** That of the latest block. Until there is one, its shape is not known, and so the step is not skipped. */
  value: Value | undefined;
}

function prepare(steps: Step[]): Running[] {
  const all: Running[] = [];
  const lastReaders = new Map<Running, Running>();
  for (const step of steps) {
    const inputs = step.inputs.map((index) => all[index]);
    const gates = step.gates.map(({ step, closedAt }) => ({ of: all[step], closedAt }));
    const running: Running = { step, run: runnerOf(step), inputs, gates, spent: [], value: undefined };
    for (const read of [running, ...inputs, ...gates.map(({ of }) => of)]) lastReaders.set(read, running);
    all.push(running);
  }
  for (const [read, reader] of lastReaders) reader.spent.push(read);
  return all;
}

function compute(block: Block, running: Running, islands: Gate | undefined): Value {
  const gates = islands ? [islands] : [];
  for (const { of, closedAt } of running.gates) {
    const gate = { plane: (of.value as Value).planes[0], closedAt };
    if (running.value && isClosed(block, gate)) return blank(block, running.value);
    gates.push(gate);
  }
  block.gates = gates;
  const inputs: Value[] = [];
  for (const input of running.inputs) inputs.push(input.value as Value);
  return running.run(block, inputs);
}

function write(block: Block, value: Value, target: BlockOutput): void {
  if ('encoding' in target) writeBytes(block, value, target);
  else writeBlock(block, value, target.image);
}

function evaluate(block: Block, steps: Running[], needed?: Uint8Array): void {
  freePlanes('all');
  const islands = needed && { plane: neededPlane(block, needed), closedAt: 0 };
  if (islands && isClosed(block, islands)) return;
  if (islands) keepPlanes({ planes: [islands.plane] }, 1);
  for (const running of steps) {
    freePlanes('unkept');
    const value = (running.value = compute(block, running, islands));
    for (const target of running.step.targets) write(block, value, target);
    keepPlanes(value, 1);
    for (const spent of running.spent) keepPlanes(spent.value as Value, -1);
  }
}

/** Gives a function that runs the steps on one block, and writes their targets. */
export function blockEvaluator(steps: Step[], needed?: Uint8Array): (block: Block) => void {
  const running = prepare(steps);
  return (block) => evaluate(block, running, needed);
}

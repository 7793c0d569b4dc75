// A control writes through to the values that are bound to it, so the compositor and exports need not know of controls.
// A number moves in proportion to the control, or by the same steps where the control is whole or its default is 0.
// So a color tints a ramp, and a seed shifts several seeds that stay apart.
import isEqual from 'fast-deep-equal/es6';
import { toDigits } from '../../math/rounding';
import { clamp } from '../../math/scalar';
import type { Binding } from '../filters/bindings';
import type { ControlValue, GroupControl } from '../stack/group-control';
import type { GroupLayer, Layer } from '../stack/layer';
import { feedsOf } from '../stack/layer-tree';
import { allNodesOf, type GraphBody, type NodeGraph } from '../stack/node-graph/graph';
import { freeName } from './anchors';

type Members = Record<string, unknown>;

/** A group, a layer's graph, or a subgraph. */
export type ControlOwner = GroupLayer | GraphBody;

/** A layer, a feed, a mask layer, a filter or a graph's node. */
interface Holder {
  bindings?: Binding[];
}

/** A bound value: `parent[key]`. */
interface Target {
  binding: Binding;
  parent: Members;
  key: string;
}

/** They say what a thing is or what it reads, and are no parameters. */
const STRUCTURAL_KEYS = ['kind', 'type', 'id', 'link', 'file', 'folder'];
/** They hold holders of their own, or no parameters. */
const NESTING_KEYS = ['layers', 'channels', 'filters', 'bindings', 'controls', 'paint', 'graph'];

function isMembers(value: unknown): value is Members {
  return typeof value === 'object' && value !== null;
}

/** With a name, inner groups and graphs that have a control of that name themselves are left out. */
function holdersIn(layer: Layer | (GraphBody & Partial<NodeGraph>), name?: string): Holder[] {
  const isReached = (inner: ControlOwner): boolean => !inner.controls?.some((each) => each.name === name);
  if ('nodes' in layer) return allNodesOf({ ...layer, subgraphs: layer.subgraphs?.filter(isReached) });
  const filters = [layer, ...(layer.mask ? [layer.mask, ...layer.mask.layers] : [])].flatMap(
    (each) => each.filters,
  );
  const members = layer.kind === 'group' ? layer.layers : [];
  const reached = [
    ...members.filter((member) => member.kind === 'fill' || isReached(member)),
    ...(layer.graph && isReached(layer.graph) ? [layer.graph] : []),
  ];
  return [layer, ...feedsOf(layer), ...filters, ...reached.flatMap((member) => holdersIn(member, name))];
}

/** The numbers of a number, a vector, a color or a ramp's colors. Any other value has none. */
function numbersOf(value: unknown): number[] {
  const stops = isMembers(value) && Array.isArray(value.stops) ? (value.stops as Members[]) : undefined;
  const numbers = stops ? stops.flatMap(({ color }) => color) : [value].flat();
  return numbers.every((each) => typeof each === 'number') ? numbers : [];
}

function withNumbers(value: unknown, numbers: number[]): unknown {
  if (!isMembers(value)) return numbers[0];
  if (Array.isArray(value)) return numbers;
  const stops = (value.stops as Members[]).map((stop, index) => ({
    ...stop,
    color: numbers.slice(3 * index, 3 * index + 3),
  }));
  return { ...value, stops };
}

/** Bindings whose value is gone, as after a change of source, are skipped. */
function targetsOf(group: ControlOwner, control: GroupControl): Target[] {
  return holdersIn(group, control.name).flatMap((holder) =>
    (holder.bindings ?? []).flatMap((binding) => {
      const keys = binding.path.split('.');
      const memberOf = (parent: unknown, key: string): unknown =>
        isMembers(parent) && Object.hasOwn(parent, key) ? parent[key] : undefined;
      const [parent, key] = [keys.slice(0, -1).reduce(memberOf, holder), keys[keys.length - 1]];
      const value = memberOf(parent, key);
      const fits =
        numbersOf(control.default).length > 0
          ? numbersOf(value).length > 0
          : typeof value === typeof control.default;
      return binding.control === control.name && fits && !STRUCTURAL_KEYS.includes(key)
        ? { binding, parent: parent as Members, key }
        : [];
    }),
  );
}

/** What `numbers` become as the control goes from one value to another. */
function moved(control: GroupControl, numbers: number[], from: ControlValue, to: ControlValue): number[] {
  const [starts, ends, defaults] = [from, to, control.default].map(numbersOf);
  return numbers.map((number, index) => {
    const [start, end, initial] = [starts, ends, defaults].map((each) => each[index % each.length]);
    if (start === end) return number;
    if (number === start) return end;
    const isStepped = initial === 0 || start === 0 || (control.kind === 'number' && control.integer);
    return toDigits(isStepped ? number + end - start : (number * end) / start, 6);
  });
}

function driven(
  control: GroupControl,
  { base, min = -Infinity, max = Infinity, integer }: Binding,
  value: ControlValue,
): number[] {
  return moved(control, base, control.default, value).map((number) =>
    clamp(integer ? Math.round(number) : number, min, max),
  );
}

export function countTargets(group: ControlOwner, control: GroupControl): number {
  return targetsOf(group, control).length;
}

/** A control that mirrors its values one to one follows them when they are edited directly. */
export function controlValue(group: ControlOwner, control: GroupControl): ControlValue {
  const targets = targetsOf(group, control);
  const [first] = targets.map(({ parent, key }) => parent[key]);
  const isMirror = targets.every(
    ({ binding, parent, key }) =>
      isEqual(binding.base, numbersOf(control.default)) && isEqual(parent[key], first),
  );
  const isAlike =
    typeof first === typeof control.value && Array.isArray(first) === Array.isArray(control.value);
  return isAlike && isMirror ? (first as ControlValue) : control.value;
}

/** Sets a control and all that it drives, in place. A value that was edited directly is moved on from where it is. */
export function setControl(group: ControlOwner, control: GroupControl, value: ControlValue): void {
  const old = controlValue(group, control);
  for (const { binding, parent, key } of targetsOf(group, control)) {
    const numbers = numbersOf(parent[key]);
    if (numbers.length === 0) {
      parent[key] = value;
      continue;
    }
    if (!isEqual(numbers, driven(control, binding, old)))
      binding.base = moved(control, numbers, old, control.default);
    parent[key] = withNumbers(parent[key], driven(control, binding, value));
  }
  control.value = value;
}

/** The paths at which two versions of a holder have different parameters. */
function differences(before: Members, after: Members): string[] {
  return Object.entries(before).flatMap(([key, old]) => {
    const now = after[key];
    if (NESTING_KEYS.includes(key) || now === undefined || isEqual(old, now)) return [];
    const isLeaf = !isMembers(old) || !isMembers(now) || numbersOf(old).length > 0;
    return isLeaf ? [key] : differences(old, now).map((path) => `${key}.${path}`);
  });
}

/** Binds one value to a control. No value changes. `range` is the valid range of the value. */
export function bindValue(
  group: ControlOwner,
  control: GroupControl,
  { holder, path }: { holder: Holder; path: string },
  range: Pick<Binding, 'min' | 'max' | 'integer'>,
): void {
  control.value = controlValue(group, control);
  const current = path.split('.').reduce((parent, key) => parent[key] as Members, holder as Members);
  const base = moved(control, numbersOf(current), control.value, control.default);
  const others = (holder.bindings ?? []).filter((binding) => binding.path !== path);
  holder.bindings = [...others, { control: control.name, path, base, ...range }];
}

/**
 * Binds to one of the group's controls each value in which `variant`, an edited copy of the group, differs from it.
 * No value changes. `range` is the valid range of the values.
 */
export function bindDifferences(
  group: ControlOwner,
  variant: Layer,
  control: GroupControl,
  range: Pick<Binding, 'min' | 'max' | 'integer'>,
): void {
  const variants = holdersIn(variant);
  for (const [index, holder] of holdersIn(group).entries()) {
    for (const path of differences(holder as Members, (variants[index] ?? holder) as Members)) {
      bindValue(group, control, { holder, path }, range);
    }
  }
}

/** Adds a control under a name that is free, and returns it. */
export function addControl(group: ControlOwner, control: GroupControl): GroupControl {
  const controls = (group.controls ??= []);
  controls.push({
    ...control,
    name: freeName(
      control.name,
      controls.map(({ name }) => name),
    ),
  });
  return controls[controls.length - 1];
}

export function renameControl(group: ControlOwner, control: GroupControl, wanted: string): void {
  const name = freeName(
    wanted,
    (group.controls ?? []).flatMap((each) => (each === control ? [] : each.name)),
  );
  for (const { bindings = [] } of holdersIn(group, control.name)) {
    for (const binding of bindings) if (binding.control === control.name) binding.control = name;
  }
  control.name = name;
}

/** The values stay as they are. */
export function removeControl(group: ControlOwner, { name }: GroupControl): void {
  for (const holder of holdersIn(group, name)) {
    if (holder.bindings) holder.bindings = holder.bindings.filter(({ control }) => control !== name);
    if (holder.bindings?.length === 0) delete holder.bindings;
  }
  group.controls = group.controls?.filter((control) => control.name !== name);
}

import { colorFromHex } from '../../math/color';
import { VeneerError } from '../../problems/problem';
import type { ControlValue, GroupControl } from '../stack/group-control';
import { layerSchema, type GroupLayer, type Layer } from '../stack/layer';
import { walkLayers } from '../stack/layer-tree';
import { setControl, type ControlOwner } from './controls';

const FLAGS = new Map([
  ['true', true],
  ['on', true],
  ['1', true],
  ['false', false],
  ['off', false],
  ['0', false],
]);

/** Each control in a stack, with its group. */
export function controlsIn(layers: Layer[]): { group: GroupLayer; control: GroupControl }[] {
  return [...walkLayers(layers)].flatMap(({ layer }) =>
    layer.kind === 'group' ? (layer.controls ?? []).map((control) => ({ group: layer, control })) : [],
  );
}

/** Those of groups and of graphs, each with the layer that names it. */
function settableControls(layers: Layer[]): { layer: Layer; owner: ControlOwner; control: GroupControl }[] {
  return [...walkLayers(layers)].flatMap(({ layer }) =>
    [...(layer.kind === 'group' ? [layer] : []), ...(layer.graph ? [layer.graph] : [])].flatMap((owner) =>
      (owner.controls ?? []).map((control) => ({ layer, owner, control })),
    ),
  );
}

/** In any letter case, and with any separator between words. */
function folded(name: string): string {
  return name
    .normalize()
    .trim()
    .toLowerCase()
    .replaceAll(/[\s_-]+/g, ' ');
}

/** The value, or undefined, and what the control takes. */
function parseValue(
  control: GroupControl,
  text: string,
): [value: ControlValue | undefined, expected: string] {
  switch (control.kind) {
    case 'text':
      return [text, 'text'];
    case 'flag':
      return [FLAGS.get(folded(text)), 'on or off'];
    case 'choice': {
      const found = Object.entries(control.options).find((names) => names.map(folded).includes(folded(text)));
      return [found?.[0], `one of ${Object.keys(control.options).join(', ')}`];
    }
    case 'color': {
      const digits = /^#?([\da-f]{6})$/i.exec(text.trim())?.[1];
      return [digits && colorFromHex(`#${digits}`), 'an sRGB color such as aa3311'];
    }
    default: {
      const { min, max } = control;
      const [count, isWhole] =
        control.kind === 'vector' ? [control.default.length, false] : [1, control.integer];
      const numbers = text.split(',').map((part) => (part.trim() ? Number(part) : NaN));
      const isValid =
        numbers.length === count &&
        numbers.every((each) => each >= min && each <= max && (!isWhole || Number.isInteger(each)));
      const noun = count > 1 ? `${count} comma-separated numbers` : isWhole ? 'a whole number' : 'a number';
      return [
        isValid ? (control.kind === 'vector' ? numbers : numbers[0]) : undefined,
        `${noun} from ${min} to ${max}`,
      ];
    }
  }
}

/**
 * Sets controls in place, from text such as `Wear=0.8` or `Rusted paint/Color=aa3311`. A bare name sets the control of
 * that name in every group and graph.
 * @example setControls(project.materials.flatMap(({ layers }) => layers), ['wear=0.8', 'seed=3']);
 */
export function setControls(layers: Layer[], assignments: readonly string[]): void {
  const all = settableControls(layers);
  for (const assignment of assignments) {
    const [, name, text] = /^([^=]+)=(.*)$/s.exec(assignment) ?? [];
    if (name === undefined) throw new VeneerError('usage', `--set takes NAME=VALUE, not "${assignment}".`);
    const named = all.filter(({ layer, control }) =>
      [control.name, `${layer.name}/${control.name}`].map(folded).includes(folded(name)),
    );
    if (named.length === 0) {
      const names = [...new Set(all.map(({ layer, control }) => `${layer.name}/${control.name}`))];
      const remedy =
        names.length > 0
          ? `choose one of ${names.join(', ')}`
          : 'right-click a value in the editor to expose it as one';
      throw new VeneerError('usage', `There is no control "${name}"; ${remedy}.`);
    }
    for (const { layer, owner, control } of named) {
      const [value, expected] = parseValue(control, text);
      if (value === undefined)
        throw new VeneerError('usage', `The control "${control.name}" takes ${expected}, not "${text}".`);
      setControl(owner, control, value);
      if (!layerSchema.safeParse(layer).success) {
        throw new VeneerError(
          'invalid-document',
          `"${assignment}" gives a value in "${layer.name}" that is not valid; expose that value again.`,
        );
      }
    }
  }
}

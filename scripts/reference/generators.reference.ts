import * as z from 'zod';
import { BAKE_MAP_INFO } from '@shared/channels/baked-maps';
import { FAMILY_LABELS, GENERATORS } from '@shared/layers/generators';
import type { Family, Generator } from '@shared/layers/generators/generator';
import { parameterTable } from './markdown';

const INTRODUCTION = `# Generators

A generator is a source that is computed, at any resolution. Each of its outputs runs from 0 to 1, and a range or a
ramp turns that into a channel's values. [Layers](../layers.md) says how to use one, and how to add one.

![The first output of each pattern and solid generator](../pictures/generators.jpg)`;

const FAMILY_NOTES: Record<Family, string> = {
  pattern: 'They tile without a seam, and follow the projection as an image does.',
  solid:
    "They are evaluated at the surface's position, and so run unbroken across corners and UV seams. Lengths are in mesh sizes: the longest side of the mesh's bounds is 1.",
  smart: 'They read baked maps. A map that the project lacks is baked from the mesh itself.',
};

function entryOf({ type, label, help, outputs, parameters, maps }: Generator): string {
  const named = Object.entries(outputs).map(
    ([key, text]) => `\`${key}\` (${text.toLowerCase().replace(/ \((.*)\)/, ', $1')})`,
  );
  const facts = [`Type \`${type}\`.`, `Outputs: ${named.join(', ')}.`];
  if (maps) facts.push(`Reads: ${maps.map((map) => BAKE_MAP_INFO[map].label.toLowerCase()).join(', ')}.`);
  return [`### ${label}`, help, facts.join(' '), parameterTable(z.object(parameters))].join('\n\n');
}

export function pages(): Record<string, string> {
  const families = (Object.keys(FAMILY_LABELS) as Family[]).flatMap((family) => [
    `## ${FAMILY_LABELS[family]}`,
    FAMILY_NOTES[family],
    ...GENERATORS.filter((generator) => generator.family === family).map(entryOf),
  ]);
  return { 'docs/reference/generators.md': [INTRODUCTION, ...families].join('\n\n') };
}

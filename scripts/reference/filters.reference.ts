import * as z from 'zod';
import { FILTERS } from '@shared/layers/filters';
import type { Filter, ValueKind } from '@shared/layers/filters/filter';
import { parameterTable } from './markdown';

const KINDS: Record<ValueKind, string> = { color: 'color', scalar: 'gray values', vector: 'normals' };

const INTRODUCTION = `# Filters

A filter changes a layer, a group, a mask or one layer of a mask. Add one with **+** beside **Filters** in the Layer
inspector, or run it on a file with \`veneer filter\`. [Map tools](../map-tools.md) shows them at work.

- Filters run from the top of the list down, in float. On a layer, **Acts on** chooses the channels.
- Lengths are in texture widths, so a filter looks the same at every size.
- A texture that tiles still tiles afterward. Where the wrap mode is not Repeat, nothing crosses the edges.
- Levels, curves, hue and saturation, invert, sharpen and shuffle work on sRGB tones in a color channel. Levels and
  curves carry over what an HDR value has above 1.
- The histogram behind levels and curves is that of the filter's input at 256 × 256, in the channel that is being viewed.
- On an image, the maps from pictures, and every filter before them, work on the image itself. Their result is then
  tiled and projected. All other filters work on the projected layer, in the mesh's UV layout.

In a project, a filter is its \`type\`, \`enabled\` and \`channels\`, with its settings beside them:

\`\`\`json
{ "type": "blur", "enabled": true, "channels": ["bump"], "radius": 0.004 }
\`\`\``;

function describe({ type, label, help, parameters, kinds, reads }: Filter): string {
  const given = kinds.map((kind) => KINDS[kind]).join(' or ');
  const flow = reads ? `It reads ${KINDS[reads]}, and gives ${given}.` : `It works on ${given}.`;
  return `### ${label}\n\n\`${type}\`. ${help} ${flow}\n\n${parameterTable(z.object(parameters))}`.trimEnd();
}

export function pages(): Record<string, string> {
  const groups = [...new Set(FILTERS.map(({ group }) => group))].flatMap((group) => [
    `## ${group}`,
    ...FILTERS.filter((filter) => filter.group === group).map(describe),
  ]);
  return { 'docs/reference/filters.md': [INTRODUCTION, ...groups].join('\n\n') };
}

import { NODE_TYPES, type NodeType } from '@shared/layers/stack/node-graph/catalog';
import { KIND_LABELS, NODE_GROUPS } from '@shared/layers/stack/node-graph/node-type';
import { parameterTable } from './markdown';

const INTRODUCTION = `# Nodes

A wire carries a gray, a color or a normal. A color is any three numbers, such as a position, and a gray goes wherever
a color does. An input without a wire has the value of the parameter with the same key, or else is black.
Every [generator](generators.md) and every [filter](filters.md) is a node too, with the same type and parameters.
A filter's input and output have the key \`value\`.`;

function entryOf({ type, label, help, inputs, outputs, schema }: NodeType): string {
  const listed = (name: string, ports: [key: string, label: string, kind: string][]): string[] =>
    ports.length > 0
      ? [
          `${name}: ${ports.map(([key, text, kind]) => `\`${key}\` (${text}, ${kind.toLowerCase()})`).join(', ')}.`,
        ]
      : [];
  const facts = [
    `Type \`${type}\`.`,
    ...listed(
      'Inputs',
      Object.entries(inputs).map(([key, { label, accepts }]) => [
        key,
        label,
        accepts.length > 2 ? 'any' : KIND_LABELS[accepts[0]],
      ]),
    ),
    ...listed(
      'Outputs',
      Object.entries(outputs(schema.safeParse({}).data ?? {})).map(([key, { label, kind }]) => [
        key,
        label,
        typeof kind === 'string' ? KIND_LABELS[kind] : 'like its input',
      ]),
    ),
  ];
  return [`### ${label}`, help, ...facts, parameterTable(schema)].filter(Boolean).join('\n\n');
}

export function pages(): Record<string, string> {
  const groups = NODE_GROUPS.flatMap((group) => {
    const types = NODE_TYPES.filter((type) => type.group === group && type.origin === 'declared');
    return types.length > 0 ? [`## ${group}`, ...types.map(entryOf)] : [];
  });
  return { 'docs/reference/nodes.md': [INTRODUCTION, ...groups].join('\n\n') };
}

import type { Argument, CommandUnknownOpts, Option } from '@commander-js/extra-typings';
import { createProgram } from '../../cli/program';
import { table } from './markdown';

const INTRODUCTION = `
# Command line

\`veneer\` computes all that the editor does, with no GPU and no display. In a checkout, run it as \`npx veneer\`.

- Results go to standard output. Progress, warnings and errors go to standard error.
- It exits with 0 on success, 1 on failure and 2 on wrong usage. An error is one sentence.
- Missing output folders are created, and each file is written atomically.
- The same input gives the same bytes for any \`--threads\`.
- \`VENEER_HOME\` moves the folder of settings, autosaves, and your own materials and presets. \`VENEER_DEBUG=1\` adds the
  stack trace to an error.
- \`VENEER_CACHE\` moves the [disk cache](../cache.md) to a folder, or with \`off\` turns it off.
`;

function leaves(command: CommandUnknownOpts): CommandUnknownOpts[] {
  return command.commands.flatMap((each) => (each.commands.length > 0 ? leaves(each) : each));
}

function nameOf(command: CommandUnknownOpts): string {
  return command.parent ? `${nameOf(command.parent)} ${command.name()}` : command.name();
}

function meaningOf({ description, argChoices, defaultValue }: Argument | Option): string {
  const choices = argChoices ? `: ${argChoices.map((choice) => `\`${choice}\``).join(', ')}` : '';
  const hasDefault = ['string', 'number'].includes(typeof defaultValue);
  return `${description.replaceAll('<', '\\<')}${choices}${hasDefault ? ` (default: ${defaultValue})` : ''}`;
}

function section(command: CommandUnknownOpts): string {
  const required = command.options
    .filter(({ mandatory }) => mandatory)
    .map(({ flags }) => flags.replace(/, --\S+/, ''));
  const rows = [
    ...command.registeredArguments.map((argument) => [`\`${argument.name()}\``, meaningOf(argument)]),
    ...command.options.map((option) => [`\`${option.flags}\``, meaningOf(option)]),
  ];
  const summary = command.description().replace(/^./, (initial) => initial.toUpperCase());
  const usage = [nameOf(command), command.usage(), ...required].join(' ');
  return `## ${nameOf(command)}\n\n${summary}.\n\n    ${usage}\n\n${table(['Argument', 'Meaning'], rows)}`;
}

export async function pages(): Promise<Record<string, string>> {
  return {
    'docs/reference/command-line.md': [INTRODUCTION, ...leaves(await createProgram()).map(section)].join(
      '\n\n',
    ),
  };
}

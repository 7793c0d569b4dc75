import { Command, type CommandUnknownOpts } from '@commander-js/extra-typings';
import { description, version } from '../package.json';
import { onlyMatch, parsePath, parseProjectPath } from './options';
import { warnOfRepeatedFlags } from './repeated-flags';

// Each file exports the `command` of its own name, and imports its work inside the action.
const commands = import.meta.glob<CommandUnknownOpts>('./commands/*.ts', { import: 'command' });

/** Applies what holds for every command and subcommand. */
function applyConventions(command: CommandUnknownOpts): void {
  // Wrong usage throws, where commander would exit with a code of its own.
  command.exitOverride();
  warnOfRepeatedFlags(command);
  // A wildcard in an output would overwrite whichever file it matched.
  const inputs = [...command.registeredArguments, ...command.options].filter(
    (each) => each.name() !== 'output',
  );
  for (const input of inputs) {
    const parse = [parsePath, parseProjectPath].find((each) => each === (input.parseArg as unknown));
    if (parse) Object.assign(input, { parseArg: (text: string) => onlyMatch(parse(text)) });
  }
  command.commands.forEach(applyConventions);
}

/** Where `wanted` names a command, only that one is loaded, which keeps start-up short. */
export async function createProgram(wanted?: string): Promise<CommandUnknownOpts> {
  const program = new Command('veneer').description(description).version(version).enablePositionalOptions();
  const only = commands[`./commands/${wanted}.ts`] as (() => Promise<CommandUnknownOpts>) | undefined;
  for (const command of await Promise.all((only ? [only] : Object.values(commands)).map((load) => load()))) {
    program.addCommand(command, { isDefault: command.name() === 'edit' });
  }
  applyConventions(program);
  return program;
}

import { Command, type CommandUnknownOpts } from '@commander-js/extra-typings';
import { description, version } from '../package.json';

// Each file exports the `command` of its own name, and imports its work inside the action.
const commands = import.meta.glob<CommandUnknownOpts>('./commands/*.ts', { import: 'command' });

/** Makes wrong usage throw, where commander would exit with a code of its own. */
function throwOnWrongUsage(command: CommandUnknownOpts): void {
  command.exitOverride();
  command.commands.forEach(throwOnWrongUsage);
}

/** Where `wanted` names a command, only that one is loaded, which keeps start-up short. */
export async function createProgram(wanted?: string): Promise<CommandUnknownOpts> {
  const program = new Command('veneer').description(description).version(version).enablePositionalOptions();
  const only = commands[`./commands/${wanted}.ts`] as (() => Promise<CommandUnknownOpts>) | undefined;
  for (const command of await Promise.all((only ? [only] : Object.values(commands)).map((load) => load()))) {
    program.addCommand(command, { isDefault: command.name() === 'edit' });
  }
  throwOnWrongUsage(program);
  return program;
}

import { Command, type CommandUnknownOpts } from '@commander-js/extra-typings';
import { description, version } from '../package.json';

// Each file exports one `command`, and imports its work inside the action, so that start-up stays short.
const commands = import.meta.glob<CommandUnknownOpts>('./commands/*.ts', { eager: true, import: 'command' });

/** Makes wrong usage throw, where commander would exit with a code of its own. */
function throwOnWrongUsage(command: CommandUnknownOpts): void {
  command.exitOverride();
  command.commands.forEach(throwOnWrongUsage);
}

export function createProgram(): CommandUnknownOpts {
  const program = new Command('veneer').description(description).version(version).enablePositionalOptions();
  for (const command of Object.values(commands)) {
    program.addCommand(command, { isDefault: command.name() === 'edit' });
  }
  throwOnWrongUsage(program);
  return program;
}

import { asJob } from '../store/jobs';
import { reportError } from '../store/notices';
import { isEnabled, type Command, type Commands } from './command';

const modules = import.meta.glob<{ commands: Commands }>('../**/*.commands.ts', { eager: true });

const LAST = 1000;

export function orderOf({ order = LAST }: Command): number {
  return order;
}

export function allCommands(): Command[] {
  return Object.values(modules)
    .flatMap(({ commands }) => (typeof commands === 'function' ? commands() : commands))
    .sort((a, b) => orderOf(a) - orderOf(b));
}

export function commandById(id: string): Command {
  const command = allCommands().find((each) => each.id === id);
  if (!command) throw new Error(`There is no command ${id}.`);
  return command;
}

export function runCommand(id: string): void {
  const command = commandById(id);
  if (isEnabled(command)) asJob(undefined, async () => command.run()).catch(reportError);
}

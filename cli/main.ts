import { CommanderError } from '@commander-js/extra-typings';
import { config } from 'zod';
import { createProgram } from './program';
import { reportFailure } from './terminal';

// A command validates a document or two, which does not repay compiling a parser for each schema.
config({ jitless: true });

// A reader such as `head` may leave early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));

createProgram(process.argv[2])
  .then((program) => program.parseAsync())
  .catch((error: unknown) => {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : 2;
      return;
    }
    reportFailure(error);
  });

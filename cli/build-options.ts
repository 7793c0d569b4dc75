// The flags by which `export` and `bake` report to a build system.
import { Option } from '@commander-js/extra-typings';
import { parsePath } from './options';

export interface BuildFlags {
  json?: boolean;
  depfile?: string;
}

export const jsonOption = new Option(
  '--json',
  'print the files that were written, and each warning, as JSON',
);

// A parser of its own, since a wildcard must not be expanded in what is written.
export const depfileOption = new Option(
  '--depfile <file>',
  'list the files that were read, as a rule for Make or Ninja',
).argParser((text) => parsePath(text));

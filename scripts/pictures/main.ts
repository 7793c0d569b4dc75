// `npm run pictures -- NAME...` makes the named pictures of docs/pictures, or all. Each NAME.picture.ts exports `run`.
import { runNamed } from '../run-named';

void runNamed(import.meta.glob<() => Promise<void>>('./*.picture.ts', { import: 'run' }));

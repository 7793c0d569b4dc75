// `npm run bench -- NAME...` runs the named benchmarks, or all. Each NAME.bench.ts exports `run`.
import { runNamed } from '../../scripts/run-named';

// A benchmark starts cold, and leaves the user's cache alone. One that wants a cache names a folder.
process.env.VENEER_CACHE = 'off';

void runNamed(import.meta.glob<() => Promise<void>>('./*.bench.ts', { import: 'run' }));

// `npm run bench -- NAME...` runs the named benchmarks, or all. Each NAME.bench.ts exports `run`.
import { runNamed } from '../../scripts/run-named';

void runNamed(import.meta.glob<() => Promise<void>>('./*.bench.ts', { import: 'run' }));

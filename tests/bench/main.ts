// `npm run bench -- NAME...` runs the named benchmarks, or all. Each NAME.bench.ts exports `run`.
const benchmarks = import.meta.glob<() => Promise<void>>('./*.bench.ts', { import: 'run' });

const wanted = process.argv.slice(2);
const names = Object.keys(benchmarks).map((path) => path.slice(2, -'.bench.ts'.length));
const unknown = wanted.filter((name) => !names.includes(name));
if (unknown.length > 0) throw new Error(`No benchmark ${unknown.join(', ')}; there are ${names.join(', ')}.`);

async function runAll() {
  for (const name of wanted.length > 0 ? wanted : names) {
    console.log(`\n${name}`);
    const run = await benchmarks[`./${name}.bench.ts`]();
    await run();
  }
}

void runAll();

/** Runs the modules that the command line names, or all. Each is `./NAME.KIND.ts`, and is given as its `run`. */
export async function runNamed(modules: Record<string, () => Promise<() => Promise<void>>>): Promise<void> {
  const byName = new Map(Object.entries(modules).map(([path, load]) => [path.split(/[./]/).at(-3), load]));
  const wanted = process.argv.length > 2 ? process.argv.slice(2) : [...byName.keys()];
  for (const name of wanted) {
    const load = byName.get(name);
    if (!load) throw new Error(`There is no ${name}; there are ${[...byName.keys()].join(', ')}.`);
    console.log(`\n${name}`);
    const run = await load();
    await run();
  }
}

import { spawn, spawnSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'pathe';

export const VENEER = [process.execPath, resolve('out/cli/veneer.js')];
export const TEST_DATA = resolve(process.env.VENEER_TEST_DATA ?? '../shared');

/** For generated inputs, which later runs reuse. */
export const WORK_FOLDER = resolve('.cache/bench');

export function isInstalled(program: string) {
  return spawnSync(program, ['--version']).error === undefined;
}

export function median(values: number[]) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** The median time of the work, in milliseconds. */
export async function medianMilliseconds(runs: number, work: () => unknown) {
  const times = [];
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    await work();
    times.push(performance.now() - start);
  }
  return median(times);
}

/** Wall time of a whole process, and its peak resident memory, which only Linux reports. */
export function measureProcess([program, ...args]: string[], env = process.env) {
  return new Promise<{ seconds: number; megabytes: number }>((done, fail) => {
    const start = performance.now();
    const child = spawn(program, args, { env, stdio: ['ignore', 'ignore', 'pipe'] });
    let stderr = '';
    let megabytes = NaN;
    child.stderr.on('data', (chunk) => (stderr += chunk));
    const sampler = setInterval(() => (megabytes = peakMegabytes(child.pid!) ?? megabytes), 10);
    child.on('error', fail).on('close', (status) => {
      clearInterval(sampler);
      if (status === 0) done({ seconds: (performance.now() - start) / 1000, megabytes });
      else fail(new Error(`${program} exited with ${status}: ${stderr}`));
    });
  });
}

export const EXPORT_FOLDER = join(WORK_FOLDER, 'fresh/output');

/** One `export` into an empty `EXPORT_FOLDER`, with an empty cache. */
export function measureExport(veneer: string[], args: string[]) {
  const folder = join(WORK_FOLDER, 'fresh');
  rmSync(folder, { recursive: true, force: true });
  const env = { ...process.env, VENEER_HOME: join(folder, 'home'), VENEER_CACHE: join(folder, 'cache') };
  return measureProcess([...veneer, 'export', ...args, '-o', EXPORT_FOLDER], env);
}

function peakMegabytes(pid: number) {
  try {
    return Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))![1]) / 1024;
  } catch {
    return undefined;
  }
}

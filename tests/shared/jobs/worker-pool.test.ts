import { describe, expect, it } from 'vitest';
import { createCache } from '@shared/jobs/cache';
import { runTasks } from '@shared/jobs/context';
import { loadTask } from '@shared/jobs/serve-tasks';
import { allocateShared } from '@shared/jobs/shared-memory';
import { defineTask } from '@shared/jobs/task';
import { createWorkerPool, type WorkerEvents } from '@shared/jobs/worker-pool';
import { testContext } from '../../fixtures/context';

const double = defineTask('double', (value: number) => 2 * value);

/** A pool whose workers answer only when the test says so. */
function manualPool(threads: number) {
  const posted: { input: unknown; worker: WorkerEvents }[] = [];
  const pool = createWorkerPool(threads, (worker) => ({
    post: ({ input }) => posted.push({ input, worker }),
    terminate() {},
  }));
  const answer = (index: number) =>
    posted[index].worker.onReply({ output: double.run(posted[index].input as number, undefined!) });
  return { pool, posted, answer };
}

describe('the worker pool', () => {
  it('runs urgent work ahead of what is queued', () => {
    const { pool, posted, answer } = manualPool(1);
    void pool.run(double, 1);
    void pool.run(double, 2);
    void pool.run(double, 3, { urgent: true });
    answer(0);
    answer(1);
    expect(posted.map(({ input }) => input)).toEqual([1, 3, 2]);
  });

  it('rejects canceled work at once, and never starts it', async () => {
    const { pool, posted, answer } = manualPool(1);
    const controller = new AbortController();
    const both = [1, 2].map((value) => pool.run(double, value, { signal: controller.signal }));
    controller.abort();
    for (const each of both) await expect(each).rejects.toMatchObject({ name: 'AbortError' });
    answer(0);
    expect(posted).toHaveLength(1);
  });

  it('names a dead worker, and goes on with a new one', async () => {
    const { pool, posted, answer } = manualPool(1);
    const [lost, next] = [pool.run(double, 1), pool.run(double, 2)];
    posted[0].worker.onDeath('out of memory');
    await expect(lost).rejects.toMatchObject({
      code: 'worker-died',
      message: expect.stringContaining('out of memory'),
    });
    answer(1);
    expect(await next).toBe(4);
    expect(posted[1].worker).not.toBe(posted[0].worker);
  });

  it('replaces workers that may hold huge images, once their tasks are done', async () => {
    const { pool, posted, answer } = manualPool(1);
    const outputs = Promise.all([1, 2, 3].map((value) => pool.run(double, value)));
    answer(0);
    allocateShared(Uint8Array, 2 ** 30);
    [1, 2].forEach(answer);
    expect(await outputs).toEqual([2, 4, 6]);
    expect(posted.map(({ worker }) => worker === posted[0].worker)).toEqual([true, true, false]);
  });

  it('gives outputs in the order of the inputs, whichever ends first', async () => {
    const { pool, answer } = manualPool(3);
    const outputs = runTasks(testContext({ pool }), double, [1, 2, 3]);
    [2, 0, 1].forEach(answer);
    expect(await outputs).toEqual([2, 4, 6]);
  });

  it('finds every task by the name of its file', async () => {
    const names = Object.keys(import.meta.glob('../../../shared/**/*.task.ts')).map((path) =>
      path.split(/[./]/).at(-3)!,
    );
    expect(new Set(names).size).toBe(names.length);
    for (const name of names) expect((await loadTask(name)).name).toBe(name);
  });
});

describe('the cache', () => {
  it('drops what was used longest ago to stay within its budget', () => {
    const cache = createCache(2500);
    for (const key of ['a', 'b']) cache.put(key, new Uint8Array(1000));
    cache.peek('a');
    cache.put('c', new Uint8Array(1000));
    expect(['a', 'b', 'c'].filter((key) => cache.peek(key))).toEqual(['a', 'c']);
  });

  it('computes anew for one caller when another, who began the work, cancels', async () => {
    const cache = createCache(1000);
    const canceled = cache.obtain('key', () => Promise.reject(AbortSignal.abort().reason));
    const waiting = cache.obtain('key', async () => ({ value: 1 }));
    await expect(canceled).rejects.toThrow();
    expect(await waiting).toEqual({ value: 1 });
  });
});

// Filters that read neighbors, as the editor runs them, at 2048. Times are in milliseconds.
// - Each filter gets the height of the library's mossy brick, on one thread and on all, and is then canceled halfway.
// - Over rusted paint lies a layer whose painted mask is blurred and warped. A dab is timed beside a change of the blur,
//   which filters the whole mask.
import { setTimeout as sleep } from 'node:timers/promises';
import { evaluateMaterial } from '@shared/layers/evaluate-material';
import { filterSchema } from '@shared/layers/filters';
import { runFilter } from '@shared/layers/filters/run-filter';
import { layerSchema } from '@shared/layers/stack/layer';
import { materialOnMesh } from '@shared/project/material-on-mesh';
import { openProject } from '@shared/project/project-file';
import { withContext } from '../../cli/with-context';
import { constant, fill } from '../fixtures/layers';
import { line, pass } from '../fixtures/paint';
import { itemProject } from './material-projects';
import { medianMilliseconds } from './measure';

const FILTERS = ['blur', 'warp', 'curvature-from-height', 'occlusion-from-height'];

function measureFilters(threads?: number) {
  return withContext({ threads }, async (context) => {
    const project = await openProject(context.files, itemProject('mossy-brick'));
    const { bump } = await evaluateMaterial(context, materialOnMesh(project, project.materials[0].id), {
      channels: ['bump'],
    });
    const rows = [];
    for (const type of FILTERS) {
      const run = (signal = context.signal) =>
        runFilter({ ...context, signal }, bump!, filterSchema.parse({ type }), {
          kind: 'scalar',
          wraps: true,
        });
      const whole = await medianMilliseconds(3, run);
      const controller = new AbortController();
      const running = run(controller.signal).catch(() => undefined);
      await sleep(whole / 2);
      controller.abort();
      // The next work has to wait for the pieces that are still running.
      const small = { width: 16, height: 16, channels: 1 as const };
      const next = { ...small, data: new Float32Array(small.width * small.height) };
      const freed = await medianMilliseconds(1, () =>
        running.then(() =>
          runFilter(context, next, filterSchema.parse({ type: 'blur' }), { kind: 'scalar', wraps: true }),
        ),
      );
      rows.push({
        type,
        threads: context.pool.threads,
        whole: Math.round(whole),
        'cancel to next result': Math.round(freed),
      });
    }
    return rows;
  });
}

function measureDabs() {
  return withContext({}, async (context) => {
    const project = await openProject(context.files, itemProject('rusted-paint'));
    project.mesh = { kind: 'primitive', name: 'plane' };
    const [{ id, layers }] = project.materials;
    const [strokes, top] = [[line([0, 0])], layers.length];
    let radius = 0.004;
    function evaluate() {
      const paint = [pass([...strokes], { size: 0.02 }, { values: { value: 1 } })];
      const filters = [{ type: 'blur' as const, radius }, { type: 'warp' as const }];
      const mask = { layers: [{ source: { kind: 'paint' as const }, paint }], filters };
      layers[top] = layerSchema.parse(fill({ diffuse: constant([1, 0, 0]) }, { id: 'top', mask }));
      return evaluateMaterial(context, materialOnMesh(project, id), { preview: true });
    }
    await evaluate();
    const whole = await medianMilliseconds(3, () => ((radius += 0.0001), evaluate()));
    const dab = await medianMilliseconds(
      15,
      () => (strokes.push(line([0.01 * strokes.length, 0])), evaluate()),
    );
    return { 'a change of the blur': Math.round(whole), 'a dab': Math.round(dab) };
  });
}

export async function run() {
  console.table([...(await measureFilters(1)), ...(await measureFilters())]);
  console.table(await measureDabs());
}

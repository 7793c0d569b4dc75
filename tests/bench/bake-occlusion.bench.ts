// Occlusion at 1024 with 64 samples, beside Blender: of a dense rock, and of the FlightHelmet on itself, unwrapped to
// one layout. Then the default maps of the helmet's own six materials. It takes about three minutes.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'pathe';
import { compareBakes, findsBlender, measureBake, rockFlags } from './beside-blender';
import { measureProcess, TEST_DATA, VENEER, WORK_FOLDER } from './measure';

const HELMET = join(TEST_DATA, 'corpus/props/FlightHelmet.glb');
const OCCLUSION = ['--maps', 'ao', '--size', '1024', '--samples', '64'];

/** As one object with one material, so that both programs bake one map. */
async function helmetInOneLayout() {
  const [unwrapped, joined] = ['helmet-parts.obj', 'helmet.obj'].map((name) => join(WORK_FOLDER, name));
  if (existsSync(joined)) return joined;
  mkdirSync(WORK_FOLDER, { recursive: true });
  await measureProcess([...VENEER, 'unwrap', HELMET, '--shared', '-o', unwrapped]);
  writeFileSync(joined, readFileSync(unwrapped, 'utf8').replaceAll(/^(o|g|usemtl|mtllib) .*\n/gm, ''));
  return joined;
}

export async function run() {
  if (!findsBlender()) return;
  const [rock, helmet] = [await rockFlags(), await helmetInOneLayout()];
  console.table({
    Rock: await compareBakes([...rock, ...OCCLUSION, '--ao-distance', '0.5']),
    Helmet: await compareBakes(
      ['--low', helmet, ...OCCLUSION, '--ao-distance', '0.18'],
      ['--high', helmet, '--distance', '0.0002'],
    ),
  });
  const { seconds, megabytes } = await measureBake(['--low', HELMET, '--size', '1024']);
  console.log(
    `The helmet's six materials, default maps at 1024: ${seconds.toFixed(1)} s, ${Math.round(megabytes)} MB`,
  );
}

// Normal maps of a dense rock, beside Blender. It takes about two minutes.
import { compareBakes, findsBlender, rockFlags } from './beside-blender';

export async function run() {
  if (!findsBlender()) return;
  const rock = await rockFlags();
  const rows: Record<string, object> = {};
  for (const size of ['2048', '4096'])
    rows[`Normal, ${size}`] = await compareBakes([...rock, '--maps', 'normal', '--size', size]);
  console.table(rows);
}

import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'pathe';
import { pictureOfFile, SIDE, type Picture, type Shot } from './stage';

export async function drawInBlender(exports: string, shots: Shot[]) {
  writeFileSync(join(exports, 'blender.json'), JSON.stringify({ side: SIDE, shots }));
  const script = resolve('tests/peers/engines/render.py');
  const args = ['-b', '--factory-startup', '--python-exit-code', '1', '-P', script, '--', exports];
  const { status, error, stderr } = spawnSync('blender', args, { stdio: ['ignore', 'ignore', 'pipe'] });
  if (status !== 0) throw error ?? new Error(String(stderr));
  const pictures: Record<string, Picture> = {};
  for (const { name } of shots) pictures[name] = await pictureOfFile(join(exports, `${name}.png`));
  return { pictures, faults: String(stderr).match(/^Cannot load.*/gm) ?? [] };
}

import { writeFileSync } from 'node:fs';
import { join, resolve } from 'pathe';
import { picturesOfPage } from './serve';
import { BACKGROUND, SIDE, type Shot } from './stage';

export function drawInThree(exports: string, shots: Shot[]) {
  writeFileSync(join(exports, 'three.json'), JSON.stringify({ side: SIDE, background: BACKGROUND, shots }));
  const folders = { exports, three: resolve('node_modules/three'), page: resolve('tests/peers/engines') };
  return picturesOfPage(folders, 'page/three.html');
}

// Reads a generated OBJ of 786,432 triangles with normals, about 68 MB, into an indexed mesh. The median of three
// runs. "In process" is from the path to the mesh, with a new pool each time, beside three.js's OBJLoader, which
// gives unindexed triangles. "Whole process" is `veneer inspect` beside `assimp info -r`, which welds nothing.
import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'pathe';
import { OBJLoader } from 'three/addons/loaders/OBJLoader.js';
import { loadGeometry } from '@shared/formats/meshes/load-model';
import { withContext } from '../../cli/with-context';
import { isInstalled, measureProcess, median, medianMilliseconds, VENEER, WORK_FOLDER } from './measure';

const [COLUMNS, ROWS] = [768, 512];

function writeTorus(path: string) {
  const [positions, normals, faces]: string[][] = [[], [], []];
  const corner = (column: number, row: number) => {
    const index = 1 + (column % COLUMNS) + COLUMNS * (row % ROWS);
    return `${index}//${index}`;
  };
  for (let row = 0; row < ROWS; row++) {
    for (let column = 0; column < COLUMNS; column++) {
      const [around, through] = [(2 * Math.PI * column) / COLUMNS, (2 * Math.PI * row) / ROWS];
      const point = (ring: number, tube: number) => {
        const radius = ring + tube * Math.cos(through);
        return [radius * Math.cos(around), radius * Math.sin(around), tube * Math.sin(through)];
      };
      positions.push(
        `v ${point(1, 0.4)
          .map((value) => value.toFixed(9))
          .join(' ')}`,
      );
      normals.push(
        `vn ${point(0, 1)
          .map((value) => value.toFixed(9))
          .join(' ')}`,
      );
      const [a, b, c, d] = [
        corner(column, row),
        corner(column + 1, row),
        corner(column + 1, row + 1),
        corner(column, row + 1),
      ];
      faces.push(`f ${a} ${b} ${c}\nf ${a} ${c} ${d}`);
    }
  }
  mkdirSync(WORK_FOLDER, { recursive: true });
  writeFileSync(path, [...positions, ...normals, ...faces].join('\n'));
}

async function wholeProcess(command: string[]) {
  const runs = [];
  for (let run = 0; run < 3; run++) runs.push(await measureProcess(command));
  return {
    ms: Math.round(1000 * median(runs.map(({ seconds }) => seconds))),
    megabytes: Math.round(median(runs.map(({ megabytes }) => megabytes))),
  };
}

export async function run() {
  const path = join(WORK_FOLDER, 'torus.obj');
  if (!existsSync(path)) writeTorus(path);
  const inProcess = async (work: () => unknown) => ({ ms: Math.round(await medianMilliseconds(3, work)) });
  console.log(`${(statSync(path).size / 1e6).toFixed(1)} MB`);
  console.table({
    'Veneer, in process': await inProcess(() => withContext({}, (context) => loadGeometry(context, path))),
    'three.js, in process': await inProcess(() => new OBJLoader().parse(readFileSync(path, 'utf8'))),
    'Veneer, whole process': await wholeProcess([...VENEER, 'inspect', path]),
    ...(isInstalled('assimp') && {
      'assimp, whole process': await wholeProcess(['assimp', 'info', path, '-r']),
    }),
  });
}

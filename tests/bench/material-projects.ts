// The projects of materials.bench.ts. They are in format 1, so that the first release opens the very same files.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'pathe';
import { TEST_DATA, WORK_FOLDER } from './measure';

const FOLDER = join(WORK_FOLDER, 'materials');
const CASES = JSON.parse(readFileSync('tests/fixtures/files/pinned/cases.json', 'utf8'));
const HELMET_SLOTS = ['Hose', 'RubberWood', 'GlassPlastic', 'MetalParts', 'LeatherParts', 'Lenses'];
const SIZE = { width: 2048, height: 2048 };

/** The library as it was released. */
export const ITEMS = Object.keys(CASES).flatMap((name) => /^material-(.+)/.exec(name)?.[1] ?? []);

function write(name: string, mesh: object, materials: object[]) {
  const path = join(FOLDER, `${name}.veneer`);
  mkdirSync(FOLDER, { recursive: true });
  const sized = materials.map((material) => ({ ...material, ...SIZE }));
  writeFileSync(path, JSON.stringify({ version: 1, mesh, materials: sized }));
  return path;
}

export function itemProject(item: string) {
  const { mesh, materials } = CASES[`material-${item}`];
  return write(item, mesh, materials);
}

/** FlightHelmet with six materials of rusted paint. Undefined without the test data. */
export function helmetProject() {
  const file = join(TEST_DATA, 'corpus/props/FlightHelmet.glb');
  if (!existsSync(file)) return undefined;
  const [material] = CASES['material-rusted-paint'].materials;
  const materials = HELMET_SLOTS.map((name) => ({ ...material, id: name, name, slot: `${name}Mat` }));
  return write('helmet', { kind: 'file', file }, materials);
}

/** What Blender's procedural.py bakes: seven octaves of noise as color and bump, and cells as roughness. */
export function proceduralProject() {
  const noise = { source: { kind: 'generator', generator: { type: 'fractal', scale: [5, 5], octaves: 7 } } };
  const generator = { type: 'cells', scale: [5, 5] };
  const cells = { source: { kind: 'generator', generator, output: 'distance' } };
  const channels = { diffuse: noise, roughness: cells, bump: noise };
  const layers = [{ kind: 'fill', id: 'fill', name: 'Fill', channels }];
  return write('procedural', { kind: 'primitive', name: 'plane' }, [
    { id: 'm', name: 'procedural', slot: 'material', layers },
  ]);
}

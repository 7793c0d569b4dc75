import { generatorOf, type GeneratorSettings } from '../generators';
import type { Places, Family } from '../generators/generator';
import { repeatsOf } from '../projection';
import { scaled } from './arithmetic';
import { createCanvas } from './canvas';
import { localSurface, type Solid } from './projectors';
import type { Tile, Value } from './tile';
import { readThrough, type Viewing } from './views';

/** One plane for each of the generator's outputs. After the surface come the baked maps that it reads. */
export function generate(
  tile: Tile,
  [surface, ...maps]: Value[],
  settings: Viewing & { generator: GeneratorSettings },
): Value {
  const generator = generatorOf(settings.generator);
  const repeats = repeatsOf(settings.placement);
  const canvas = createCanvas(tile, Math.max(settings.texel * repeats, 1e-7));
  const run = (at: Places[Family]): Value => {
    const outputs = generator.generate(canvas, at, settings.generator);
    return { planes: Object.keys(generator.outputs).map((name) => outputs[name]) };
  };
  if (generator.family === 'pattern') return readThrough(tile, surface, settings, ({ at }) => run(at));

  const local = localSurface(tile, surface, settings.placement.projector);
  const [x, y, z] = local.position.map((plane) => scaled(tile, plane, repeats));
  const position: Solid = [x, y, z];
  if (generator.family === 'solid') return run(position);
  return run({ position, maps: maps.flatMap(({ planes }) => planes) });
}

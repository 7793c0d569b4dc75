import { generatorOf, type GeneratorSettings } from '../generators';
import type { GeneratorInputs, Family } from '../generators/generator';
import type { Solid } from '../generators/plane';
import { repeatsOf } from '../stack/projection';
import { scaled } from './arithmetic';
import type { Block, Value } from './block';
import { createGeneratorBlock } from './generator-block';
import { localSurface } from './projectors';
import { readThrough, type SourcePlacement } from './views';

/** One plane for each of the generator's outputs. A smart mask's inputs are the surface, its proximity and its baked maps. */
export function generate(
  block: Block,
  [surface, ...maps]: Value[],
  settings: SourcePlacement & { generator: GeneratorSettings },
): Value {
  const generator = generatorOf(settings.generator);
  const repeats = repeatsOf(settings.placement);
  const texels = createGeneratorBlock(block, Math.max(settings.texel * repeats, 1e-7));
  const run = (at: GeneratorInputs[Family]): Value => {
    const outputs = generator.generate(texels, at, settings.generator);
    return { planes: Object.keys(generator.outputs).map((name) => outputs[name]) };
  };
  if (generator.family === 'pattern') return readThrough(block, surface, settings, ({ at }) => run(at));

  const local = localSurface(block, surface, settings.placement.projector);
  const [x, y, z] = local.position.map((plane) => scaled(block, plane, repeats));
  const position: Solid = [x, y, z];
  if (generator.family === 'solid') return run(position);
  const [proximity, ...baked] = maps.flatMap(({ planes }) => planes);
  return run({ position, proximity, maps: baked, repeats });
}

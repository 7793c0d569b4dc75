import { generatorOf, type GeneratorSettings } from '../generators';
import { mul, type Field } from '../generators/field';
import type { GeneratorInputs, Family } from '../generators/generator';
import { repeatsOf } from '../stack/projection';
import { defineOperation, type FieldValue } from './formula';
import { localSurface } from './projectors';
import { createTexels } from './texels';
import { readThrough, type SourcePlacement } from './views';

/** One plane for each of the generator's outputs. A smart mask's inputs are the surface, its proximity and its baked maps. */
export const generate = defineOperation<SourcePlacement & { generator: GeneratorSettings }>(
  ([surface, ...maps], settings, size) => {
    const generator = generatorOf(settings.generator);
    const repeats = repeatsOf(settings.placement);
    const texel = Math.max(settings.texel * repeats, 1e-7);
    const run = (at: GeneratorInputs[Family], where: Field = 1): FieldValue => {
      const outputs = generator.generate(createTexels({ texel, where }), at, settings.generator);
      return { planes: Object.keys(generator.outputs).map((name) => outputs[name]) };
    };
    if (generator.family === 'pattern')
      return readThrough(size, surface, settings, ({ at, share }) => run(at, share));

    const [x, y, z] = localSurface(surface, settings.placement.projector).position.map((axis) =>
      mul(axis, repeats),
    );
    if (generator.family === 'solid') return run([x, y, z]);
    const [proximity, ...baked] = maps.flatMap(({ planes }) => planes);
    return run({ position: [x, y, z], proximity, maps: baked, repeats });
  },
);

import { generatorOf, type GeneratorSettings } from '../generators';
import { mul, type Field } from '../generators/field';
import type { GeneratorInputs, Family } from '../generators/generator';
import { repeatsOf } from '../stack/projection';
import { defineOperation } from './formula';
import { onlyWhere } from './needed';
import { localSurface } from './projectors';
import { createTexels } from './texels';
import { readThrough, type SourcePlacement } from './views';

/** One plane for each of the generator's outputs. A smart mask's inputs are the surface, its proximity and its baked maps. */
export const generate = defineOperation<SourcePlacement & { generator: GeneratorSettings }>(
  ([surface, ...maps], settings, size) => {
    const generator = generatorOf(settings.generator);
    const repeats = repeatsOf(settings.placement);
    const texel = Math.max(settings.texel * repeats, 1e-7);
    function outputsAt(at: GeneratorInputs[Family]): Field[] {
      const outputs = generator.generate(createTexels(texel), at, settings.generator);
      return Object.keys(generator.outputs).map((name) => outputs[name]);
    }
    if (generator.family === 'pattern') {
      return readThrough(size, surface, settings, ({ at, share = 1 }) => ({
        planes: onlyWhere(share, [...at], ([u, v]) => outputsAt([u, v])),
      }));
    }

    const [x, y, z] = localSurface(surface, settings.placement.projector).position.map((axis) =>
      mul(axis, repeats),
    );
    if (generator.family === 'solid') return { planes: outputsAt([x, y, z]) };
    const [proximity, ...baked] = maps.flatMap(({ planes }) => planes);
    return { planes: outputsAt({ position: [x, y, z], proximity, maps: baked, repeats }) };
  },
);

// A change of any setting must change the exported files, or the warnings. So a new setting fails here until an export deals with it.
import { createHash } from 'node:crypto';
import { join } from 'pathe';
import { expect, it } from 'vitest';
import { samplingSchema } from '@shared/appearance/sampling';
import { shadingSchema } from '@shared/appearance/shading';
import { CHANNEL_INFO, CHANNELS, initialConstantOf } from '@shared/channels/channels';
import { planExport } from '@shared/export/export-project';
import { saveMesh } from '@shared/formats/meshes/write/save-mesh';
import { materialSchema, type MaterialInput } from '@shared/layers/stack/material';
import { createPrimitive } from '@shared/mesh/primitives';
import { parametersOf, type Parameter } from '@shared/parameters/parameters-of';
import { testContext } from '../../fixtures/context';
import { oneMaterial, waves } from '../../fixtures/export';
import { constant, fill } from '../../fixtures/layers';

const SECTIONS = { shading: shadingSchema, sampling: samplingSchema };

/** They only refine a feature that no target has, and whose loss is named in these words. */
const PART_OF: Record<string, RegExp> = {
  toonRamp: /toon shading/,
  displacementTriangles: /displacement/,
  borderColor: /border color/,
  specular: /not its specular color/,
  lightmapMode: /no place for .*light map/,
};

/** What a setting needs beside its `when`, to have any effect. */
const NEEDS: Record<string, object> = { borderColor: { wrapU: 'border' } };

function otherValues({ control, initial }: Parameter): unknown[] {
  switch (control.kind) {
    case 'choice':
      return Object.keys(control.options).filter((option) => option !== initial);
    case 'flag':
      return [!initial];
    case 'number':
      return [control.integer ? (initial as number) + 4 : 0.75 * (initial as number) || 0.25];
    case 'color':
    case 'vector':
      return [(initial as number[]).map((_, at) => 0.3 + 0.1 * at)];
    default:
      return [{ stops: [0, 1].map((position) => ({ position, color: [position, 0, 0] })) }];
  }
}

async function exporter(preset: string) {
  const context = testContext();
  const mesh = { kind: 'file', file: join(context.scratch, 'mesh.glb') } as const;
  const plane = createPrimitive('plane');
  const colors = new Float32Array((4 * plane.positions.length) / 3).fill(0.5);
  await saveMesh(context, mesh.file, { ...plane, colors, uvs2: plane.uvs!.map((value) => value / 2) });
  const [color, gray] = [await waves(context, 'color', 0, 8), await waves(context, 'gray', 0, 8)];
  const layers = [fill({ diffuse: color, alpha: gray, bump: gray, lightmap: color, glow: color })];
  return async (material: Partial<MaterialInput>) => {
    const project = oneMaterial(layers, { width: 8, height: 8, ...material }, { mesh, export: { preset } });
    const hash = createHash('sha1');
    context.warnings.length = 0;
    await (
      await planExport(context, { project, name: 'p' })
    ).produce(context, ({ bytes }) => void hash.update(bytes));
    const warnings = context.warnings.map(({ message }) => message).join('\n');
    return { warnings, all: hash.update(warnings).digest('hex') };
  };
}

const PRESETS = ['gltf', 'obj', 'godot', 'unity-urp', 'unity-hdrp', 'unreal', 'materialx'];

it.for(PRESETS)('%s converts or names every setting of shading and sampling', async (preset) => {
  const outcomeOf = await exporter(preset);
  const plain = await outcomeOf({});
  const forgotten: string[] = [];
  for (const [section, schema] of Object.entries(SECTIONS)) {
    for (const parameter of parametersOf(schema)) {
      const { key, control } = parameter;
      const shown = Object.entries(control.when ?? {}).map(([sibling, [value]]) => [sibling, value]);
      const base = { ...Object.fromEntries(shown), ...NEEDS[key] };
      const before = Object.keys(base).length > 0 ? await outcomeOf({ [section]: base }) : plain;
      for (const value of otherValues(parameter)) {
        const after = await outcomeOf({ [section]: { ...base, [key]: value } });
        if (after.all === before.all && !PART_OF[key]?.test(after.warnings))
          forgotten.push(`${key}: ${value}`);
      }
    }
  }
  if ((await outcomeOf({ secondUvChannels: ['glow'] })).all === plain.all) forgotten.push('secondUvChannels');
  expect(forgotten).toEqual([]);
});

it.for(PRESETS)('%s carries or names every channel', async (preset) => {
  const outcomeOf = await exporter(preset);
  const shading = { model: 'microfacet', relief: 'parallax' } as const;
  const forgotten: string[] = [];
  for (const channel of CHANNELS) {
    const { lobe, kind } = CHANNEL_INFO[channel];
    const main = lobe && lobe !== channel ? { [lobe]: constant(initialConstantOf(lobe)) } : {};
    const [none, some] = [{}, { [channel]: constant(kind === 'scalar' ? 0.3 : [0.3, 0.4, 0.9]) }];
    const before = await outcomeOf({ shading, layers: [fill({ ...main, ...none })] });
    if ((await outcomeOf({ shading, layers: [fill({ ...main, ...some })] })).all === before.all)
      forgotten.push(channel);
  }
  expect(forgotten).toEqual([]);
});

it('knows every other key of a material, each of which has tests of its own', () => {
  const identity = ['id', 'name', 'slot', 'channelNames'];
  const textures = ['width', 'height', 'layers', 'normalSpace', 'secondUvChannels', 'udim', 'tileSizes'];
  expect(Object.keys(materialSchema.shape).sort()).toEqual(
    [...identity, ...textures, ...Object.keys(SECTIONS)].sort(),
  );
});

import { Command, InvalidArgumentError, Option } from '@commander-js/extra-typings';
import { checkIsNoInput } from '@shared/files/check-is-no-input';
import { VeneerError } from '@shared/problems/problem';
import { integerIn, parsePath, threadsOption } from '../options';
import { print } from '../terminal';

function parseMeshOutput(text: string): string {
  if (/\.(glb|obj)$/i.test(text)) return parsePath(text);
  throw new InvalidArgumentError('Give a name that ends in .glb or .obj.');
}

export const command = new Command('unwrap')
  .description('give a mesh new UVs, or a second UV set for light maps')
  .argument('<mesh>', 'the mesh to unwrap', parsePath)
  .requiredOption('-o, --output <mesh>', 'the GLB or OBJ to write', parseMeshOutput)
  .addOption(
    new Option('--set <set>', 'the UV set to make (default: first)').choices(['first', 'second'] as const),
  )
  .option('--shared', 'pack all materials into one layout, in place of one each')
  .option('--flatten', 'give each instance its own UVs, and leave out the hierarchy, rig and animations')
  .option(
    '--size <n>',
    'the smallest size at which the textures will be used (default: 1024)',
    integerIn(64, 8192),
  )
  .option('--padding <n>', 'the gap between islands at that size, in texels (default: 8)', integerIn(0, 64))
  .addOption(threadsOption)
  .action(async (path, { output, threads, ...settings }) => {
    if (settings.set === 'second' && /\.obj$/i.test(output)) {
      throw new VeneerError('usage', `Cannot write ${output}: OBJ holds one UV set; write a .glb.`);
    }
    const { withContext } = await import('../with-context');
    const { unwrapFile } = await import('@shared/formats/meshes/unwrap-file');
    const { unwrapSettingsSchema } = await import('@shared/mesh/unwrap-settings');
    await withContext({ threads }, async (context) => {
      await checkIsNoInput(context.files, output, [path]);
      const bytes = await unwrapFile(context, {
        source: { kind: 'file', file: path },
        settings: unwrapSettingsSchema.parse(settings),
        output: /\.obj$/i.test(output) ? 'obj' : 'glb',
      });
      await context.files.write(output, bytes);
    });
    print(output);
  });

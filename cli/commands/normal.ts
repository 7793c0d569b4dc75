import { Command, Option } from '@commander-js/extra-typings';
import { basename } from '@shared/files/paths';
import { toDigits } from '@shared/math/rounding';
import { SLOPE_METHODS, type SlopeMethod } from '@shared/normal-math/slopes';
import { TANGENT_FRAMES, type TangentFrame } from '@shared/normal-math/tangent-frames';
import { greenOption, mapCommand, wrapOption } from '../map-options';
import { integerIn, numberIn, parsePath, parsePaths } from '../options';
import { print, report } from '../terminal';

const FRAMES = Object.keys(TANGENT_FRAMES) as TangentFrame[];

const fromHeight = mapCommand('from-height', 'make a tangent-space normal map from a height map')
  .argument('<input>', 'a height map', parsePath)
  .option('--height <h>', 'the height of white over black, in texture widths', numberIn(0, 100), 0.02)
  .addOption(
    new Option('--method <name>', 'how slopes are taken')
      .choices(Object.keys(SLOPE_METHODS) as SlopeMethod[])
      .default('central' as const),
  )
  .option('--blur <radius>', 'smooth the heights first, in texture widths', numberIn(0, 0.5))
  .option('--invert', 'take black as high')
  .addOption(wrapOption)
  .addOption(greenOption)
  .action(async (input, { height, method, blur, invert, wrap, ...options }) => {
    const { withContext } = await import('../with-context');
    const { filterSchema } = await import('@shared/layers/filters');
    const { filterFile } = await import('@shared/map-tools/filter-file');
    const filter = filterSchema.parse({ type: 'height-to-normal', height, method, blur, invert });
    const wraps = wrap === 'repeat';
    await withContext(options, (context) => filterFile(context, input, [filter], { ...options, wraps }));
    print(options.output);
  });

const convert = mapCommand('convert', 'convert between tangent and object space for a mesh, or flip green')
  .argument('<input>', 'a normal map; with --mesh, <UDIM> in its name stands for every tile', parsePath)
  .option('--mesh <file>', 'the mesh that the map is for; without one, green is flipped', parsePath)
  .addOption(new Option('--to <space>', 'the space to write').choices(['tangent', 'object'] as const))
  .addOption(
    new Option(
      '--frame <name>',
      'the bitangent per pixel (Blender, Unity, Unreal), per vertex (Godot), or no tangents',
    )
      .choices(FRAMES)
      .default('per-pixel' as const),
  )
  .addOption(
    new Option(
      '--from-frame <name>',
      'with --to tangent: the input is in this tangent frame, not in object space',
    ).choices(FRAMES),
  )
  .option('--material <name>', "the mesh's material that the map is for (default: all)")
  .option('--padding <n>', 'texels to extend the islands by (default: fill the image)', integerIn(0, 16384))
  .addOption(greenOption)
  .action(async (input, { mesh, to, frame, fromFrame, ...options }, self) => {
    if (!mesh !== !to) self.error('error: --mesh and --to go together; give both');
    if (!mesh && !options.green) self.error('error: give --mesh and --to, or --green to flip green');
    if (fromFrame && to !== 'tangent') self.error('error: --from-frame needs --to tangent');
    const { withContext } = await import('../with-context');
    const { flipGreenOfFile } = await import('@shared/map-tools/normal-files');
    const { convertNormalTiles } = await import('@shared/map-tools/convert-normal-tiles');
    const frames =
      to === 'object'
        ? ({ from: frame, to } as const)
        : ({ from: fromFrame ?? 'object', to: frame } as const);
    const written = await withContext(options, (context) =>
      mesh
        ? convertNormalTiles(context, input, { ...options, ...frames, mesh })
        : flipGreenOfFile(context, input, options).then(() => [options.output]),
    );
    written.forEach(print);
  });

const toHeight = mapCommand(
  'to-height',
  'recover a height map, of 16 bits or more, from a tangent-space normal map',
)
  .argument('<input>', 'a normal map', parsePath)
  .addOption(wrapOption)
  .addOption(greenOption)
  .action(async (input, options) => {
    const { withContext } = await import('../with-context');
    const { heightFromNormalFile } = await import('@shared/map-tools/normal-files');
    const wraps = options.wrap === 'repeat';
    const span = await withContext(options, (context) =>
      heightFromNormalFile(context, input, { ...options, wraps }),
    );
    report(`White lies ${toDigits(span, 4)} texture widths above black.`);
    print(options.output);
  });

const fromPhotos = mapCommand(
  'from-photos',
  'measure normals from photos taken from one place and lit from different sides',
)
  .argument('<photos...>', 'three to sixteen aligned photos', parsePaths)
  .option(
    '--azimuths <list>',
    'where each light comes from, in degrees: 0 is right and 90 is top (default: as the names say, or else evenly around)',
    (text) => text.split(',').map(numberIn(-360, 360)),
  )
  .option('--elevation <degrees>', 'how high the lights stand above the surface', numberIn(5, 85), 45)
  .option('--equalize', 'scale the photos to one mean brightness')
  .option('--albedo <image>', 'also write the color without shading', parsePath)
  .addOption(greenOption)
  .action(async (photos, options, self) => {
    const { MAX_PHOTOS } = await import('@shared/normal-math/from-photos');
    const { guessAzimuths } = await import('@shared/normal-math/light-sides');
    const azimuths = options.azimuths ?? guessAzimuths(photos);
    if (photos.length < 3 || photos.length > MAX_PHOTOS) self.error(`error: give 3 to ${MAX_PHOTOS} photos`);
    if (azimuths.length !== photos.length) self.error('error: give one azimuth for each photo');
    const { withContext } = await import('../with-context');
    const { normalsFromPhotoFiles } = await import('@shared/map-tools/normal-files');
    await withContext(options, (context) => normalsFromPhotoFiles(context, photos, { ...options, azimuths }));
    if (!options.azimuths) {
      photos.forEach((photo, i) =>
        report(`${basename(photo)}: taken as lit from ${Math.round(azimuths[i])} degrees`),
      );
    }
    print([options.output, options.albedo ?? []].flat().join('\n'));
  });

export const command = new Command('normal')
  .description('make and convert normal maps')
  .addCommand(fromHeight)
  .addCommand(convert)
  .addCommand(toHeight)
  .addCommand(fromPhotos);

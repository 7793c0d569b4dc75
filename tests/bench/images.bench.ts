// Encoding and decoding in memory beside sharp (libvips), each on its default threads, as the median of
// three runs. The image is 4096 x 4096 RGB: smooth waves with grain in the lowest bits, like a baked normal map. Both
// decode the file that sharp wrote. And a whole process refuses a tiny PNG which claims 60000 x 60000.
import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'pathe';
import sharp from 'sharp';
import { decodeImage } from '@shared/formats/images/decode-image';
import { encodeImage } from '@shared/formats/images/save-image';
import { withBits } from '@shared/image/convert';
import { withContext } from '../../cli/with-context';
import { pngFile } from '../fixtures/image-files';
import { paint, seeded } from '../fixtures/images';
import { medianMilliseconds, VENEER, WORK_FOLDER } from './measure';

const SIDE = 4096;

const CASES = [
  ['png', 16, 'png', { adaptiveFiltering: true }],
  ['png', 8, 'png', { adaptiveFiltering: true }],
  ['tif', 16, 'tiff', { compression: 'deflate' }],
  ['jpg', 8, 'jpeg', { quality: 95, chromaSubsampling: '4:4:4' }],
] as const;

export async function run() {
  // First, because a child's peak memory starts from its parent's size.
  refuseHugePng();
  sharp.cache(false);
  const random = seeded(1);
  const deep = paint(SIDE, SIDE, 16, (x, y) =>
    [Math.sin(x / 37 + Math.sin(y / 91)), Math.cos(y / 53 + Math.sin(x / 71)), Math.sin((x + y) / 211)].map(
      (wave) => 0.5 + 0.4 * wave + 0.002 * random(),
    ),
  );
  const rows: object[] = [];
  await withContext({}, async (context) => {
    for (const [extension, bits, format, options] of CASES) {
      const image = withBits(deep, bits);
      const [space, depth] = bits === 16 ? (['rgb16', 'ushort'] as const) : (['srgb', 'uchar'] as const);
      const fromRaw = () =>
        sharp(image.data, { raw: { width: SIDE, height: SIDE, channels: 3 } }).toColourspace(space);
      let [own, theirs]: Uint8Array[] = [];
      const time = async (work: () => unknown) => Math.round(await medianMilliseconds(3, work));
      rows.push({
        format: `${format}, ${bits} bits`,
        'encode ms': await time(async () => (own = await encodeImage(context, image, extension))),
        'sharp encode ms': await time(
          async () => (theirs = await fromRaw().toFormat(format, options).toBuffer()),
        ),
        MB: (own.length / 1e6).toFixed(1),
        'sharp MB': (theirs.length / 1e6).toFixed(1),
        'decode ms': await time(() => decodeImage(theirs, format)),
        'sharp decode ms': await time(() => sharp(theirs).toColourspace(space).raw({ depth }).toBuffer()),
      });
    }
  });
  console.table(rows);
}

function refuseHugePng() {
  mkdirSync(WORK_FOLDER, { recursive: true });
  const input = join(WORK_FOLDER, 'huge.png');
  writeFileSync(input, pngFile(60000, 60000, [8, 6], [0]));
  const printPeak = 'data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))';
  const [node, veneer] = VENEER;
  const start = performance.now();
  const { status, stdout } = spawnSync(node, [
    '--import',
    printPeak,
    veneer,
    'convert',
    input,
    '-o',
    `${input}.tga`,
  ]);
  const megabytes = parseInt(stdout.toString().trim().split('\n').at(-1)!) / 1024;
  console.log(
    `60000 x 60000: exit ${status} after ${Math.round(performance.now() - start)} ms, ${Math.round(megabytes)} MB`,
  );
}

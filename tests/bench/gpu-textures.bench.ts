// Whole processes, from a 2048 x 2048 PNG to a file with all mip levels, as the median of three runs for BC1 and one
// run for the rest. PSNR is of the first level, over the components that the codec keeps. The images are the
// corpus's Avocado maps, and its Bricks102 color, repeated, which has far more detail. UASTC and ETC1S take that
// color once, at 1024 x 512. nvcompress runs with its defaults, and also with -fast, which is closer on the bricks.
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'pathe';
import sharp from 'sharp';
import { decodeImage } from '@shared/formats/images/decode-image';
import { GPU_CODECS, type GpuCodec } from '@shared/formats/images/gpu/codecs';
import { psnr } from '../fixtures/images';
import { isInstalled, measureProcess, median, TEST_DATA, VENEER, WORK_FOLDER } from './measure';

const AVOCADO = join(TEST_DATA, 'corpus/meshes/khronos/Avocado/glTF/Avocado');
const BRICKS = join(TEST_DATA, 'corpus/texture-sets/ambientcg/Bricks102_1K-JPG/Bricks102_1K-JPG_Color.jpg');

async function measure(command: string[], input: string, output: string, codec: GpuCodec) {
  const times = [];
  for (let run = 0; run < (codec === 'bc1' ? 3 : 1); run++)
    times.push((await measureProcess(command)).seconds);
  const [before, after] = await Promise.all(
    [input, output].map((path) => decodeImage(readFileSync(path), path)),
  );
  return { seconds: median(times), decibels: psnr(before, after, codec === 'bc5' ? 2 : 3) };
}

export async function run() {
  if (!existsSync(BRICKS)) return console.log(`skipped: no corpus in ${TEST_DATA}`);
  mkdirSync(WORK_FOLDER, { recursive: true });
  const bricks = join(WORK_FOLDER, 'bricks-2048.png');
  if (!existsSync(bricks)) {
    const { width, height } = await sharp(BRICKS).metadata();
    await sharp(BRICKS)
      .extend({ right: 2048 - width, bottom: 2048 - height, extendWith: 'repeat' })
      .toFile(bricks);
  }
  const cases: [string, string, GpuCodec][] = [
    ['avocado', `${AVOCADO}_baseColor.png`, 'bc1'],
    ['bricks', bricks, 'bc1'],
    ['avocado normals', `${AVOCADO}_normal.png`, 'bc5'],
    ['bricks', bricks, 'bc7'],
    ['bricks, 1024 x 512', BRICKS, 'uastc'],
    ['bricks, 1024 x 512', BRICKS, 'etc1s'],
  ];
  for (const [image, input, codec] of cases) {
    const output = join(WORK_FOLDER, `compressed.${GPU_CODECS[codec].extension}`);
    const peer = ['nvcompress', '-nocuda', `-${codec}`];
    const commands = {
      Veneer: [...VENEER, 'convert', input, '-o', output, '--mips', '--codec', codec],
      nvcompress: (codec === 'bc1' || codec === 'bc5') &&
        isInstalled('nvcompress') && [...peer, input, output],
      'nvcompress -fast': codec === 'bc1' && isInstalled('nvcompress') && [...peer, '-fast', input, output],
    };
    for (const [program, command] of Object.entries(commands)) {
      if (!command) continue;
      const { seconds, decibels } = await measure(command, input, output, codec);
      console.log(
        `${image.padEnd(20)}${codec.padEnd(7)}${program.padEnd(18)}${seconds.toFixed(2)} s  ${decibels.toFixed(2)} dB`,
      );
    }
  }
}

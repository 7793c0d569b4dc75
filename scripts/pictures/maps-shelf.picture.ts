import { join } from 'pathe';
import sharp from 'sharp';
import { Editor } from '../../tests/e2e/editor';

const SIDE = 128;

/** A tile's height, and its slope along one axis, at a place from 0 to 1 on that axis. */
function profile(place: number): { height: number; slope: number } {
  const inTile = (3 * place) % 1;
  const edge = Math.min(inTile, 1 - inTile);
  return { height: Math.min(edge / 0.12, 1), slope: edge < 0.12 ? Math.sign(0.5 - inTile) : 0 };
}

const MAPS: Record<string, (height: number, slopeU: number, slopeV: number) => number[]> = {
  Color: (height) => [90 + 100 * height, 85 + 10 * height, 80 - 20 * height],
  Displacement: (height) => [1, 1, 1].map(() => 255 * height),
  NormalGL: (_, slopeU, slopeV) => [128 - 60 * slopeU, 128 - 60 * slopeV, 240],
  NormalDX: (_, slopeU, slopeV) => [128 - 60 * slopeU, 128 + 60 * slopeV, 240],
  ORM: (height) => [120 + 135 * height, 230 - 150 * height, 0],
};

export async function run(): Promise<void> {
  const editor = await Editor.open({ paths: ['tests/fixtures/files/empty.veneer'] });
  try {
    for (const [name, texel] of Object.entries(MAPS)) {
      const samples = Array.from({ length: SIDE * SIDE }, (_, at) => {
        const [u, v] = [profile((at % SIDE) / SIDE), profile(1 - Math.floor(at / SIDE) / SIDE)];
        return texel(Math.min(u.height, v.height), u.slope, v.slope);
      });
      const raw = { width: SIDE, height: SIDE, channels: 3 } as const;
      await sharp(Uint8Array.from(samples.flat()), { raw }).toFile(join(editor.folder, `Tiles_${name}.png`));
    }
    await editor.menu('File', 'Open a folder of maps…');
    await editor.choose(editor.folder);
    const maps = editor.page.getByRole('list', { name: 'Assigned maps' });
    await maps.waitFor();
    await editor.settled();
    await sharp(await maps.screenshot())
      .png({ palette: true })
      .toFile('docs/pictures/maps-shelf.png');
  } finally {
    await editor.close();
  }
}

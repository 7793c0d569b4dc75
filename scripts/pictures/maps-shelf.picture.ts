import { join } from 'pathe';
import sharp from 'sharp';
import { saveMap } from './prop';
import { EMPTY_PROJECT, withEditor } from './screenshots';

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
  await withEditor({ paths: [EMPTY_PROJECT] }, async (editor) => {
    for (const [name, texel] of Object.entries(MAPS)) {
      await saveMap(join(editor.folder, `Tiles_${name}.png`), SIDE, (x, y) => {
        const [u, v] = [profile(x / SIDE), profile(1 - y / SIDE)];
        return texel(Math.min(u.height, v.height), u.slope, v.slope);
      });
    }
    await editor.menu('File', 'Open a folder of maps…');
    await editor.choose(editor.folder);
    const maps = editor.page.getByRole('list', { name: 'Assigned maps' });
    await maps.waitFor();
    await editor.settled();
    await sharp(await maps.screenshot())
      .png({ palette: true })
      .toFile('docs/pictures/maps-shelf.png');
  });
}

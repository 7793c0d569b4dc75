import { join } from 'pathe';
import sharp from 'sharp';
import type { PrimitiveName } from '@shared/mesh/mesh-source';
import { createProject } from '@shared/project/project';
import { saveProject } from '@shared/project/project-file';
import { diskFiles } from '../../electron/files/disk-files';
import type { Editor } from '../../tests/e2e/editor';
import { saveMap } from './prop';
import { EMPTY_PROJECT, saveScreenshot, withEditor } from './screenshots';

const SIDE = 512;
const [COLUMNS, ROWS] = [16, 8];

/** The height of rounded tiles in staggered rows, and a number that differs from tile to tile. */
function tileAt(x: number, y: number): { height: number; variation: number } {
  const row = Math.floor((ROWS * y) / SIDE);
  const across = (COLUMNS * x) / SIDE + (row % 2) / 2;
  const edge = Math.min(
    ...[across % 1, ((ROWS * y) / SIDE) % 1].map((place, axis) => (0.5 - Math.abs(place - 0.5)) * (1 + axis)),
  );
  return {
    height: Math.sin((Math.PI / 2) * Math.min(edge / 0.22, 1)),
    variation: ((Math.floor(across) % COLUMNS) * 0.618 + row * 0.37) % 1,
  };
}

async function mapOf(
  folder: string,
  name: string,
  texel: (x: number, y: number) => number[],
): Promise<{ source: { kind: 'image'; file: string } }> {
  const file = join(folder, `${name}.png`);
  await saveMap(file, SIDE, texel);
  return { source: { kind: 'image', file } };
}

async function openTiles(editor: Editor, name: PrimitiveName): Promise<void> {
  const rise = (x: number, y: number): number => tileAt((x + SIDE) % SIDE, (y + SIDE) % SIDE).height;
  const diffuse = await mapOf(editor.folder, 'color', (x, y) => {
    const { height, variation } = tileAt(x, y);
    return height < 0.3 ? [170, 160, 145] : [15 + 30 * variation, 95 + 55 * variation, 125 + 25 * variation];
  });
  const roughness = await mapOf(editor.folder, 'roughness', (x, y) =>
    Array(3).fill(rise(x, y) < 0.3 ? 230 : 60),
  );
  const normal = await mapOf(editor.folder, 'normal', (x, y) => {
    const vector = [1.6 * (rise(x - 1, y) - rise(x + 1, y)), 1.6 * (rise(x, y + 1) - rise(x, y - 1)), 1];
    return vector.map((value) => 127.9 + (127 * value) / Math.hypot(...vector));
  });
  const layers = [
    { kind: 'fill' as const, id: 'tiles', name: 'Tiles', channels: { diffuse, roughness, normal } },
  ];
  const project = createProject({
    mesh: { kind: 'primitive', name },
    materials: [
      {
        id: 'tiles',
        name: 'Tiles',
        slot: 'material',
        width: SIDE,
        height: SIDE,
        shading: { model: 'microfacet' },
        layers,
      },
    ],
  });
  const path = join(editor.folder, `${name}.veneer`);
  await saveProject(diskFiles, project, path);
  await editor.openFile(path);
}

/** The compare view with a twist, and a strip of diagnostics. */
export async function run(): Promise<void> {
  await withEditor(
    {
      paths: [EMPTY_PROJECT],
      width: 1500,
      height: 760,
    },
    async (editor) => {
      await openTiles(editor, 'sphere');
      const { x, y, width, height } = (await editor.page
        .getByLabel('3D view', { exact: true })
        .boundingBox()) ?? { x: 0, y: 0, width: 0, height: 0 };
      const clip = { x: Math.round(x + (width - height) / 2), y, width: height, height };
      const tiles = [];
      for (const [index, shown] of ['Lit', 'Reflection term', 'Shading normal', 'UV checker'].entries()) {
        await editor.set('Show in 3D', shown);
        tiles.push({
          input: await sharp(await editor.page.screenshot({ clip }))
            .resize(260)
            .toBuffer(),
          left: 260 * index,
          top: 0,
        });
      }
      const strip = sharp({
        create: { width: 1040, height: 260, channels: 3, background: 'black' },
      }).composite(tiles);
      await saveScreenshot('diagnostics', await strip.png().toBuffer());

      await openTiles(editor, 'cylinder');
      await editor.press('n');
      await editor.set('Layout', 'Side by side');
      await editor.set('Twist', 110);
      await editor.button('More comparison settings').click();
      await editor.set('Heat range', 45);
      await editor.press('Escape');
      await saveScreenshot(
        'compare',
        await editor.page.getByRole('tabpanel', { name: '3D', exact: true }).screenshot(),
      );
    },
  );
}

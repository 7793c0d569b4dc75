import sharp from 'sharp';
import { Editor } from '../../tests/e2e/editor';

/** The 2D view of the error that BC1 leaves in the welcome sample's second level. */
export async function run(): Promise<void> {
  const editor = await Editor.open();
  try {
    await editor.button('Hide the shelf').click();
    await editor.menu('View', '2D view', 'Mips and compression');
    await editor.set('Codec', 'BC1 (color, cut-out alpha)');
    await editor.button('Smaller level').click();
    await editor.button('Error × 8').click();
    await editor.settled();
    const view = await editor.panel('2D');
    await sharp(await view.screenshot())
      .jpeg({ quality: 80, mozjpeg: true })
      .toFile('docs/pictures/compression.jpg');
  } finally {
    await editor.close();
  }
}

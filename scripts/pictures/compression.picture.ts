import { saveScreenshot, withEditor } from './screenshots';

/** The 2D view of the error that BC1 leaves in the welcome sample's second level. */
export async function run(): Promise<void> {
  await withEditor({}, async (editor) => {
    await editor.button('Hide the shelf').click();
    await editor.menu('View', '2D view', 'Mips and compression');
    await editor.set('Codec', 'BC1 (color, cut-out alpha)');
    await editor.button('Smaller level').click();
    await editor.button('Error × 8').click();
    await editor.settled();
    const view = await editor.panel('2D');
    await saveScreenshot('compression', await view.screenshot());
  });
}

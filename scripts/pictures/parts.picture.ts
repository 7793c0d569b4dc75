import { canvasOf } from '../../tests/e2e/view-pixels';
import { saveScreenshot, withEditor } from './screenshots';

const CRATE = 'resources/samples/painted-crate/painted-crate.veneer';

/** From the middle of the view, in fractions of its height. The last is only pointed at. */
const PIECES = [
  [0.19, -0.09],
  [-0.455, -0.245],
  [0.19, 0.15],
];

export function run(): Promise<void> {
  return withEditor({ paths: [CRATE], width: 1440, height: 810 }, async (editor) => {
    await editor.press('o');
    await editor.menu('Layer', 'Add a fill layer');
    await editor.menu('Layer', 'Add a mask', 'Geometry mask');
    await editor.settled();
    if ((await editor.button('Pieces').getAttribute('aria-pressed')) === 'false')
      await editor.button('Pieces').click();
    await editor.settled();
    const { x, y, width, height } = await canvasOf(editor).evaluate((canvas) =>
      canvas.getBoundingClientRect().toJSON(),
    );
    for (const [index, [right, down]] of PIECES.entries()) {
      const action = index < PIECES.length - 1 ? 'click' : 'move';
      await editor.page.mouse[action](x + width / 2 + right * height, y + height / 2 + down * height);
      await editor.settled();
    }
    await saveScreenshot('parts', await editor.page.screenshot());
  });
}

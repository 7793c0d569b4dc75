// Textures the FlightHelmet in the editor, as docs/masks-tutorial.md tells it.
import { join } from 'pathe';
import { TEST_DATA } from '../../tests/bench/measure';
import type { Editor } from '../../tests/e2e/editor';
import { saveScreenshot, withEditor } from './screenshots';

type Settings = Record<string, string | number>;

/** Points of the stand's base and post in the front view: right of the view's center and below it, in view heights. */
const STAND = [
  [0.13, 0.34],
  [0.02, 0.15],
];

/** Software WebGL and the first bakes are slow. */
const TIMEOUT_MS = 900_000;

async function shoot(editor: Editor, name: string): Promise<void> {
  await editor.page.mouse.move(0, 0);
  await editor.settled();
  await editor.page.locator('.notice').last().waitFor({ state: 'detached' });
  await saveScreenshot(`helmet-${name}`, await editor.page.screenshot());
}

async function selectMaterial({ page }: Editor, name: string): Promise<void> {
  await page.locator('.material-list li:not([aria-current=true])').getByText(name, { exact: true }).click();
}

/** Types into the inspector's fields. Nothing waits for the preview, which catches up by itself. */
async function fillIn(editor: Editor, settings: Settings): Promise<void> {
  const { page } = editor;
  const inspector = page.getByRole('tabpanel', { name: 'Layer' });
  for (const [label, value] of Object.entries(settings)) {
    const isColor = typeof value === 'string';
    if (isColor) await inspector.getByLabel(label, { exact: true }).and(page.locator('button')).click();
    const field = isColor ? page.getByLabel('Hex') : inspector.getByLabel(label, { exact: true });
    await field.and(page.locator('input')).fill(String(value));
    await page.keyboard.press('Enter');
    if (isColor) await page.keyboard.press('Escape');
  }
}

async function apply(editor: Editor, item: string, controls: Settings = {}): Promise<void> {
  await editor.button(item, editor.page.locator('.library-items')).dblclick();
  await fillIn(editor, controls);
}

async function woodenStand(editor: Editor): Promise<void> {
  await apply(editor, 'Walnut', { Color: '#4c2f1d', Scale: 2.5, Wear: 0.35 });
  await editor.menu('View', 'Camera', 'Front');
  await editor.page.keyboard.press('q');
  await editor.menu('Layer', 'Add a mask', 'Geometry mask');
  await editor.settled();
  const view = await editor.page.getByRole('main').locator('canvas').first().boundingBox();
  if (!view) throw new Error('The 3D view is not shown.');
  for (const [right, down] of STAND) {
    await editor.page.mouse.click(
      view.x + view.width / 2 + right * view.height,
      view.y + (0.5 + down) * view.height,
    );
  }
  await shoot(editor, 'pieces');
  await editor.page.keyboard.press('Escape');
  await editor.page.keyboard.press('q');
}

async function lenses(editor: Editor): Promise<void> {
  await editor.menu('Layer', 'Add a fill layer');
  const chips = editor.page.getByRole('group', { name: 'Channels of the layer' });
  for (const channel of ['Roughness', 'Metallic']) await editor.button(channel, chips).click();
  await editor.page.locator('.feed-summary .color').click();
  await editor.page.getByLabel('Hex').fill('#594d35');
  await editor.page.keyboard.press('Enter');
  await editor.page.keyboard.press('Escape');
  await fillIn(editor, { Roughness: 0.08 });
}

export async function run(): Promise<void> {
  const paths = [join(TEST_DATA, 'corpus/props/FlightHelmet.glb')];
  await withEditor({ paths, width: 1280, height: 860 }, async (editor) => {
    editor.page.setDefaultTimeout(TIMEOUT_MS);
    await selectMaterial(editor, 'RubberWoodMat');
    await apply(editor, 'Black rubber', { Wear: 0.64 });
    await woodenStand(editor);
    await selectMaterial(editor, 'LensesMat');
    await lenses(editor);
    await selectMaterial(editor, 'HoseMat');
    await apply(editor, 'Black rubber', { Wear: 0.64 });
    await selectMaterial(editor, 'GlassPlasticMat');
    await apply(editor, 'Black rubber', { Color: '#3a2c22', Wear: 0.64 });
    await selectMaterial(editor, 'MetalPartsMat');
    await apply(editor, 'Tarnished brass', { Dirt: 0.56 });
    await selectMaterial(editor, 'LeatherPartsMat');
    await apply(editor, 'Saddle leather', { Color: '#553320', Scale: 3, Wear: 0.64, 'Wear width': 0.006 });

    await editor.button('Dirt', editor.page.locator('.library-items')).click({ button: 'right' });
    await editor.page.getByRole('menuitem', { name: 'Put on all materials, linked' }).click();
    await fillIn(editor, { Color: '#4a4032', Wear: 0.46 });
    await editor.settled();
    await editor.dragBy(editor.page.getByRole('main').locator('canvas').first(), -60, 24);
    await shoot(editor, 'done');
    if (editor.errors.length > 0) throw new Error(editor.errors.join('\n'));
  });
}

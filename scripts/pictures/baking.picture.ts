import { writeFileSync } from 'node:fs';
import { join } from 'pathe';
import { ball, cube, objOf } from '../../tests/fixtures/bake-scenes';
import { saveScreenshot, withEditor } from './screenshots';

/** The bake panel, with a ray distance that is too short for the rounded corners. */
export async function run(): Promise<void> {
  await withEditor({ paths: ['tests/fixtures/no-uvs.obj'] }, async (editor) => {
    const bolts = [-0.6, 0.6].flatMap((a) =>
      [-0.6, 0.6].flatMap((b) => [
        ...ball([a, b, 0.95], 0.15),
        ...ball([0.95, a, b], 0.15),
        ...ball([a, 0.95, b], 0.15),
      ]),
    );
    const rounded = ball([0, 0, 0], 1, 96).map((corners) =>
      corners.map(({ position, uv }) => {
        const length = position.reduce((sum, value) => sum + value ** 14, 0) ** (1 / 14);
        const [x, y, z] = position.map((value) => value / length);
        return { position: [x, y, z], normal: [x ** 13, y ** 13, z ** 13], uv } as (typeof corners)[number];
      }),
    );
    const [low, high] = ['crate.obj', 'crate_high.obj'].map((name) => join(editor.folder, name));
    writeFileSync(low, objOf({ crate: cube(1, { gap: 0.02 }) }));
    writeFileSync(high, objOf({ crate: [...rounded, ...bolts] }));
    await editor.openFile(low);
    const panel = await editor.panel('Bake');
    await editor.button('High-poly', panel).click();
    await editor.choose(high);
    await editor.set('Skew correction', 1, panel);
    await editor.button('Bake 3 maps').click();
    await editor.button('Show baked Curvature').waitFor();
    await editor.set('Distance', 0.05, panel.getByRole('region', { name: 'Meshes' }));
    await editor.button('Cage', panel).click();
    await editor.page.getByText(/^Baked 3 maps/).waitFor({ state: 'hidden' });
    await editor.settled();
    await saveScreenshot('baking', await editor.page.screenshot());
  });
}

import { join } from 'pathe';
import { saveProject } from '@shared/project/project-file';
import { withContext } from '../../cli/with-context';
import { stitchedLeather } from './brushwork/leather';
import { saveScreenshot, withEditor } from './screenshots';

export function run(): Promise<void> {
  return withContext({}, async (context) => {
    const path = join(context.scratch, 'stool.veneer');
    await saveProject(context.files, await stitchedLeather(context), path);
    await withEditor({ paths: [path] }, async (editor) => {
      await editor.page.getByRole('treeitem', { name: 'Stitches' }).click();
      await editor.panel('Brushes');
      await editor.press('p');
      await editor.page
        .getByLabel('Paths')
        .locator('g')
        .last()
        .locator('circle')
        .first()
        .click({ force: true });
      await editor.settled();
      await editor.page.locator('.brush-preset img').last().waitFor();
      await saveScreenshot('brushes', await editor.page.screenshot());
    });
  });
}

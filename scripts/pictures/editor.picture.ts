import { saveScreenshot, withEditor } from './screenshots';

/** Each is numbered by its place here, as in the table of docs/editor.md. The offset is from its top right corner. */
const REGIONS: [selector: string, left: number, down: number][] = [
  ['.menu-bar', -22, 12],
  ['.material-list', 40, -14],
  ['.layer-list', 60, 150],
  ['main.dock', 40, 100],
  ['.paint-toolbar', -20, 16],
  ['aside[aria-label=Inspector]', 22, 14],
  ['aside[aria-label=Shelf]', 60, 14],
  ['.status-bar', 640, 11],
];

const BADGE_STYLE =
  'position: fixed; z-index: 1000; translate: -50% -50%; width: 26px; border-radius: 13px; ' +
  'background: #fff; color: #000; font: 700 15px/26px Inter Variable, sans-serif; text-align: center; box-shadow: 0 0 0 2px #000';

export function run(): Promise<void> {
  return withEditor({}, async ({ page }) => {
    await page.locator('.library-item img').first().waitFor();
    await saveScreenshot('editor', await page.screenshot());
    for (const [index, [selector, left, down]] of REGIONS.entries()) {
      await page.locator(selector).evaluate(
        (region, { label, style, left, down }) => {
          const { right, top } = region.getBoundingClientRect();
          const badge = Object.assign(document.createElement('div'), { textContent: label });
          badge.style.cssText = `${style}; left: ${right - left}px; top: ${top + down}px`;
          document.body.append(badge);
        },
        { label: String(index + 1), style: BADGE_STYLE, left, down },
      );
    }
    await saveScreenshot('editor-labeled', await page.screenshot());
  });
}
